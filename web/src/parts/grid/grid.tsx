// Rows and columns that are typed in as a spreadsheet's are. Only the rows in sight, and the active one, are in the page.
// It is our own because a library's grid keeps its own data and Undo, and draws text where we need an input with each
// field's `name`, which is a hook that others' programs use.
// biome-ignore-all lint/a11y/useSemanticElements: rows are placed one by one, which a table does not allow
// biome-ignore-all lint/a11y/useFocusableInteractive: only the active cell, or its input, takes the focus
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { _ } from "../../state/language";
import { Bar } from "./bar";
import { bringIntoSight } from "./geometry";
import { Head } from "./head";
import { useListeners } from "./listeners";
import { Message, placeMessage } from "./message";
import { clamp, columnsOnLine, edgesOf, span } from "./ranges";
import { Row, type RowProps } from "./row";
import type { GridProps } from "./source";
import { GridState } from "./state";
import { type Sight, useSight } from "./use-sight";
import { layoutOf, type Widest, widthsOf } from "./widths";

/** Rows kept ready beyond each edge, since the browser scrolls before it tells. */
const SPARE_ROWS = 4;

function linesToDraw(grid: GridState, { first, count }: Sight): number[] {
  const { line: last } = grid.last;
  if (last < 0) return [];
  const top = clamp(Math.min(first, last - count) - SPARE_ROWS, last);
  const lines = new Set([...span(top, clamp(first + count + SPARE_ROWS, last)), grid.active.line]);
  return [...lines].sort((one, other) => one - other);
}

function rowOn(grid: GridState, line: number, describedBy: string): RowProps {
  const { source, active, draft } = grid;
  const row = grid.rowOn(line);
  const corner = edgesOf(grid.range);
  const cells = source.columns.map(({ id }) => source.cellAt(row, id));
  if (draft && line === active.line) cells[active.column] = { ...cells[active.column], text: draft.text };
  return {
    line,
    row,
    name: source.rowName(row),
    fault: source.rowFault(row),
    columns: source.columns,
    cells,
    frozen: source.frozen,
    selected: columnsOnLine(grid.ranges, line),
    active: line === active.line ? active.column : undefined,
    handle: line === corner.bottom && grid.ranges.length === 1 && !draft ? corner.right : undefined,
    describedBy,
  };
}

/** Gives the active cell the focus, if the grid is to have it. Its text is selected, so that typing replaces it. */
function settleFocus(grid: GridState, box: HTMLElement, hadFocus: boolean): void {
  const { sight, focus, text } = grid.wanted;
  grid.wanted = {};
  if (text !== undefined) grid.restore(text);
  if (sight) bringIntoSight(box, grid.within(sight), Boolean(focus));
  const focused = document.activeElement;
  const wasDropped = hadFocus && focused === document.body;
  if (!focus && !wasDropped && !box.contains(focused)) return;
  const control = box.querySelector<HTMLElement>('[tabindex="0"]');
  if (control !== focused) control?.focus({ preventScroll: true });
  if (control instanceof HTMLInputElement && control.type === "text" && !grid.draft) {
    const isSelected = control.selectionStart === 0 && control.selectionEnd === control.value.length;
    if (!isSelected) control.setSelectionRange(0, control.value.length);
  }
  grid.tellRow();
}

function GridOf(props: GridProps) {
  const id = useId();
  const holder = useRef<HTMLDivElement>(null);
  const [, redraw] = useState({});
  const [grid] = useState(() => new GridState(props, () => redraw({})));
  const [widest] = useState<Widest>(new Map());
  const [isTall, setTall] = useState(false);
  const [sight, look] = useSight(holder);
  const listeners = useListeners(grid, holder, Math.max(1, sight.count - 1));

  grid.follow(props);
  const { source, active, draft } = grid;
  const cell = grid.cellAt(active);
  const rows = linesToDraw(grid, sight).map((line) => rowOn(grid, line, `${id}-cell ${id}`));
  const layout = layoutOf(widthsOf(source, rows, widest), source.frozen, source.rowCount);

  const hadFocus = Boolean(holder.current?.contains(document.activeElement));
  useLayoutEffect(() => {
    if (!holder.current) return;
    const isMoved = grid.wanted.sight;
    settleFocus(grid, holder.current, hadFocus);
    if (isMoved) look();
    // Measuring now would lay the page out once more for each key.
    const frame = requestAnimationFrame(() => holder.current && placeMessage(holder.current));
    return () => cancelAnimationFrame(frame);
  });
  useLayoutEffect(() => {
    if (isTall) holder.current?.parentElement?.scrollIntoView({ block: "nearest" });
  }, [isTall]);

  const marks = [
    "datagrid",
    isTall && "tall",
    draft && "typing",
    grid.isOneCell && "one-cell",
    props.goal && "chosen",
  ];
  return (
    <div class={marks.filter(Boolean).join(" ")}>
      <div
        ref={holder}
        class={sight.isStuck ? "box stuck" : "box"}
        role="grid"
        tabindex={-1}
        aria-label={source.label}
        aria-describedby={`${id}-keys`}
        aria-rowcount={Math.max(1, source.rowCount) + 1}
        aria-colcount={source.columns.length + 1}
        aria-multiselectable
        onScroll={({ currentTarget }) => {
          look();
          placeMessage(currentTarget);
        }}
        {...listeners}
      >
        <div style={layout}>
          <Head grid={grid} />
          <div class="body" style={{ height: `calc(${Math.max(1, source.rowCount)} * var(--row))` }}>
            {rows.map((row) => (
              <Row key={row.line} {...row} />
            ))}
            {!rows.length && (
              <div role="row" data-line={0} aria-rowindex={2}>
                <div role="gridcell" class="no-rows active" data-column={active.column} tabindex={0}>
                  {_("There are no rows yet. Press Enter to add a row, or paste rows from a spreadsheet.")}
                </div>
              </div>
            )}
          </div>
        </div>
      </div>
      <Message id={`${id}-cell`} cell={cell} />
      <Bar grid={grid} cell={cell} id={id} isTall={isTall} setTall={setTall} />
    </div>
  );
}

/** Another list starts with its own order and selection. */
export const Grid = (props: GridProps) => <GridOf key={props.source.label} {...props} />;
