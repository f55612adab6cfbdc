import { scaleLog } from "d3-scale";
import { useRef, useState } from "preact/hooks";
import type { Nomogram, Scale } from "../../replies";
import { decimalMark } from "../../state/session";
import { shownUnit } from "../../state/units";
import { applyRemedy } from "../fields/remedies";
import { TableBody } from "../results/table";
import { axisTitle, clamp, formatNumber, logSteps, logTicks, textWidth, typed } from "./frame";
import { fitted } from "./plot";
import { textZoom } from "./text-zoom";
import { useWidth } from "./use-width";

const [HEIGHT, TOP, BOTTOM, MARGIN] = [514, 80, 502, 62];

/** Any narrower, the scales' numbers would meet. With large text it then scrolls sideways. */
const LEAST_WIDTH = 278;

const heightOn = ({ bottom, top }: Scale) => scaleLog([bottom, top], [BOTTOM, TOP]);
const endsOf = ({ bottom, top }: Scale) => ({
  low: Math.min(bottom, top),
  high: Math.max(bottom, top),
});

function Ruler({ scale, x, decimal }: { scale: Scale; x: number; decimal: string }) {
  const [y, { low, high }] = [heightOn(scale), endsOf(scale)];
  const side = scale.position < 0.5 ? -1 : 1;
  const named = logTicks({ low, high }, 21);
  const ticks = (values: number[], length: number) =>
    values.map((value) => `M${x} ${y(value)}h${side * length}`).join("");
  return (
    <g>
      <path
        class="ruler"
        d={`M${x} ${TOP}V${BOTTOM}${ticks(named, 7)}${ticks(logSteps({ low, high }, [1, 2, 3, 4, 5, 6, 7, 8, 9]), 4)}`}
      />
      {named.map((value) => (
        <text
          key={value}
          class="tick"
          x={x + side * 11}
          y={y(value) + 4}
          text-anchor={side < 0 ? "end" : "start"}
        >
          {formatNumber(value, decimal)}
        </text>
      ))}
    </g>
  );
}

/** Where the straight edge crosses each scale. */
function stopsOf(nomogram: Nomogram, scales: Scale[], width: number) {
  const reach = Math.min(width - 2 * MARGIN, 560);
  return scales.map((scale, index) => {
    const value = nomogram.scales[index]?.value ?? scale.value;
    return { scale, value, x: (width - reach) / 2 + scale.position * reach, y: heightOn(scale)(value) };
  });
}
type Stops = ReturnType<typeof stopsOf>;

const pathOf = (stops: Stops) => `M${stops.map(({ x, y }) => `${x} ${y}`).join("L")}`;

/** A scale's name, on two lines if it is too wide for one. */
function Name({ text, x, room }: { text: string; x: number; room: number }) {
  const words = text.split(" ");
  const half = textWidth(text) > room ? Math.floor(words.length / 2) : 0;
  const lines = [words.slice(0, half).join(" "), words.slice(half).join(" ")];
  return (
    <>
      {lines.map(
        (line, row) =>
          line && (
            <text key={row} class="axis-title" x={x} y={14 + 14 * row} font-size={fitted(line, room)}>
              {line}
            </text>
          ),
      )}
    </>
  );
}

function Scales({ stops, width, decimal }: { stops: Stops; width: number; decimal: string }) {
  // Headings are spread out, because the scales can be closer together than their names are wide.
  const headingAt = (index: number, x: number) => (width < 480 ? ((index + 0.5) * width) / stops.length : x);
  const places = stops.map(({ x }, index) => headingAt(index, x));
  const room = Math.min(...places.slice(1).map((x, index) => x - (places[index] ?? 0)));
  return (
    <>
      <rect class="paper" width={width} height={HEIGHT} />
      <path class="line ink-first" d={pathOf(stops)} />
      {stops.map(({ scale, value, x }, index) => (
        <g key={scale.field} text-anchor="middle">
          <Name text={scale.label} x={headingAt(index, x)} room={room} />
          <text class="label ink-first" x={headingAt(index, x)} y={45}>
            {formatNumber(value, decimal)}
          </text>
          <text class="tick" x={headingAt(index, x)} y={61}>
            {shownUnit(scale.unit)}
          </text>
          <Ruler scale={scale} x={x} decimal={decimal} />
        </g>
      ))}
    </>
  );
}

