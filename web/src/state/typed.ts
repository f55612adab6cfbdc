// A case's inputs as they were typed, in words.

import type { Case, Value } from "../replies";
import { flagAt, isInput, isRecord, nameOf, type Path } from "./case";
import { data } from "./data";
import { _, ngettext } from "./language";
import { describePlace, fieldAt } from "./schema";
import { shownUnit } from "./units";

/** For a number that a reader with the other decimal mark would misread: its value, written so that none can. */
type ReadAs = (place: string) => string | undefined;

/** A longer list of points is a survey, which would fill pages. */
const MOST_POINTS_LISTED = 60;

/** What these hold needs no label before it. */
const SELF_EVIDENT = ["type", "valve", "outlets", "fire"];

export function inWords(kind: string, path: Path, value: Value, readAs?: ReadAs): string {
  const inner = (step: string | number, item: Value | undefined) =>
    inWords(kind, [...path, step], item ?? "", readAs);
  const field = fieldAt(kind, path);
  if (field?.type === "choice")
    return field.options.find(([option]) => option === value)?.[1] ?? String(value);
  if (path[0] === "series" && typeof value === "string")
    return data.series.find(({ id }) => id === value)?.name ?? value;
  if (field?.type === "flag") return flagAt(value) ? _("yes") : _("no");
  if (Array.isArray(value) && field?.type === "group")
    return _("{head} at {flow}", { flow: inner(0, value[0]), head: inner(1, value[1]) });
  const item = field?.type === "list" ? field.item : undefined;
  const isOfPoints = item?.type === "group" && item.isPositional;
  if (Array.isArray(value) && isOfPoints && value.length > MOST_POINTS_LISTED)
    return ngettext(
      "{count} point, from {first} to {last} (the case file has it)",
      "{count} points, from {first} to {last} (the case file lists them all)",
      value.length,
      { first: inner(0, value[0]), last: inner(value.length - 1, value.at(-1)) },
    );
  if (Array.isArray(value) && (isOfPoints || item?.type === "text"))
    return value.map((item, index) => inner(index, item)).join(", ");
  if (Array.isArray(value)) return value.map((item, index) => `(${inner(index, item)})`).join(" ");
  const plain = readAs?.(nameOf(path));
  if (plain) return shownUnit(`${value} (= ${plain})`);
  if (!isRecord(value)) return field?.type === "quantity" ? shownUnit(String(value)) : String(value);
  // In the form's order, whichever was typed first.
  const order = field?.type === "group" ? Object.keys(field.fields) : [];
  return Object.entries(value)
    .sort(([one], [other]) => order.indexOf(one) - order.indexOf(other))
    .map(([name, item]) =>
      SELF_EVIDENT.includes(name)
        ? inner(name, item)
        : _("{label}: {value}", {
            label: fieldAt(kind, [...path, name])?.label ?? name,
            value: inner(name, item),
          }),
    )
    .join("; ");
}

/** One row for each field, and for each item of a list. */
export const typedInputs = (content: Case, readAs?: ReadAs): [label: string, text: string][] =>
  Object.entries(content)
    .filter(([name]) => isInput([name]))
    .flatMap(([name, value]) =>
      Array.isArray(value)
        ? value.map((item, index): [Path, Value] => [[name, index], item])
        : [[[name], value] as [Path, Value]],
    )
    .map(([path, value]) => [describePlace(content.kind, path), inWords(content.kind, path, value, readAs)]);
