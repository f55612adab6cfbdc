// Direct labels. Each takes the best free spot near what it names, clear of other labels and of the lines.

import type { Chart, Ink } from "../../replies";
import { type Box, clamp, FONT_SIZE, type Frame, textWidth } from "./frame";
import { isExcluded } from "./map";

export interface Label extends Box {
  text: string;
  ink: Ink | "good";
  interrupts: boolean;
}
type Spot = [x: number, y: number];
interface Wish {
  text: string;
  ink: Label["ink"];
  /** The line that it interrupts. */
  on?: Set<Spot>;
  /** Centres for the label, the best first. */
  spots(width: number): Spot[];
}

const HEIGHT = FONT_SIZE + 2;
/** A line with no more spots than this under a label only touches its corner. */
const GRAZING = 1;
const DIRECTIONS: Spot[] = [
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, 0],
  [-1, 0],
];

const overlaps = (a: Box, b: Box, gap: number) =>
  a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + 1 && b.top < a.bottom + 1;

const holds = (box: Box, [x, y]: Spot) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

function around([x, y]: Spot, width: number, gap: number): Spot[] {
  return DIRECTIONS.map(([across, down]) => {
    const reach = across && down ? gap * 0.6 : gap;
    return [x + across * (width / 2 + reach), y + down * (HEIGHT / 2 + reach)];
  });
}

/** A line as spots a few pixels apart, inside the frame. */
function trace(line: { x: number[]; y: number[] }, frame: Frame): Spot[] {
  const corners = line.x.map((x, index): Spot => [frame.x(x), frame.y(line.y[index] ?? 0)]);
  return corners
    .flatMap(([x, y], index) => {
      const [nextX, nextY] = corners[index + 1] ?? [x, y];
      const count = clamp(Math.ceil(Math.hypot(nextX - x, nextY - y) / 5), 1, 200);
      return Array.from(
        { length: count },
        (_, at): Spot => [x + ((nextX - x) * at) / count, y + ((nextY - y) * at) / count],
      );
    })
    .filter((spot) => holds(frame, spot));
}

function wishesOf(chart: Chart, frame: Frame, traces: Spot[][]): Wish[] {
  const points = chart.points.map(({ label, ink, x, y }): Wish => {
    const at: Spot = [frame.x(x), frame.y(y)];
    const inward =
      (width: number) =>
      (spot: Spot): Spot => [
        clamp(spot[0], frame.left + width / 2 + 2, frame.right - width / 2 - 2),
        spot[1],
      ];
    return {
      text: label,
      ink,
      spots: (width) => [9, 16, 26].flatMap((gap) => around(at, width, gap).map(inward(width))),
    };
  });
  const lines = chart.lines.map(({ label, tag, ink, thin }, index): Wish => {
    const spots = traces[index] ?? [];
    const anchors = spots.filter((_, at) => at % Math.ceil(spots.length / 24) === 0).reverse();
    return {
      text: tag ?? (label === chart.y.label ? "" : label),
      ink,
      // In a family of curves a label sits on its own, or it might be taken for the next one's.
      ...(tag && (thin || chart.grid)
        ? { on: new Set(spots), spots: () => anchors }
        : { spots: (width) => anchors.flatMap((anchor) => around(anchor, width, 3)) }),
    };
  });
  const region: Wish = {
    text: chart.grid?.excluded?.label ?? "",
    ink: "muted",
    spots: (width) => [[frame.left + width / 2 + 4, frame.bottom - HEIGHT]],
  };
  const bands = chart.bands.map(({ label, axis, low, high, role }): Wish => {
    const [start, end] = [frame[axis](low), frame[axis](high)];
    const spots = (width: number): Spot[] => {
      const shares = [0, 1, 0.15, 0.85, 0.3, 0.7, 0.5];
      if (axis === "x") {
        const middle = clamp((start + end) / 2, frame.left + width / 2 + 1, frame.right - width / 2 - 1);
        const xs = role === "rule" ? [start + width / 2 + 4, start - width / 2 - 4] : [middle];
        return shares.flatMap((share) =>
          xs.map((x): Spot => [x, frame.bottom - 11 - share * (frame.bottom - frame.top - 22)]),
        );
      }
      const ys = [
        ...(start - end > 2 * HEIGHT ? [end + HEIGHT / 2 + 1] : []),
        end - HEIGHT / 2 - 1,
        start + HEIGHT / 2 + 1,
      ];
      const reach = frame.right - frame.left - width - 10;
      return shares.flatMap((share) => ys.map((y): Spot => [frame.right - width / 2 - 5 - share * reach, y]));
    };
    return { text: label, ink: role === "good" ? "good" : chart.grid ? "strong" : "muted", spots };
  });
  const rest = chart.grid ? [region, ...bands, ...lines] : [...lines, ...bands];
  return [...points, ...rest].filter(({ text }) => text);
}

/** The `optional` texts can go in a legend, so they are left out where they would lie across a line. */
export function placeLabels(chart: Chart, frame: Frame, optional: string[] = []): Label[] {
  const isSeen = ([x, y]: Spot) =>
    !chart.grid || !isExcluded(chart.grid, frame.x.invert(x), frame.y.invert(y));
  const traces = chart.lines.map((line) => trace(line, frame).filter(isSeen));
  const rules = chart.bands
    .filter(({ role }) => role === "rule")
    .map(({ axis, low }) => ({
      x: [chart.x.low, chart.x.high],
      y: [chart.y.low, chart.y.high],
      [axis]: [low, low],
    }));
  const inked = [...traces, ...rules.map((rule) => trace(rule, frame))].flat();
  const taken: Box[] = chart.points.map((point) => {
    const [x, y] = [frame.x(point.x), frame.y(point.y)];
    return { left: x - 3, right: x + 3, top: y - 5, bottom: y + 5 };
  });
  const labels: Label[] = [];
  for (const { text, ink, on, spots } of wishesOf(chart, frame, traces)) {
    const width = textWidth(text);
    let best: { box: Box; crossings: number } | undefined;
    for (const [x, y] of spots(width)) {
      const box = { left: x - width / 2, right: x + width / 2, top: y - HEIGHT / 2, bottom: y + HEIGHT / 2 };
      const fits = holds(frame, [box.left, box.top]) && holds(frame, [box.right, box.bottom]);
      if (!fits || taken.some((other) => overlaps(box, other, 3))) continue;
      const crossings = inked.reduce((count, spot) => count + Number(holds(box, spot) && !on?.has(spot)), 0);
      if (!best || crossings < best.crossings) best = { box, crossings };
      if (!crossings) break;
    }
    // A label with no room is left out: the readout still names its line.
    if (!best || (best.crossings > GRAZING && optional.includes(text))) continue;
    taken.push(best.box);
    labels.push({ ...best.box, text, ink, interrupts: Boolean(on) });
  }
  return labels;
}
