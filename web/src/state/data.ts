import { inflateSync, strFromU8, strToU8 } from "fflate";
import type { Fields, PageData } from "../replies";

declare const PAGE_DATA: string;

/** Written into the bundle by the wheel of the same build. */
export const data: PageData = JSON.parse(strFromU8(inflateSync(strToU8(atob(PAGE_DATA), true))));

export const fieldsOf = (kind: string): Fields | undefined =>
  [data.kinds, data.options].find((each) => Object.hasOwn(each, kind))?.[kind];
