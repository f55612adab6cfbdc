// Reading and changing a case. A case is never changed in place.
import type { Case, Value } from "../replies";

export type Path = readonly (string | number)[];

export type Values = Record<string, Value | undefined>;

/** The fields that say what a case is and how to show it, and take no part in its calculation. */
const NOT_INPUTS = [
  "kind",
  "format",
  "show",
  "units",
  "title",
  "project",
  "author",
  "date",
  "notes",
  "decimal",
];

export const isInput = ([name]: Path) => !NOT_INPUTS.includes(String(name));

export const isRecord = (value: unknown): value is Record<string, Value> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A path as Python names it: `sections[2].length`. */
export const nameOf = (path: Path) =>
  path.map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step)).join("");

export const pathOf = (name: string): Path =>
  name.match(/[^.[\]]+/g)?.map((step) => (/^\d+$/.test(step) ? +step : step)) ?? [];

/** Whether a name is another, or that of a field nested in it. */
export const isInside = (name: string, outer: string) =>
  name.startsWith(outer) && /^([.[]|$)/.test(name.slice(outer.length));

export function listAt(root: Value, path: Path): Value[] {
  const value = valueAt(root, path);
  return Array.isArray(value) ? value : [];
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce<Value | undefined>(
    (value, step) =>
      typeof value === "object" ? (value as Record<string, Value> | null)?.[step] : undefined,
    root,
  );
}

export function textAt(root: Value, ...path: Path): string {
  const value = valueAt(root, path);
  return typeof value === "object" || value === undefined ? "" : String(value);
}

/** Whether a flag is set. A file or a link may have it as a word. */
export const flagAt = (root: Value, ...path: Path) => /^(true|yes)$/i.test(textAt(root, ...path).trim());

/** A value and a text, by the name of a place. */
export const valueIn = (root: Value, place: string) => valueAt(root, pathOf(place));
export const textIn = (root: Value, place: string) => textAt(root, ...pathOf(place));

/** `links[2].c` is the field `c` of the part `links[2].` */
export const partOf = (place: string) => place.slice(0, place.lastIndexOf(".") + 1);
export const fieldOf = (place: string) => place.slice(place.lastIndexOf(".") + 1);

/** With a value set. A blank one is removed, and so is a record that this leaves empty. */
export const withValue = (current: Case, path: Path, value: Value | undefined) =>
  put(current, path, value) as Case;

/** With several set, each by the name of its place. */
export function withValues(current: Case, values: Values): Case {
  const copies = new Set<Value>();
  return Object.entries(values).reduce(
    (next, [place, value]) => put(next, pathOf(place), value, copies) as Case,
    current,
  );
}

/** Every single value, with its path. */
export function leavesOf(value: Value, path: Path = []): [Path, Value][] {
  if (typeof value !== "object" || !value) return [[path, value]];
  return Object.entries(value).flatMap(([step, item]) =>
    leavesOf(item, [...path, Array.isArray(value) ? Number(step) : step]),
  );
}

/** `copies` are the lists that this change has made. A survey is too long to copy for each of its values. */
function put(
  parent: Value | undefined,
  [step, ...rest]: Path,
  value: Value | undefined,
  copies = new Set<Value>(),
  isKept = false,
): Value | undefined {
  if (step === undefined) return value === "" ? undefined : value;
  // An empty pump is still what makes its section a pump.
  const child = put(valueAt(parent, [step]), rest, value, copies, step === "pump");
  if (typeof step === "number") {
    const items = Array.isArray(parent) ? parent : [];
    const list = copies.has(items) ? items : items.map((item) => item ?? "");
    copies.add(list);
    while (list.length < step) list.push("");
    list[step] = child ?? (rest.length ? {} : "");
    return list;
  }
  const record: Record<string, Value> = { ...(isRecord(parent) ? parent : {}), [step]: child ?? null };
  if (child === undefined) delete record[step];
  return Object.keys(record).length || isKept ? record : undefined;
}

/** Equal, whatever the order of their keys. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => sameValue(value, (b as Record<string, unknown>)[key]))
  );
}
