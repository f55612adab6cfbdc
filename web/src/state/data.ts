import { inflateSync, strFromU8, strToU8 } from "fflate";
import type { Field, Fields, PageData } from "../replies";
import { spoken } from "./language";

declare const PAGE_DATA: string;

/** Written into the bundle by the wheel of the same build. */
export const data: PageData = JSON.parse(strFromU8(inflateSync(strToU8(atob(PAGE_DATA), true))));

function overlay(english: Record<string, object | string>, changes: object): void {
  for (const [place, change] of Object.entries(changes))
    if (typeof change === "string") english[place] = change;
    else overlay(english[place] as typeof english, change);
}
overlay(data as never, spoken.catalog?.data ?? {});

// Each field comes once, and forms, groups and lists have its number.
const numbered = (number: unknown) => data.fields[number as number] as Field;
const byName = (numbers: unknown): Fields =>
  Object.fromEntries((numbers as number[]).map(numbered).map((field) => [field.name, field]));
for (const field of data.fields) {
  if (field.type === "group") field.fields = byName(field.fields);
  if (field.type === "list") field.item = numbered(field.item);
}
for (const forms of [data.kinds, data.options])
  for (const [name, numbers] of Object.entries(forms)) forms[name] = byName(numbers);

export const fieldsOf = (kind: string): Fields | undefined =>
  [data.kinds, data.options].find((each) => Object.hasOwn(each, kind))?.[kind];
