// Each pipe's error against its velocity.
import { useMemo, useRef, useState } from "preact/hooks";
import { Downloads } from "../../parts/charts/card";
import { clamp, type Frame, formatNumber } from "../../parts/charts/frame";
import type { KeyEntry } from "../../parts/charts/key";
import { Plot } from "../../parts/charts/plot";
import { useFrame } from "../../parts/charts/use-frame";
import type { Dot, Scatter } from "../../replies";
import { _, pgettext } from "../../state/language";
import { job } from "./work";

const GROUPS = ["agrees", "uncertain", "conservative", "unsafe"];
const LEGEND: KeyEntry[] = [
  { text: _("Within tolerance"), shape: "dot", look: "point ink-good" },
  { text: _("Conservative or uncertain"), shape: "dot", look: "point ink-caution" },
  { text: _("On the unsafe side"), shape: "dot", look: "point ink-bad" },
];
const REACH = 24;

/** One path for each colour, since thousands of circles would stall the page. */
function Dots({ dots, frame }: { dots: Dot[]; frame: Frame }) {
  const size = dots.length > 1000 ? 3.5 : dots.length > 100 ? 6 : 9;
  return GROUPS.map((group) => (
    <path
      key={group}
      class={`dots ${group}`}
      stroke-width={size}
      stroke-linecap="round"
      d={dots
        .filter((dot) => dot.group === group)
        .map(({ x, y }) => `M${frame.x(x).toFixed(1)} ${frame.y(y).toFixed(1)}h0`)
        .join("")}
    />
  ));
}

export function ScatterCard({ plot: { chart, dots } }: { plot: Scatter }) {
  const svg = useRef<SVGSVGElement>(null);
  const [pointed, setPointed] = useState<Dot>();
  const dot = pointed && dots.includes(pointed) ? pointed : undefined;
  const { holder, width, height, onScreen, zoom, frame, decimal } = useFrame(chart);
  const marks = useMemo(
    () => (
      <>
        <Plot chart={chart} frame={frame} decimal={decimal} />
        <Dots dots={dots} frame={frame} />
      </>
    ),
    [dots, frame],
  );

  function follow({ clientX, clientY }: PointerEvent) {
    const { left = 0, top = 0 } = svg.current?.getBoundingClientRect() ?? {};
    const distance = ({ x, y }: Dot) =>
      Math.hypot(left + zoom * frame.x(x) - clientX, top + zoom * frame.y(y) - clientY);
    const near = dots.filter((each) => distance(each) < REACH);
    if (near.length) setPointed(near.reduce((best, each) => (distance(each) < distance(best) ? each : best)));
  }

  function step(event: KeyboardEvent) {
    if (event.key === "Enter" && dot) job.openRow(dot.row);
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move) return;
    event.preventDefault();
    const inOrder = [...dots].sort((a, b) => a.x - b.x);
    setPointed(inOrder[clamp(dot ? inOrder.indexOf(dot) + move : 0, 0, dots.length - 1)]);
  }

  return (
    <figure class="card chart" data-chart={chart.id}>
      <div class="card-head">
        <h2>{chart.title}</h2>
      </div>
      <div ref={holder} class="plot" style={{ height: `${onScreen.height}px` }}>
        {width > 0 && (
          <svg
            ref={svg}
            {...onScreen}
            viewBox={`0 0 ${width} ${height}`}
            role="img"
            tabindex={0}
            aria-label={`${chart.title}. ${_("Left and right arrow keys read each pipe, and Enter opens it.")}`}
            onPointerMove={follow}
            onPointerDown={follow}
            onKeyDown={step}
          >
            <rect class="paper" width={width} height={height} />
            {marks}
            {dot && <circle class="cursor ring" cx={frame.x(dot.x)} cy={frame.y(dot.y)} r={8} />}
          </svg>
        )}
      </div>
      <p class="readout pipe">
        <span aria-live="polite">
          {dot &&
            _("{pipe}: {error} at {velocity}", {
              pipe: dot.name,
              error: dot.error,
              velocity: `${formatNumber(dot.x, decimal)} ${chart.x.unit}`,
            })}
        </span>
        {dot && (
          <button type="button" class="quiet" onClick={() => job.openRow(dot.row)}>
            {pgettext("to open a pipe in its own view", "Open")}
          </button>
        )}
      </p>
      <figcaption>
        <p>{chart.caption}</p>
        <Downloads
          drawn={chart}
          legend={LEGEND}
          saveData={() => job.save("csv", pgettext("in a file's name", "results"))}
        />
      </figcaption>
    </figure>
  );
}
