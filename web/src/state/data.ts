import { inflateSync, strFromU8, strToU8 } from "fflate";
import type { Fields, PageData } from "../replies";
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

export const fieldsOf = (kind: string): Fields | undefined =>
  [data.kinds, data.options].find((each) => Object.hasOwn(each, kind))?.[kind];
