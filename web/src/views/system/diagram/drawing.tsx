// The SVG, for the screen and for paper. A keystroke that changes only figures redraws only their text.
import { useMemo } from "preact/hooks";
import type { Diagram } from "../../../replies";
import { _ } from "../../../state/language";
import { FONT_SIZE, LINE_HEIGHT, labelsOf, type Placed, placeLabels, type Shown, valueAt } from "./labels";
import { legendOf } from "./legend";
import { drawParts, idleNodes, looksOf } from "./parts";
import type { Scene } from "./scene";

interface Wanted {
  diagram: Diagram;
  scene: Scene;
  shown: Shown;
  textScale: number;
  /** Of what is in sight. */
  width: number;
  isOnPaper?: boolean;
  /** Whether its figures are those of an earlier case, and so must not be shown. */
  isStale?: boolean;
}

function drawLabel(label: Placed, value: string, look: string, fontSize: number) {
  const { list, at, name, hasValue, x, y, halfHeight } = label;
  const baseline = (line: number) => (y - halfHeight + (line * LINE_HEIGHT + 0.9) * fontSize).toFixed(1);
  return (
    <g key={`${list}${at}${hasValue}`} class={look} data-of={`${list} ${at}`}>
      {name.map((line, index) => (
        <text
          key={index}
          class={list === "links" ? "of-link" : undefined}
          x={x.toFixed(1)}
          y={baseline(index)}
        >
          {line}
        </text>
      ))}
      {hasValue && (
        <text class="value" x={x.toFixed(1)} y={baseline(name.length)}>
          {value}
        </text>
      )}
    </g>
  );
}

export function useDrawing({ diagram, scene, shown, textScale, width, isOnPaper, isStale }: Wanted) {
  const fontSize = FONT_SIZE * textScale;
  const looks = useMemo(() => looksOf(diagram), [diagram]);
  const labels = useMemo(() => labelsOf(diagram, shown), [diagram, shown]);
  const sizes = useMemo(() => labels.map(Object.values).join(), [labels]);
  const parts = useMemo(() => drawParts(diagram, scene), [looks, scene]);
  const placed = useMemo(
    () => placeLabels(labels, diagram, scene, fontSize),
    [sizes, looks, scene, fontSize],
  );

  return useMemo(() => {
    const hasHidden = placed.length < labels.length;
    const remark = hasHidden && isOnPaper ? _("Labels that do not fit are left out.") : undefined;
    const legend = legendOf(diagram, shown, width, fontSize * 0.92, remark);
    const height = scene.height + legend.height;
    const idle = idleNodes(diagram);
    const lookOf = ({ list, at }: Placed) => {
      if (diagram[list][at]?.is_failing) return "failing";
      return (list === "nodes" ? idle[at] : !diagram.links[at]?.way) ? "idle" : "";
    };
    const svg = (
      <svg
        width={isOnPaper ? "100%" : scene.width}
        height={isOnPaper ? undefined : height}
        viewBox={`0 0 ${scene.width} ${height}`}
        role="img"
        aria-label={_("Diagram of the nodes and links. The tables have the same values.")}
      >
        <rect class="paper" width={scene.width} height={height} />
        {parts}
        <g class="labels" text-anchor="middle" font-size={fontSize}>
          {placed.map((label) =>
            drawLabel(label, isStale ? "" : valueAt(diagram, label, shown), lookOf(label), fontSize),
          )}
        </g>
        <g class="key" transform={`translate(0 ${scene.height})`}>
          {legend.items}
        </g>
      </svg>
    );
    return { svg, legendHeight: legend.height, hasHidden };
  }, [diagram, parts, placed, shown, isStale]);
}
