import type { Fields, PageData } from "../replies";

declare const PAGE_DATA: PageData;

/** Written into the bundle by the wheel of the same build. */
export const data = PAGE_DATA;

export const fieldsOf = (kind: string): Fields | undefined =>
  kind === "table" ? data.tableFields : Object.hasOwn(data.kinds, kind) ? data.kinds[kind] : undefined;
