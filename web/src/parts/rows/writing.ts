// Writing cells into the case: one key in one cell, or many cells as one step.
import type { Case, Value } from "../../replies";
import { listAt, sameValue, type Values, valueIn, withValue, withValues } from "../../state/case";
import { _, ngettext } from "../../state/language";
import { followRows, type Noted } from "../../state/memo";
import { announce } from "../../state/messages";
import { followNames } from "../../state/node-names";
import { askForSize } from "../../state/pipes";
import { fieldAt } from "../../state/schema";
import { amend, current, editNoted, offerUndo, step, work } from "../../state/session";
import { continuesRun } from "../../state/steps";
import { changeList } from "../fields/changes";
import { lastEdited } from "../fields/form";
import { convertExample } from "../fields/rewriting";
import { hasOwnUnit, joinUnit } from "../fields/unit-text";
import { fieldOfColumn } from "./columns";
import type { InputColumn } from "./list";
import type { Rows } from "./use-rows";

export interface Entry {
  row: number;
  /** None, for a result. */
  column: InputColumn | undefined;
  text: string;
  /** For a bare number. */
  unit: string;
}

/** The fields behind each text that a cell has shown for them, so that a copy of it gives the same. */
export const spellings = new Map<string, Values>();

/** The cell that was typed in last. It shows its text for as long as that stands for the value in the case. */
export const typed = { name: "", text: "", value: undefined as Value | undefined };

export function mostRows({ list }: Rows): number {
  const field = fieldAt(current.value.kind, [list.name]);
  return field?.type === "list" ? field.maximum : 0;
}

/** With rows as far as `last`: first those that it implies, and then new ones. */
export function withRowsTo({ list }: Rows, last: number, content: Case = current.value): Case {
  const listed = listAt(content, [list.name]);
  if (last < listed.length) return content;
  const grown = [...listed, ...(list.implied?.() ?? [])].slice(0, last + 1);
  while (grown.length <= last) grown.push(list.next(grown).row);
  return withValue(content, [list.name], grown);
}

function grownTo(rows: Rows, last: number): Noted {
  const before = work.peek();
  const next = withRowsTo(rows, last, before.case);
  return next === before.case ? before : { case: next, memo: followRows(before, next) };
}

/** The row's fields that this text sets. None, if a flag cannot be read from it. It replaces no field that `isGiven` with it. */
function valuesOf(
  rows: Rows,
  column: InputColumn,
  text: string,
  unit: string,
  isGiven?: (place: string) => boolean,
): Values | undefined {
  const { place } = column;
  if (fieldOfColumn(rows, column)?.type === "flag") {
    if (/^(true|yes|x|1)$/i.test(text.trim())) return { [place]: true };
    return /^(false|no|0|)$/i.test(text.trim()) ? { [place]: undefined } : undefined;
  }
  const spelt = column.spelling && spellings.get(text);
  const replaced = text.trim() || column.spelling ? (column.replaces?.(text) ?? []) : [];
  return {
    ...Object.fromEntries(replaced.filter((name) => !isGiven?.(name)).map((name) => [name, undefined])),
    [place]: spelt ? undefined : joinUnit(text, unit) || undefined,
    ...spelt,
  };
}

const within = (row: string, values: Values): Values =>
  Object.fromEntries(Object.entries(values).map(([place, value]) => [`${row}.${place}`, value]));

export function typeCell(rows: Rows, { row, column, text, unit }: Entry): void {
  const own = column && valuesOf(rows, column, text, unit);
  if (!own) return;
  const name = `${rows.list.name}[${row}].${column.place}`;
  const values = within(`${rows.list.name}[${row}]`, own);
  const base = grownTo(rows, row);
  Object.assign(typed, { name, text, value: values[name] });
  lastEdited.name = name;
  // A name can be followed only from a row that has it.
  if (row >= rows.listed && row < rows.all.length && valueIn(base.case, name)) amend(base);
  editNoted({ case: withValues(base.case, values), memo: base.memo }, name, [name]);
  if (unit && hasOwnUnit(text)) convertExample(name);
}

/** The keys in one cell are one step, which has all that followed from them: a new row, or a material that gave way. */
export function untypeCell({ list }: Rows, row: number, place: string): void {
  if (continuesRun(current.peek().kind, `${list.name}[${row}].${place}`)) step("past");
}

