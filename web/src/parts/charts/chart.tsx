// Charts are Preact SVG on d3-scale, and no plotting library. Labels must stay clear of each other at any width, each
// keystroke redraws, and the download has little room.
import { useMemo, useRef, useState } from "preact/hooks";
import type { Chart } from "../../replies";
import { _ } from "../../state/language";
import { decimalMark, offerUndo } from "../../state/session";
import { applyRemedy } from "../fields/remedies";
import { clamp, type Frame, frameOf, typed } from "./frame";
import { Key, keyOf } from "./key";
import { placeLabels } from "./labels";
import { Legend } from "./map";
import { Plot } from "./plot";
import { readAt } from "./readout";
import { useFrame } from "./use-frame";

/** At a fixed size and with nothing to point at, for paper. */
export function StillChart({ chart, width, height }: { chart: Chart; width: number; height: number }) {
  const decimal = decimalMark.peek();
  return (
    <div class="plot">
      <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={chart.title}>
        <Plot chart={chart} frame={frameOf(chart, width, height, decimal)} decimal={decimal} />
      </svg>
      {chart.grid && <Legend grid={chart.grid} decimal={decimal} />}
    </div>
  );
}

/** Under this width, large text leaves some labels no room, so a legend names the marks. */
const CROWDED = 300;

/** How far past the ends of a series the pointer still snaps to them. */
const REACH = 1.15;

/** The nearest catalogue size, if the chart has some and this is among them. */
function stopNear({ pick, x: axis }: Chart, x: number) {
  const stops = pick?.stops.filter((stop) => stop.x >= axis.low && stop.x <= axis.high) ?? [];
  const isAmong = stops.some((stop) => stop.x <= x * REACH) && stops.some((stop) => stop.x >= x / REACH);
  const distance = (stop: { x: number }) => Math.abs(Math.log(stop.x / x));
  return isAmong ? stops.sort((a, b) => distance(a) - distance(b))[0] : undefined;
}

/** The plot, and a legend of the lines whose names have no clear room in it. */
function withLegend(chart: Chart, frame: Frame, decimal: string) {
  if (chart.grid) return { plot: <Plot chart={chart} frame={frame} decimal={decimal} />, legend: [] };
  const names = chart.lines.flatMap(({ label, tag }) =>
    tag == null && label !== chart.y.label ? label : [],
  );
  const entries = keyOf(chart, decimal).filter(({ text }) => names.includes(text));
  const optional = entries.map(({ text }) => text);
  const labels = placeLabels(chart, frame, optional);
  return {
    plot: <Plot chart={chart} frame={frame} decimal={decimal} labels={labels} />,
    legend: entries.filter(({ text }) => !labels.some((label) => label.text === text)),
  };
}

export function ChartBody({ chart }: { chart: Chart }) {
  const svg = useRef<SVGSVGElement>(null);
  const [cursor, setCursor] = useState<{ x: number; y: number }>();
  const { holder, width, height, onScreen, zoom, frame, decimal } = useFrame(chart);
  const { plot, legend } = useMemo(() => withLegend(chart, frame, decimal), [chart, frame]);
  const entries = zoom > 1 && width < CROWDED && !chart.grid ? keyOf(chart, decimal) : legend;
  const stop = cursor && stopNear(chart, frame.x.invert(cursor.x));
  const at = cursor && { ...cursor, ...(stop && { x: frame.x(stop.x) }) };
  const readout = at && readAt(chart, frame, at.x, at.y, decimal);

  const moveTo = (x: number, y: number) =>
    setCursor({ x: clamp(x, frame.left, frame.right), y: clamp(y, frame.top, frame.bottom) });

  function follow({ clientX, clientY }: PointerEvent) {
    const box = svg.current?.getBoundingClientRect();
    if (box) moveTo((clientX - box.left) / zoom, (clientY - box.top) / zoom);
  }

  function load() {
    if (!chart.pick || !at) return;
    const [x = "", y = ""] = (["x", "y"] as const).map((axis) =>
      typed(frame[axis].invert(at[axis]), chart[axis].unit, decimal),
    );
    if (stop) applyRemedy(stop.choice, { [chart.pick.y]: y });
    else applyRemedy(chart.pick.release, { [chart.pick.x]: x, [chart.pick.y]: y });
    offerUndo(_("Loaded {diameter} at {velocity}.", { diameter: stop?.choice.label ?? x, velocity: y }));
  }

  function step(event: KeyboardEvent) {
    if (event.key === "Enter") load();
    const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!move) return;
    event.preventDefault();
    const { x, y } = cursor ?? { x: width / 2, y: height / 2 };
    moveTo(x + 8 * (move[0] ?? 0), y + 8 * (move[1] ?? 0));
  }

  return (
    <>
      <div
        ref={holder}
        class={chart.pick ? "plot pickable" : "plot"}
        style={{ height: `${onScreen.height}px` }}
      >
        {width > 0 && (
          <svg
            ref={svg}
            {...onScreen}
            viewBox={`0 0 ${width} ${height}`}
            role="img"
            tabindex={0}
            aria-label={`${chart.title}. ${chart.points.flatMap(({ label }) => label || []).join(". ")}. ${_("Arrow keys read values.")}`}
            onPointerMove={follow}
            onPointerDown={follow}
            onPointerLeave={({ pointerType }) => pointerType === "mouse" && setCursor(undefined)}
            onBlur={() => setCursor(undefined)}
            onClick={load}
            onKeyDown={step}
          >
            <rect class="paper" width={width} height={height} />
            {plot}
            {readout && (
              <g class="cursor">
                <path
                  d={`M${readout.x} ${frame.top}V${frame.bottom}${chart.grid ? `M${frame.left} ${cursor?.y}H${frame.right}` : ""}`}
                />
                {readout.dots.map(({ y, ink }, index) => (
                  <circle
                    key={index}
                    class={`point ink-${ink}`}
                    cx={readout.x}
                    cy={clamp(y, frame.top, frame.bottom)}
                    r={4}
                  />
                ))}
              </g>
            )}
          </svg>
        )}
        <p class="readout" aria-live="polite">
          {readout?.text}
        </p>
      </div>
      {chart.grid && <Legend grid={chart.grid} decimal={decimal} />}
      {entries.length > 0 && <Key entries={entries} />}
    </>
  );
}