/** At a fixed size and with nothing to drag, for paper. Its table of corrections is left to the sheet. */
export function StillNomogram({ nomogram }: { nomogram: Nomogram }) {
  const width = 700;
  return (
    <div class="plot nomogram">
      <svg viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label={nomogram.title}>
        <Scales
          stops={stopsOf(nomogram, nomogram.scales, width)}
          width={width}
          decimal={decimalMark.peek()}
        />
      </svg>
    </div>
  );
}

export function NomogramBody({ nomogram }: { nomogram: Nomogram }) {
  const holder = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const [room, zoom, decimal] = [useWidth(holder), textZoom.value, decimalMark.value];
  const width = Math.max(room / zoom, Math.min(room, LEAST_WIDTH));
  // The scales hold still during a drag, even if a value runs off one.
  const [drag, setDrag] = useState<{ index: number; scales: Scale[] }>();
  const scales = drag?.scales ?? nomogram.scales;
  const stops = stopsOf(nomogram, scales, width);

  function move(scale: Scale | undefined, y: number) {
    if (!scale) return;
    const value = heightOn(scale).invert(clamp(y, TOP, BOTTOM));
    applyRemedy(scale.release, { [scale.field]: typed(value, scale.unit, decimal) }, scale.field);
  }

  function grab(event: PointerEvent) {
    const x = (event.clientX - (svg.current?.getBoundingClientRect().left ?? 0)) / zoom;
    const distances = stops.map((stop) => Math.abs(stop.x - x));
    svg.current?.setPointerCapture(event.pointerId);
    setDrag({ index: distances.indexOf(Math.min(...distances)), scales });
  }

  function nudge(event: KeyboardEvent, { scale, y }: { scale: Scale; y: number }) {
    const step = { ArrowUp: -4, ArrowDown: 4, PageUp: -40, PageDown: 40 }[event.key];
    if (!step) return;
    event.preventDefault();
    move(scale, y + step);
  }

  return (
    <>
      <div ref={holder} class="plot nomogram" style={{ height: `${HEIGHT * zoom}px` }}>
        {width > 0 && (
          <svg
            ref={svg}
            width={width * zoom}
            height={HEIGHT * zoom}
            viewBox={`0 0 ${width} ${HEIGHT}`}
            aria-label={nomogram.title}
            onPointerMove={({ clientY }) =>
              drag &&
              move(scales[drag.index], (clientY - (svg.current?.getBoundingClientRect().top ?? 0)) / zoom)
            }
            onLostPointerCapture={() => setDrag(undefined)}
          >
            <Scales stops={stops} width={width} decimal={decimal} />
            <path class="grip" d={pathOf(stops)} onPointerDown={grab} />
            {stops.map((stop) => (
              <circle
                key={stop.scale.field}
                class="handle"
                cx={stop.x}
                cy={stop.y}
                r={6}
                role="slider"
                tabindex={0}
                aria-label={axisTitle(stop.scale)}
                aria-orientation="vertical"
                aria-valuemin={endsOf(stop.scale).low}
                aria-valuemax={endsOf(stop.scale).high}
                aria-valuenow={Number(stop.value.toPrecision(3))}
                onPointerDown={grab}
                onKeyDown={(event) => nudge(event, stop)}
              />
            ))}
          </svg>
        )}
      </div>
      <h3 class="subheading">{nomogram.corrections.title}</h3>
      <TableBody table={nomogram.corrections} />
    </>
  );
}
