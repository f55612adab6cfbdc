// The diagram on screen, where its parts are selected and moved, and it is zoomed.
import { useContext, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { areRowsFixed } from "../../../embed/fixed-rows";
import { answerOnScreen } from "../../../engine/use-answer";
import { AnswerContext } from "../../../parts/fields/form";
import type { Case, Diagram } from "../../../replies";
import { _ } from "../../../state/language";
import { current, decimalMark } from "../../../state/session";
import { editing, nodeNames } from "../editing";
import { useDrawing } from "./drawing";
import { distance, lowest, ORIGIN, type Point } from "./geometry";
import type { Shown } from "./labels";
import { hasPlaces, moveNode, tidy } from "./moving";
import { isAtEdge, keepPicture, type Picture, pictureOf, type Room } from "./picture";
import { nodeToward, type Part, pointOf, type Scene, sceneOf } from "./scene";
import { describe, goToRow, isInCase, keepInPlace, select, selectedIn } from "./selection";
import { keptInside, pointAt, usePointer } from "./use-pointer";
import { useZoom } from "./use-zoom";

const KEY_STEP = 10;
const WAYS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Under the drawing and not in it, so that a download has none of this. */
function Highlight({ scene, part, dragged }: { scene: Scene; part?: Part; dragged?: [Point, Point[]] }) {
  const [to, neighbours = []] = dragged ?? [];
  const ring = to ?? (part?.list === "nodes" ? pointOf(scene, part) : undefined);
  return (
    <svg class="highlight" width={scene.width} height={scene.height} aria-hidden="true">
      {!to && part?.list === "links" && <path class="selected" d={scene.routes[part.at]?.path} />}
      {to && <path class="band" d={neighbours.map(({ x, y }) => `M${x} ${y}L${to.x} ${to.y}`).join("")} />}
      {ring && <circle class="selected" cx={ring.x} cy={ring.y} r={14} />}
    </svg>
  );
}

/** The diagram's picture, and a way to hold another in its place until Python has answered the case as it now is. */
function useHeldPicture(diagram: Diagram, room: Room): [Picture, (picture: Picture) => void] {
  const [held, setHeld] = useState<{ content: Case; room: Room; picture: Picture }>();
  const answered = useMemo(() => pictureOf(diagram, room), [diagram, room]);
  // The answer to an earlier move may be drawn after a later one, and must not put the node back.
  const isHeld =
    held?.content === current.value &&
    held.room === room &&
    held.picture.points.length === diagram.nodes.length &&
    answerOnScreen(current.value)?.charts.diagram !== diagram;
  useLayoutEffect(() => {
    if (!isHeld) setHeld(undefined);
  }, [isHeld, held]);
  return [isHeld ? held.picture : answered, (picture) => setHeld({ content: current.value, room, picture })];
}

interface Props {
  diagram: Diagram;
  room: Room;
  shown: Shown;
  isStale: boolean;
}

export function DiagramOnScreen({ diagram, room, shown, isStale }: Props) {
  const box = useRef<HTMLElement>(null);
  const mark = useContext(AnswerContext)?.decimal ?? decimalMark.value;
  const [picture, hold] = useHeldPicture(diagram, room);
  const { zoom, canZoomIn, centre, zoomBy, reveal } = useZoom(box, picture, room.textScale);
  const scene = useMemo(() => sceneOf(picture, diagram.links, zoom), [picture, zoom]);
  const { svg, legendHeight, hasHidden } = useDrawing({ diagram, scene, shown, isStale, ...room });

  const selected = selectedIn(diagram);
  const selectedPoint = selected && pointOf(scene, selected);
  useLayoutEffect(() => selectedPoint && reveal(selectedPoint), [editing.value]);

  const canEdit = !areRowsFixed();
  const canMove = (part: Part) => canEdit && part.list === "nodes" && !isStale && isInCase(diagram, part);
  const neighbours = (at: number) =>
    diagram.links
      .filter(({ start, end }) => start === at || end === at)
      .map(({ start, end }) => scene.points[start + end - at] ?? ORIGIN);

  function choose(part: Part | undefined): void {
    keepInPlace(box.current);
    select(diagram, part);
  }

  function move(at: number, { x, y }: Point, run?: string): void {
    const to = { x: x / zoom, y: y / zoom };
    const next = moveNode(diagram, picture, { at, to, decimalMark: mark, run });
    // At the edge, the drawing is fitted afresh, which leaves room to go further.
    if (!isAtEdge(to, picture)) keepPicture(diagram, room, next);
    hold(next);
    choose({ list: "nodes", at });
  }

  const pointer = usePointer({
    box,
    scene,
    selected,
    canMove,
    neighbours,
    describe: (part) => (isStale ? "" : describe(diagram, part)),
    onTap: choose,
    onDrop: move,
  });

  /** About the selection, or else a node, since the middle of a drawing may be empty. */
  function zoomIn(): void {
    const middle = centre();
    zoomBy(2, selectedPoint ?? lowest(scene.points, (point) => distance(point, middle)) ?? middle);
  }

  function onArrow(way: Point, isMoving: boolean): void {
    if (!selected || !selectedPoint) choose({ list: "nodes", at: 0 });
    else if (!isMoving) {
      const names = new Set(nodeNames());
      const choices = [...diagram.nodes.keys()].filter((at) => names.has(diagram.nodes[at]?.name ?? ""));
      const at = nodeToward(scene, choices, selectedPoint, way);
      if (at !== undefined) choose({ list: "nodes", at });
    } else if (canMove(selected)) {
      const to = { x: selectedPoint.x + KEY_STEP * way.x, y: selectedPoint.y + KEY_STEP * way.y };
      move(selected.at, keptInside(to, scene), `diagram ${selected.at}`);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const way = WAYS[event.key];
    if (way) onArrow(way, event.shiftKey);
    else if (event.key === "Enter" && selected) goToRow(diagram, selected);
    else if (event.key === "Escape" && pointer.dragged) pointer.cancel();
    else if (event.key === "Escape") choose(undefined);
    else if (event.key === "+" || event.key === "=") zoomIn();
    else if (event.key === "-") zoomBy(0.5, centre());
    else return;
    event.preventDefault();
  }

  function onWheel(event: WheelEvent): void {
    // A touchpad's pinch comes this way too. The wheel alone scrolls the page.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 60)), pointAt(event));
  }

  let remark = "";
  if (isStale) remark = _("Out of date: this shows the last solution.");
  else if (selected) remark = describe(diagram, selected);
  else if (hasHidden) remark = _("Zoom in for more labels.");
  else if (canEdit) remark = _("Select a node, then drag it.");

  return (
    <>
      <section
        ref={box}
        class={`plot diagram${zoom > 1 ? " zoomed" : ""}${isStale ? " stale" : ""}`}
        style={{ height: `${picture.height + legendHeight}px` }}
        tabindex={0}
        aria-label={_("Diagram")}
        aria-describedby={canEdit ? "diagram-keys" : undefined}
        onKeyDown={onKeyDown}
      >
        <div class="canvas" {...pointer.handlers} onWheel={onWheel}>
          {svg}
          <Highlight
            scene={scene}
            part={selected}
            dragged={pointer.dragged && [pointer.dragged.to, neighbours(pointer.dragged.at)]}
          />
          {selected && selectedPoint && canMove(selected) && (
            <div class="handle" style={{ left: `${selectedPoint.x}px`, top: `${selectedPoint.y}px` }} />
          )}
        </div>
      </section>
      <div class="diagram-bar">
        <p class={selected && !isStale ? "selection" : "aside"}>{remark}</p>
        <span class="unseen" aria-live="polite">
          {selected && box.current === document.activeElement ? remark : ""}
        </span>
        <span class="buttons">
          {canEdit && selected && (
            <button type="button" class="quiet" onClick={() => goToRow(diagram, selected)}>
              {_("Edit")}
            </button>
          )}
          {canEdit && hasPlaces() && (
            <button
              type="button"
              class="quiet"
              onClick={() => {
                box.current?.focus({ preventScroll: true });
                tidy();
              }}
            >
              {_("Auto layout")}
            </button>
          )}
          <button
            type="button"
            class="quiet"
            aria-label={_("Zoom out")}
            aria-disabled={zoom === 1}
            onClick={() => zoomBy(0.5, centre())}
          >
            −
          </button>
          <button
            type="button"
            class="quiet"
            aria-label={_("Zoom in")}
            aria-disabled={!canZoomIn}
            onClick={zoomIn}
          >
            +
          </button>
        </span>
      </div>
      {canEdit && (
        <p id="diagram-keys">
          {_(
            "Arrow keys select a node, and Shift with an arrow key moves it. Enter goes to its row. + and − zoom.",
          )}
        </p>
      )}
    </>
  );
}
