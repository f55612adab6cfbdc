// What is done to a whole selection: copying, pasting, filling, clearing and removing. All follow the order on screen.
import { _, ngettext } from "../../state/language";
import { columnsOf, columnsOnLine, edgesOf, linesOf, type Range, type Spot, span, spotsOf } from "./ranges";
import type { GridState } from "./state";
import { fromTsv, toTsv } from "./tsv";

type Entry = Spot & { text: string };

function write(grid: GridState, entries: Entry[]): void {
  grid.select(grid.ranges);
  if (!entries.length) return;
  grid.source.write(
    entries.map(({ line, column, text }) => ({ row: grid.rowOn(line), column: grid.idOf(column), text })),
  );
}

const isInput = (grid: GridState, { column }: Spot) =>
  (grid.source.columns[column]?.kind ?? "result") !== "result";

export function sayItIsFixed(grid: GridState): void {
  grid.say(
    isInput(grid, grid.active)
      ? _("This cell cannot be edited.")
      : _("This is a result, so it cannot be changed."),
  );
}

/** Results are passed over. The source says which other cells it could not take. */
function fill(grid: GridState, entries: Entry[]): void {
  const wanted = entries.filter((entry) => (entry.text ? isInput(grid, entry) : grid.cellAt(entry).name));
  if (entries.length && !wanted.length) sayItIsFixed(grid);
  else write(grid, wanted);
}

export function setAll(grid: GridState, text: string): void {
  fill(
    grid,
    spotsOf(grid.ranges).map((spot) => ({ ...spot, text })),
  );
}

/** Each column takes its first selected cell. A selection of one row takes the row above. */
export function fillDown(grid: GridState): void {
  const isOneRow = linesOf(grid.ranges).length === 1;
  const firsts = new Map<number, string>();
  const entries: Entry[] = [];
  for (const { line, column } of spotsOf(grid.ranges)) {
    if (isOneRow && line > 0) firsts.set(column, grid.cellAt({ line: line - 1, column }).text);
    const text = firsts.get(column);
    if (text === undefined) firsts.set(column, grid.cellAt({ line, column }).text);
    else entries.push({ line, column, text });
  }
  fill(grid, entries);
}

/** Repeats a block over the rest of the selection, which was dragged out from its corner. */
export function repeatBlock(grid: GridState, block: Range): void {
  const { top, bottom } = edgesOf(block);
  const height = bottom - top + 1;
  const below = spotsOf([grid.range]).filter(({ line }) => line > bottom);
  const textFor = ({ line, column }: Spot) =>
    grid.cellAt({ line: top + ((line - top) % height), column }).text;
  fill(
    grid,
    below.map((spot) => ({ ...spot, text: textFor(spot) })),
  );
}

export function removeRows(grid: GridState): void {
  const lines = linesOf(grid.ranges);
  grid.moveTo({ line: lines[0] ?? 0, column: grid.active.column });
  grid.removeRows(lines.map(grid.rowOn));
}

export function addRow(grid: GridState, column: number): void {
  const line = grid.source.rowCount;
  grid.expectRows(line + 1);
  // Nothing can be typed under a result.
  grid.moveTo({ line, column: isInput(grid, { line, column }) ? column : 0 });
  grid.source.addRow();
}

/** A spreadsheet takes a typeset minus, or a space between thousands, for words. */
const plainNumber = (text: string) => text.replaceAll("−", "-").replace(/(\d)\s(?=\d{3})/g, "$1");

/** Separate blocks close up. A note on a result, such as that it is out of date, cannot go with it, and so is said. */
export function copied(grid: GridState, hasHeadings = false): string {
  function textOf(spot: Spot): string {
    const { text, note } = grid.cellAt(spot);
    if (isInput(grid, spot)) return text;
    if (text && note && note !== grid.notice) grid.say(note);
    return plainNumber(text);
  }
  const columns = columnsOf(grid.ranges);
  const rows = linesOf(grid.ranges).map((line) => {
    const selected = columnsOnLine(grid.ranges, line);
    return columns.map((column) => (selected.includes(column) ? textOf({ line, column }) : ""));
  });
  const headings = grid.source.columns
    .filter((_column, index) => columns.includes(index))
    .map(({ heading, unit }) => (unit ? `${heading} (${unit})` : heading));
  return toTsv(hasHeadings ? [headings, ...rows] : rows);
}

/** Where a block lands: from the selection's corner, and over and over if the selection holds it a whole number of times. */
function landing(grid: GridState, height: number, width: number): Range[] {
  const { top, bottom, left, right } = edgesOf(grid.range);
  if (height === 1 && width === 1) return grid.ranges;
  const fitted = (selected: number, size: number) => (selected % size ? size : selected);
  const line = top + fitted(bottom - top + 1, height) - 1;
  // Whole rows are selected to say where, and not to ask for a block to be repeated across them.
  const isWholeRows = left === 0 && right === grid.last.column;
  const column = left + (isWholeRows ? width : fitted(right - left + 1, width)) - 1;
  return [{ from: { line: top, column: left }, to: { line, column } }];
}

export function paste(grid: GridState, text: string): void {
  const block = fromTsv(text);
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 1);
  const isOneValue = block.length === 1 && width === 1;
  const rowFor = (line: number) => grid.rowOn(edgesOf(grid.range).top + line);
  if (!isOneValue && grid.source.takeTable?.(text, rowFor)) return;
  if (!isOneValue && grid.ranges.length > 1) {
    grid.say(_("Nothing was pasted. Select one cell or one block, and paste again."));
    return;
  }

  const ranges = landing(grid, block.length, width);
  const { top, left, bottom } = edgesOf(ranges[0] ?? grid.range);
  const entries = spotsOf(ranges).flatMap((spot) => {
    const row = isOneValue ? block[0] : block[(spot.line - top) % block.length];
    const cell = row?.[isOneValue ? 0 : (spot.column - left) % width];
    return cell === undefined ? [] : { ...spot, text: cell };
  });
  grid.expectRows(bottom + 1);
  grid.select(ranges, isOneValue ? grid.active : { line: top, column: left });
  write(
    grid,
    entries.filter((entry) => isInput(grid, entry)),
  );

  const count = entries.filter((entry) => entry.text && !isInput(grid, entry)).length;
  if (count)
    grid.say(
      ngettext(
        "{count} pasted value was left out: it fell on a result column, or past the last column.",
        "{count} pasted values were left out: they fell on result columns, or past the last column.",
        count,
      ),
    );
}

/** The next row with a fault, going round from the active one, and in it the first cell to blame. */
export function goToFault(grid: GridState): void {
  const { rowCount } = grid.source;
  const line = span(1, rowCount)
    .map((step) => (grid.active.line + step) % rowCount)
    .find((each) => grid.source.rowFault(grid.rowOn(each)));
  if (line === undefined) return;
  const cells = span(0, grid.last.column).map((column) => grid.cellAt({ line, column }));
  const blamed = [cells.findIndex(({ error }) => error), cells.findIndex(({ isFailing }) => isFailing)];
  grid.moveTo({ line, column: blamed.find((column) => column >= 0) ?? grid.active.column });
}
