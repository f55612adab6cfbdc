// A spreadsheet's keys. A key that is not taken here is the input's own, or the page's, as Undo is.
import { _ } from "../../state/language";
import { addRow, fillDown, goToFault, sayItIsFixed, setAll } from "./changes";
import { edgesOf, isSameSpot, type Spot } from "./ranges";
import type { GridState } from "./state";

const ARROWS: Record<string, Spot> = {
  ArrowUp: { line: -1, column: 0 },
  ArrowDown: { line: 1, column: 0 },
  ArrowLeft: { line: 0, column: -1 },
  ArrowRight: { line: 0, column: 1 },
};

const hasControl = (event: KeyboardEvent) => event.ctrlKey || event.metaKey;

/** The end of this run of filled cells, or else the start of the next, or else the grid's edge. */
function endOfRun(grid: GridState, from: Spot, step: Spot): Spot {
  const after = ({ line, column }: Spot) =>
    grid.within({ line: line + step.line, column: column + step.column });
  const isFilled = (spot: Spot) => grid.cellAt(spot).text !== "";
  let spot = after(from);
  const isInRun = isFilled(from) && isFilled(spot);
  while (!isSameSpot(spot, after(spot)) && (isInRun ? isFilled(after(spot)) : !isFilled(spot)))
    spot = after(spot);
  return spot;
}

function destination(grid: GridState, event: KeyboardEvent, from: Spot, page: number): Spot | undefined {
  const { line, column } = from;
  const step = ARROWS[event.key];
  if (step && hasControl(event)) return endOfRun(grid, from, step);
  if (step) return { line: line + step.line, column: column + step.column };
  if (event.key === "Home") return { line: hasControl(event) ? 0 : line, column: 0 };
  if (event.key === "End") return hasControl(event) ? grid.last : { line, column: grid.last.column };
  // With Ctrl, these two change the browser's tab.
  if (event.key === "PageUp" && !hasControl(event)) return { line: line - page, column };
  if (event.key === "PageDown" && !hasControl(event)) return { line: line + page, column };
  return undefined;
}

function move(grid: GridState, event: KeyboardEvent, page: number): boolean {
  const isCaretKey = /^(ArrowLeft|ArrowRight|Home|End)$/.test(event.key);
  if (isCaretKey && grid.draft?.hasCaret) return false;
  const found = destination(grid, event, event.shiftKey ? grid.range.to : grid.active, page);
  if (!found) return false;
  const spot = grid.within(found);
  if (event.shiftKey) grid.stretchTo(spot, spot);
  else grid.moveTo(spot);
  return true;
}

/** To the next cell that can be typed in. Past the last, Tab leaves the grid. */
function tab(grid: GridState, step: number): boolean {
  const { active, runStart = active.column } = grid;
  const { columns, rowCount } = grid.source;
  const start = active.line * columns.length + active.column;
  for (let at = start + step; at >= 0 && at < rowCount * columns.length; at += step) {
    const spot = { line: Math.floor(at / columns.length), column: at % columns.length };
    if (!grid.cellAt(spot).name) continue;
    grid.moveTo(spot);
    if (spot.line === active.line) grid.runStart = runStart;
    return true;
  }
  return false;
}

/** The keys in the active cell are taken back first, so that it is all one step of Undo. */
function giveToAll(grid: GridState): void {
  const text = grid.draft?.text ?? grid.cellAt(grid.active).text;
  grid.untype();
  setAll(grid, text);
}

function enter(grid: GridState, event: KeyboardEvent): void {
  const { line } = grid.active;
  const column = grid.runStart ?? grid.active.column;
  if (hasControl(event)) giveToAll(grid);
  else if (event.shiftKey) grid.moveTo(grid.within({ line: line - 1, column }));
  else if (line < grid.last.line) grid.moveTo({ line: line + 1, column });
  // A key that is held down stops at the foot.
  else if (!event.repeat) addRow(grid, column);
}

function cancel(grid: GridState): void {
  if (grid.draft) grid.cancelDraft();
  else {
    grid.moveTo(grid.active);
    grid.say(_("Tab now leaves the table."));
    grid.isLeaving = true;
  }
}

/** F2 and a double click. */
export function startEditing(grid: GridState, input: EventTarget | null): void {
  if (!(input instanceof HTMLInputElement)) sayItIsFixed(grid);
  else if (input.type === "text") {
    if (!grid.draft) input.setSelectionRange(input.value.length, input.value.length);
    grid.edit();
  }
}

/** Stretches the selection to whole rows, whole columns, or both. */
export function selectWhole(grid: GridState, rows: boolean, columns: boolean): void {
  const { top, bottom, left, right } = edgesOf(grid.range);
  const from = { line: columns ? 0 : top, column: rows ? 0 : left };
  const to = { line: columns ? grid.last.line : bottom, column: rows ? grid.last.column : right };
  grid.select([{ from, to }]);
}

/** A keyboard in another script has no A or D, but has their places. */
const letterOf = ({ key, code }: KeyboardEvent) =>
  (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();

/** Whether the key was taken. `page` is how many rows are in sight. */
export function takeKey(grid: GridState, event: KeyboardEvent, page: number): boolean {
  const { key, shiftKey, target } = event;
  // Safari ends a composition before it sends the key that did so, and marks that key 229.
  if (event.isComposing || event.keyCode === 229 || key === "Shift") return false;
  const { isLeaving, draft } = grid;
  const isControl = hasControl(event);
  grid.isLeaving = false;

  if (event.altKey) {
    if (key !== "ArrowDown") return false;
    grid.sortBy(grid.idOf(grid.active.column));
  } else if (key === "Tab") return !isLeaving && !isControl && tab(grid, shiftKey ? -1 : 1);
  else if (key === "Enter") enter(grid, event);
  else if (key === "Escape") cancel(grid);
  else if (key === "F2") startEditing(grid, target);
  else if (key === "F8") goToFault(grid);
  else if (isControl && !shiftKey && letterOf(event) === "d") fillDown(grid);
  else if (draft) return move(grid, event, page);
  else if (isControl && !shiftKey && letterOf(event) === "a") selectWhole(grid, true, true);
  else if (key === " " && (isControl || shiftKey)) selectWhole(grid, shiftKey, isControl);
  // With Shift, Delete cuts.
  else if (key === "Delete" && !shiftKey) setAll(grid, "");
  else if (key === "Backspace" && !(grid.isOneCell && isTextBox(target))) setAll(grid, "");
  else if (key.length === 1 && !isControl && !isTextBox(target)) return typeWithoutBox(grid, key);
  else return move(grid, event, page);
  return true;
}

const isTextBox = (target: EventTarget | null) =>
  target instanceof HTMLInputElement && target.type === "text";

/** Space ticks or clears every selected box. No other character has anywhere to go. */
function typeWithoutBox(grid: GridState, key: string): boolean {
  const { name, text } = grid.cellAt(grid.active);
  if (!name) sayItIsFixed(grid);
  else if (key !== " ") grid.say(_("Press Space to select or clear this checkbox."));
  else if (grid.isOneCell) return false;
  else {
    const isFlag = (column: number) => grid.source.columns[column]?.kind === "flag";
    const areAllFlags = grid.ranges.every(({ from, to }) => from.column === to.column && isFlag(to.column));
    if (!areAllFlags) return false;
    setAll(grid, text ? "" : "true");
  }
  return true;
}
