import { useMemo } from "preact/hooks";
import type { Band, Chart, Line, Point, Region } from "../../replies";
import { axisTitle, clamp, FONT_SIZE, type Frame, textWidth } from "./frame";
import { type Label, placeLabels } from "./labels";
import { layersOf } from "./map";

// Preact's own ids start again in the printed sheet, which is a second root.
let plots = 0;

const STROKES = ["dashed", "thin", "heavy"] as const;

export const lineLook = (line: Line) =>
  ["line", `ink-${line.ink}`, ...STROKES.filter((stroke) => line[stroke])].join(" ");
export const pointLook = ({ ink, hollow, small }: Point) =>
  `point ink-${ink}${hollow ? " hollow" : ""}${small ? " small" : ""}`;

/** An axis' title that is wider than the chart is set smaller. */
export function fitted(text: string, room: number) {
  const width = textWidth(text);
  return width > room ? (FONT_SIZE * room) / width : undefined;
}

function pathOf(line: Region, frame: Frame): string {
  const at = (value: number) => clamp(value, -1e5, 1e5).toFixed(1);
  return line.x
    .map((x, index) => `${index ? "L" : "M"}${at(frame.x(x))} ${at(frame.y(line.y[index] ?? 0))}`)
    .join("");
}

function BandMark({ band, frame }: { band: Band; frame: Frame }) {
  const [start, end] = [frame[band.axis](band.low), frame[band.axis](band.high)];
  const { left, right, top, bottom } =
    band.axis === "x" ? { ...frame, left: start, right: end } : { ...frame, top: end, bottom: start };
  return (
    <path
      class={`band ${band.role}`}
      d={`M${left} ${top}H${right}V${bottom}${band.role === "rule" ? "" : `H${left}Z`}`}
    />
  );
}

interface Props {
  chart: Chart;
  frame: Frame;
  decimal: string;
  /** If they have been placed already. */
  labels?: Label[];
}

/** A chart's axes, marks and labels, inside an SVG. */
export function Plot({ chart, frame, decimal, labels }: Props) {
  const layers = chart.grid ? layersOf(chart.grid, decimal) : [];
  const contours = layers.flatMap(({ rings }) => rings);
  const placed = labels ?? placeLabels(chart.grid ? { ...chart, lines: contours } : chart, frame);
  const clip = useMemo(() => `clip-${++plots}`, []);
  const { left, right, top, bottom } = frame;
  const [xTitle, yTitle] = [axisTitle(chart.x), axisTitle(chart.y)];
  const grid = [
    ...frame.xTicks.map(({ at }) => `M${at} ${top}V${bottom}`),
    ...frame.yTicks.map(({ at }) => `M${left} ${at}H${right}`),
  ];
  return (
    <g class={chart.grid ? "map" : undefined}>
      <clipPath id={clip}>
        <rect x={left} y={top} width={right - left} height={bottom - top} />
      </clipPath>
      <path class="grid" d={grid.join("")} />
      <g clip-path={`url(#${clip})`}>
        {layers.map(({ shade, rings }) => (
          <path
            key={shade}
            class={`layer ${shade}`}
            d={rings.map((ring) => `${pathOf(ring, frame)}Z`).join("")}
          />
        ))}
        {chart.grid?.excluded && <path class="excluded" d={`${pathOf(chart.grid.excluded, frame)}Z`} />}
        {chart.bands.map((band, index) => (
          <BandMark key={index} band={band} frame={frame} />
        ))}
        {chart.spread && <path class="spread" d={`${pathOf(chart.spread, frame)}Z`} />}
        {chart.lines.map((line, index) => (
          <path key={index} class={lineLook(line)} d={pathOf(line, frame)} />
        ))}
      </g>
      <path class="axis" d={`M${left} ${top}V${bottom}H${right}`} />
      {frame.xTicks.map(({ at, text }, index) => (
        <text
          key={index}
          class="tick"
          x={Math.min(at, right + 9 - textWidth(text) / 2)}
          y={bottom + 17}
          text-anchor="middle"
        >
          {text}
        </text>
      ))}
      {frame.yTicks.map(({ at, text }, index) => (
        <text key={index} class="tick" x={left - 6} y={at + 4} text-anchor="end">
          {text}
        </text>
      ))}
      <text
        class="axis-title"
        x={(left + right) / 2}
        y={bottom + 36}
        text-anchor="middle"
        font-size={fitted(xTitle, right - left + 18)}
      >
        {xTitle}
      </text>
      <text class="axis-title" x={1} y={13} font-size={fitted(yTitle, right + 8)}>
        {yTitle}
      </text>
      {chart.points.map((point, index) => (
        <circle
          key={index}
          class={pointLook(point)}
          cx={frame.x(point.x)}
          cy={frame.y(point.y)}
          r={point.small ? 2.75 : point.hollow ? 4 : 5.5}
        />
      ))}
      {placed.map((label, index) => (
        <text
          key={index}
          class={`label ink-${label.ink}${label.interrupts && !chart.grid ? " interrupts" : ""}`}
          x={(label.left + label.right) / 2}
          y={label.bottom - 3}
          text-anchor="middle"
        >
          {label.text}
        </text>
      ))}
    </g>
  );
}
