// What the page remembers about a case's values, beside the case: which came with an example, and which
// typed ones a change of question has set aside. A link or a file holds only the case.
import type { Case, Value } from "../replies";
import {
  fieldOf,
  isInside,
  isRecord,
  nameOf,
  type Path,
  pathOf,
  sameValue,
  type Values,
  valueAt,
  valueIn,
  withValues,
} from "./case";
import { newPlace } from "./differences";
import { fieldAt, fits } from "./schema";

/**
 * `example` marks a value that the user did not type, and `pipe` a pipe just chosen.
 * `to-size` and `to-keep` mark a pipe that was ticked, or unticked, for choosing sizes.
 * The others say why a value was set aside.
 */
export type Topic =
  | "example"
  | "pipe"
  | "gave-way"
  | "method"
  | "unknown"
  | "pump"
  | "offer"
  | "to-size"
  | "to-keep"
  | "name"
  | "pressure-setting"
  | "flow-setting";

export interface Note {
  about: Topic;
  place: string;
  /** The note holds for as long as the place has this value. */
  value?: Value;
  /** What that value took the place of. */
  typed?: Value;
  /** Whether other inputs have changed since. */
  isOutdated?: boolean;
}

export interface Noted {
  case: Case;
  memo: Note[];
}

export interface Change {
  /** Before the step, which may be many keystrokes. */
  before: Noted;
  /** Whether this is a further keystroke of that step. */
  isRunOn: boolean;
  /** The places that were set. */
  places: string[];
  /** The place, if the user set it by its own control. */
  field?: string;
}

/** Gives the case with what else follows from a change. */
export type Rule = (after: Noted, change: Change) => Noted;

export const holdsIn = (content: Case, note: Note) => sameValue(valueIn(content, note.place), note.value);

export const notesOn = ({ case: content, memo }: Noted, about: Topic, within = "") =>
  memo.filter(
    (note) => note.about === about && (!within || isInside(note.place, within)) && holdsIn(content, note),
  );

export const forget = (noted: Noted, about: Topic, within = ""): Noted => ({
  case: noted.case,
  memo: noted.memo.filter((note) => note.about !== about || (within && !isInside(note.place, within))),
});

export const withTyped = (noted: Noted, values: Values): Noted => ({
  case: withValues(noted.case, values),
  memo: noted.memo,
});

/** Sets these values, and remembers the ones that they replace. */
export function setAside(noted: Noted, about: Topic, values: Values): Noted {
  const notes = Object.entries(values)
    .map(([place, value]) => ({ about, place, value, typed: valueIn(noted.case, place) }))
    .filter(({ value, typed }) => !sameValue(value, typed));
  const places = new Set(notes.map(({ place }) => place));
  const others = noted.memo.filter((note) => note.about !== about || !places.has(note.place));
  return { case: withValues(noted.case, values), memo: [...others, ...notes] };
}

/** Puts back what was set aside, except where something else has been typed since. */
export function putBack(noted: Noted, about: Topic, within = ""): Noted {
  const typed = notesOn(noted, about, within).map((note) => [note.place, note.typed]);
  return withTyped(forget(noted, about, within), Object.fromEntries(typed));
}

const sources = new WeakMap<object, Value>();

/** The fields of a row that a new row starts with. Their notes are copied too. */
export function copyOf(row: Value | undefined, isCopied: (name: string) => boolean): Value {
  const copy = Object.fromEntries(
    Object.entries(isRecord(row) ? row : {}).filter(([name]) => isCopied(name)),
  );
  if (row) sources.set(copy, row);
  return copy;
}

function* groupsIn(value: Value, path: Path = []): Generator<[Record<string, Value>, Path]> {
  if (isRecord(value)) yield [value, path];
  if (typeof value !== "object" || !value) return;
  for (const [step, item] of Object.entries(value))
    yield* groupsIn(item, [...path, Array.isArray(value) ? Number(step) : step]);
}

/** The notes of each row that `after` has unchanged or has copied, wherever it is now. */
export function notesOfSameRows({ case: before, memo }: Noted, after: Case): Note[] {
  const byRow = new Map<Value | undefined, Note[]>();
  for (const note of memo) {
    const row = valueAt(before, pathOf(note.place).slice(0, -1));
    byRow.set(row, [...(byRow.get(row) ?? []), note]);
  }
  byRow.delete(undefined);
  return [...groupsIn(after)].flatMap(([row, path]) =>
    (byRow.get(row) ?? byRow.get(sources.get(row)) ?? []).map((note) => ({
      ...note,
      place: nameOf([...path, fieldOf(note.place)]),
    })),
  );
}

/** One for each topic and place. The later wins. */
export const distinct = (notes: Note[]) => [
  ...new Map(notes.map((note) => [`${note.about} ${note.place}`, note])).values(),
];

/** Each note goes where its row goes. */
export function followRows(before: Noted, after: Case): Note[] {
  if (!before.memo.length) return [];
  const moved = before.memo.flatMap((note) => {
    const path = newPlace(pathOf(note.place), before.case, after);
    return path ? { ...note, place: nameOf(path) } : [];
  });
  return distinct([...notesOfSameRows(before, after), ...moved]);
}

/** From storage, which may hold anything. */
export function readMemo(kind: string, stored: unknown): Note[] | undefined {
  const isNote = (note: unknown) =>
    isRecord(note) &&
    typeof note.place === "string" &&
    fits(fieldAt(kind, pathOf(note.place)), note.typed ?? "");
  return Array.isArray(stored) ? stored.filter(isNote) : undefined;
}
