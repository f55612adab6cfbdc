import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import { useWidth } from "../../parts/charts/use-width";
import type { FileJob } from "../../parts/files/job";
import { Switch } from "../../parts/switch";
import type { ListedPage, NetworkMap } from "../../replies";
import { _, pgettext } from "../../state/language";
import { shownUnit } from "../../state/units";
import { type Camera, draw, fitted, INKS, nearest, type Place } from "./drawing";

const REST_MS = 120;
const LONGEST_TAP = 6;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

function Readout({ job, place }: { job: FileJob<unknown>; place: Place }) {
  const { reply } = useReply<Partial<ListedPage>>(
    job.request("rows", { of: place.of, wish: { sort: "row", start: place.index, count: 1 } }),
  );
  const [row] = reply?.rows ?? [];
  const values = reply?.columns
    ?.slice(0, 3)
    .map(({ label, unit }, at) => `${label} ${row?.cells[at]?.text}\u00a0${shownUnit(unit)}`);
  return (
    <p class="readout pipe">
      <span aria-live="polite">
        {row &&
          _("{label}: {value}", { label: `${reply?.noun} ${row.name}`, value: values?.join(" · ") ?? "" })}
      </span>
      {place.of === "pipes" && (
        <button type="button" class="quiet" onClick={() => job.openRow(place.index)}>
          {pgettext("to open a pipe in its own view", "Open")}
        </button>
      )}
    </p>
  );
}

export function MapCard({ job, map }: { job: FileJob<unknown>; map: NetworkMap }) {
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(holder);
  const [id, setId] = useState("fire");
  const [chosen, choose] = useState<Place>();
  const colouring = map.colourings.find((each) => each.id === id) ?? map.colourings[0];
  const start: Camera = { x: 0, y: 0, scale: 1 };
  const view = useRef({
    camera: start,
    drawn: start,
    timer: 0,
    moved: 0,
    fingers: new Map<number, [number, number]>(),
    redraw() {},
  }).current;

  view.redraw = () => {
    if (!canvas.current || !colouring) return;
    canvas.current.style.transform = "";
    view.drawn = view.camera;
    draw(canvas.current, map, colouring, view.camera, chosen);
  };

  /** Scales about a point, and then shifts. */
  function move(
    factor: number,
    [px, py]: number[] = [width / 2, (holder.current?.clientHeight ?? 0) / 2],
    [dx, dy] = [0, 0],
  ) {
    const { x, y, scale } = view.camera;
    const by = Math.min(1e7, Math.max(50, scale * factor)) / scale;
    view.camera = {
      x: (px ?? 0) * (1 - by) + by * x + dx,
      y: (py ?? 0) * (1 - by) + by * y + dy,
      scale: scale * by,
    };
    const [now, then, ratio] = [view.camera, view.drawn, view.camera.scale / view.drawn.scale];
    canvas.current?.style.setProperty(
      "transform",
      `translate(${now.x - ratio * then.x}px, ${now.y - ratio * then.y}px) scale(${ratio})`,
    );
    clearTimeout(view.timer);
    view.timer = window.setTimeout(() => view.redraw(), REST_MS);
  }

  function fit() {
    view.camera = fitted(map, width, holder.current?.clientHeight ?? 0);
    view.redraw();
  }

  useLayoutEffect(fit, [width, map.size.join(), map.pipes.length]);
  useLayoutEffect(() => choose(undefined), [map]);
  useLayoutEffect(() => view.redraw(), [colouring, chosen]);
  useEffect(() => {
    const theme = new MutationObserver(() => view.redraw());
    theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    return () => theme.disconnect();
  }, []);

  function pointOf({ clientX, clientY }: MouseEvent): [number, number] {
    const { left = 0, top = 0 } = holder.current?.getBoundingClientRect() ?? {};
    return [clientX - left, clientY - top];
  }

  function drag(event: PointerEvent) {
    const [before, now] = [view.fingers.get(event.pointerId), pointOf(event)];
    if (!before) return;
    view.fingers.set(event.pointerId, now);
    view.moved += Math.hypot(now[0] - before[0], now[1] - before[1]);
    const other = [...view.fingers.values()].find((each) => each !== now);
    const span = ([x, y]: [number, number]) => (other ? Math.hypot(x - other[0], y - other[1]) || 1 : 1);
    move(span(now) / span(before), before, [now[0] - before[0], now[1] - before[1]]);
  }

  function lift(event: PointerEvent) {
    view.fingers.delete(event.pointerId);
    if (event.type === "pointerup" && view.moved < LONGEST_TAP)
      choose(nearest(map, colouring?.of === "pipes" ? "pipes" : "junctions", view.camera, ...pointOf(event)));
  }

  return (
    <figure class="card chart" data-chart="network">
      <div class="card-head">
        <Switch
          label={_("Colour by")}
          options={map.colourings.map((each) => [each.id, each.label] as const)}
          value={colouring?.id ?? ""}
          onChange={setId}
        />
        <div class="buttons zoom">
          <button type="button" aria-label={_("Zoom in")} onClick={() => move(2)}>
            +
          </button>
          <button type="button" aria-label={_("Zoom out")} onClick={() => move(0.5)}>
            −
          </button>
          <button type="button" onClick={fit}>
            {pgettext("to fit the map to its frame", "Fit")}
          </button>
        </div>
      </div>
      <div
        ref={holder}
        class="network-map"
        role="img"
        tabindex={0}
        aria-label={_("Map of the model. Arrow keys move it, and the table below has its values.")}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          view.moved = view.fingers.size * LONGEST_TAP;
          view.fingers.set(event.pointerId, pointOf(event));
        }}
        onPointerMove={drag}
        onPointerUp={lift}
        onPointerCancel={lift}
        onWheel={(event) => {
          event.preventDefault();
          move(event.deltaY < 0 ? 1.25 : 0.8, pointOf(event));
        }}
        onKeyDown={(event) => {
          if (!ARROWS[event.key]) return;
          event.preventDefault();
          move(1, undefined, ARROWS[event.key]);
        }}
      >
        <canvas ref={canvas} />
      </div>
      {chosen && <Readout job={job} place={chosen} />}
      <figcaption>
        <ul class="key">
          {colouring?.legend.map((text, at) => (
            <li key={text} style={{ borderColor: `var(${INKS[at]})` }}>
              {text}
            </li>
          ))}
        </ul>
        <p>
          {_(
            "Below zero, Hazen-Williams is on the unsafe side. Pipes with little or no flow are drawn faint.",
          )}
        </p>
      </figcaption>
    </figure>
  );
}
