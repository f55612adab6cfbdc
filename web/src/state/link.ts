// A case as an address: #/pipe?flow=200+gpm&diameter=3.048+in&c=140. A fragment never reaches a server.

import type { Case, Field, Value } from "../replies";
import { isRecord, withValue } from "./case";
import { data, fieldsOf } from "./data";
import { EMBED_KEYS } from "./embedding";
import { _ } from "./language";
import { checksum, pack, unpack } from "./packing";
import { fieldAt, fits, holdsField, takesText } from "./schema";
import { isView, VIEWS, type View } from "./views";

export interface Place {
  view: View;
  /** Absent when the link names only a view. */
  case?: Case;
  /** For the opening example, in that event. */
  units?: string;
}

export class LinkError extends Error {}

const LONGEST_PLAIN = 1000;
const TOO_LONG = _("The link is longer than 2 MB, the limit for a case.");
const DAMAGED = _(
  "The link is damaged, and may have been cut short. Ask the sender for the link again, or for the case as a file.",
);

// Commas and slashes are safe in a fragment, and keep it readable. Brackets and stars end a link in Markdown.
const encode = (text: string) =>
  new URLSearchParams({ "": text }).toString().slice(1).replaceAll("%2F", "/").replaceAll("*", "%2A");

/** A case as names and texts, for a link's query or an element's attributes. */
export const pairsOf = (current: Case) =>
  Object.entries(current).flatMap(([name, value]): [string, string][] => {
    if (name === "kind" || name === "format" || value === null) return [];
    if (name === "show" && isRecord(value))
      return Object.entries(value).map(([field, unit]) => [`show.${field}`, String(unit)]);
    return [[name, typeof value === "object" ? JSON.stringify(value) : String(value)]];
  });

const partsOf = (current: Case) => pairsOf(current).map(([name, text]) => `${name}=${encode(text)}`);

export const fitsInLink = (current: Case) => partsOf(current).join("&").length <= data.largestCase;

/** A case that no link could bring back is left out, so that a reload opens the one stored. */
export function toFragment(view: View, current: Case): string {
  const parts = partsOf(current);
  const plain = parts.join("&");
  if (plain.length > data.largestCase) return `#/${view}`;
  const packed = plain.length > LONGEST_PLAIN && pack(plain);
  const body = packed ? [`packed=${packed}`, `check=${checksum(packed)}`] : parts;
  // Mail and chat programs take a final point or comma for punctuation, so the format goes last.
  return `#/${view}?${[...body, `format=${data.format}`].join("&")}`;
}

export function fromFragment(fragment: string): Place | undefined {
  if (fragment.length > data.largestCase) throw new LinkError(TOO_LONG);
  const [, view = "", query = ""] = /^#?\/?([^?]*?)\/?(?:\?(.*))?$/s.exec(fragment) ?? [];
  if (!view && !query) return undefined;
  const given = readQuery(query);
  checkFormat(given.get("format"));
  const namesOnlyTheView =
    !query ||
    (given.has("embed") && [...given.keys()].every((key) => key === "units" || EMBED_KEYS.includes(key)));
  for (const key of ["format", ...EMBED_KEYS]) given.delete(key);
  if (!isView(view)) throw new LinkError(_("There is no view called “{name}”.", { name: view.slice(0, 40) }));
  // Any other units make it a case, so that Python says what is wrong with them.
  const units = given.get("units");
  if (namesOnlyTheView && ["", "us", "si"].includes(units?.toLowerCase() ?? ""))
    return { view, units: units?.toLowerCase() };

  const { kind } = VIEWS[view];
  const fields = fieldsOf(kind) ?? {};
  let found: Case = { kind };
  for (const [key, text] of unpacked(given)) {
    const name = key.replace(/^show\./, "");
    if (key === "kind" && text === kind) continue;
    const field = fieldAt(kind, [key]);
    if (field) found = withValue(found, [key], valueFor(field, text));
    else if (name !== key && holdsField(fields, name)) found = withValue(found, ["show", name], text);
    else throw new LinkError(_("“{name}” is not a field of this view.", { name: key.slice(0, 40) }));
  }
  return { view, case: found };
}

function unpacked(given: Map<string, string>): Map<string, string> {
  const packed = given.get("packed");
  if (packed === undefined) return given;
  if (checksum(packed) !== given.get("check")) throw new LinkError(DAMAGED);
  let query: string | undefined;
  try {
    query = unpack(packed, data.largestCase);
  } catch {
    throw new LinkError(DAMAGED);
  }
  if (query === undefined) throw new LinkError(TOO_LONG);
  return new Map([
    ...readQuery(query),
    ...[...given].filter(([name]) => name !== "packed" && name !== "check"),
  ]);
}

function valueFor(field: Field, text: string): Value {
  if (!text || field.type === "quantity" || field.type === "choice" || field.type === "text") return text;
  if (takesText(field) && !text.startsWith("[")) return text;
  try {
    const value: Value = JSON.parse(text);
    if (fits(field, value)) return value;
  } catch {
    throw new LinkError(DAMAGED);
  }
  throw new LinkError(
    _("“{name}” in the link contains a value that this view has no field for.", { name: field.name }),
  );
}

function readQuery(query: string): Map<string, string> {
  // A lone % is a hand-typed per cent. Half an escape means that the link was cut.
  const escaped = query.replace(/%(?![0-9a-f])/gi, "%25");
  try {
    decodeURIComponent(escaped);
  } catch {
    throw new LinkError(DAMAGED);
  }
  const given = new Map<string, string>();
  for (const [name, text] of new URLSearchParams(escaped)) {
    if (given.has(name))
      throw new LinkError(_("The link gives “{name}” twice.", { name: name.slice(0, 40) }));
    given.set(name, text);
  }
  return given;
}

function checkFormat(format: string | undefined): void {
  if (format === undefined) return;
  if (!/^[1-9]\d*$/.test(format))
    throw new LinkError(_("The link's format number is damaged. Ask the sender for the link again."));
  if (Number(format) > data.format)
    throw new LinkError(_("The link is from a newer version of headloss. Update headloss to open it."));
}