interface Tally {
  changed: Set<number>;
  unsuited: Set<number>;
  unread: number;
  beyond: Set<number>;
}

function sentencesOn({ changed, unsuited, unread, beyond }: Tally, most: number): string {
  const counted = (count: number, say: (count: number) => string) => (count ? say(count) : "");
  return [
    counted(changed.size, (count) => ngettext("Changed {count} row.", "Changed {count} rows.", count)) ||
      _("Nothing was changed."),
    counted(unsuited.size, (count) =>
      ngettext(
        "{count} row does not have this field, so its value was left out.",
        "{count} rows do not have this field, so their values were left out.",
        count,
      ),
    ),
    counted(unread, (count) =>
      ngettext(
        "{count} value was left out, because it is not valid in its column.",
        "{count} values were left out, because they are not valid in their columns.",
        count,
      ),
    ),
    counted(beyond.size, (count) =>
      ngettext(
        "{count} row was left out, because the list holds at most {most}.",
        "{count} rows were left out, because the list holds at most {most}.",
        count,
        { most },
      ),
    ),
  ]
    .filter(Boolean)
    .join(" ");
}

/** As one step of Undo. It says what it changed, and what it could not take. */
export function writeCells(rows: Rows, entries: Entry[]): void {
  const { name } = rows.list;
  const most = mostRows(rows);
  const needsRow = ({ row, column, text }: Entry) => column && text.trim() && row < most;
  const last = entries.reduce((far, entry) => (needsRow(entry) ? Math.max(far, entry.row) : far), -1);
  const base = grownTo(rows, last);
  const grown = [...listAt(base.case, [name])];
  const tally: Tally = { changed: new Set(), unsuited: new Set(), unread: 0, beyond: new Set() };
  const values: Values = {};
  const given = new Set(
    entries.filter(({ text }) => text.trim()).map(({ row, column }) => `${row} ${column?.place}`),
  );

  for (const { row, column, text, unit } of entries) {
    const isGiven = (place: string) => given.has(`${row} ${place}`);
    const [item, own] = [grown[row], column && valuesOf(rows, column, text, unit, isGiven)];
    const isTaken = item && own && column && (column.suits?.(item) !== false || valueIn(item, column.place));
    if (isTaken) {
      const differing = Object.entries(own).filter(
        ([place, value]) => !sameValue(valueIn(item, place), value),
      );
      Object.assign(values, within(`${name}[${row}]`, Object.fromEntries(differing)));
      // What suits the row may follow from its earlier cells.
      grown[row] = withValues(item as Case, own);
      if (differing.length || row >= rows.all.length) tally.changed.add(row);
    } else if (!text.trim()) continue;
    else if (row >= most) tally.beyond.add(row);
    else if (!own) tally.unread++;
    else tally.unsuited.add(row);
  }

  const said = sentencesOn(tally, most);
  if (!tally.changed.size) {
    announce(said);
    return;
  }
  const before = current.peek();
  const next = followNames(base, { case: withValues(base.case, values), memo: base.memo });
  const places = Object.keys(values).filter((place) => values[place] || valueIn(before, place));
  // Each “?” asks for its size, as if it had been typed alone.
  const asked = places.reduce(
    (noted, field) => askForSize(noted, { before: base, isRunOn: false, places, field }),
    next,
  );
  editNoted(asked, undefined, places);
  offerUndo(said);
}

export function removeRows(rows: Rows, indices: number[]): void {
  const gone = new Set(indices.filter((index) => index < rows.listed));
  const implied = indices.filter((index) => index >= rows.listed && index < rows.all.length).length;
  if (gone.size) changeList([rows.list.name], (items) => items.filter((_item, at) => !gone.has(at)));
  const isStillNamed = (rows.list.implied?.().length ?? 0) > rows.all.length - rows.listed;
  const kept = implied || isStillNamed ? _("A node stays in the list while a link uses it.") : "";
  if (gone.size)
    offerUndo(`${ngettext("Removed {count} row.", "Removed {count} rows.", gone.size)} ${kept}`.trim());
  else if (kept) announce(kept);
}
