import { useMemo, useRef, useState } from "preact/hooks";
import type { Chart } from "../../replies";
import { _ } from "../../state/language";
import { announce } from "../../state/messages";
import { current, decimalMark, edit } from "../../state/session";
import { applyRemedy } from "../fields/remedies";
import { clamp, frameOf, typed } from "./frame";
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
    </div>
  );
}

export function ChartBody({ chart }: { chart: Chart }) {
  const svg = useRef<SVGSVGElement>(null);
  const [cursor, setCursor] = useState<{ x: number; y: number }>();
  const { holder, width, height, frame, decimal } = useFrame(chart);
  const plot = useMemo(() => <Plot chart={chart} frame={frame} decimal={decimal} />, [chart, frame]);
  const readout = cursor && readAt(chart, frame, cursor.x, cursor.y, decimal);

  const moveTo = (x: number, y: number) =>
    setCursor({ x: clamp(x, frame.left, frame.right), y: clamp(y, frame.top, frame.bottom) });

  function follow({ clientX, clientY }: PointerEvent) {
    const box = svg.current?.getBoundingClientRect();
    if (box) moveTo(clientX - box.left, clientY - box.top);
  }

  function load() {
    if (!chart.pick || !cursor) return;
    const before = current.value;
    const [x = "", y = ""] = (["x", "y"] as const).map((axis) =>
      typed(frame[axis].invert(cursor[axis]), chart[axis].unit, decimal),
    );
    applyRemedy(chart.pick.release, { [chart.pick.x]: x, [chart.pick.y]: y });
    announce(_("Loaded {diameter} at {velocity}.", { diameter: x, velocity: y }), {
      label: _("Undo"),
      run: () => edit(before),
    });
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
      <div ref={holder} class={chart.pick ? "plot pickable" : "plot"} style={{ height: `${height}px` }}>
        {width > 0 && (
          <svg
            ref={svg}
            width={width}
            height={height}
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
    </>
  );
}
