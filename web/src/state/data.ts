import type { Fields, PageData } from "../replies";

declare const PAGE_DATA: PageData;

/** Written into the bundle by the wheel of the same build. */
export const data = PAGE_DATA;

export const fieldsOf = (kind: string): Fields | undefined =>
  [data.kinds, data.options].find((each) => Object.hasOwn(each, kind))?.[kind];
