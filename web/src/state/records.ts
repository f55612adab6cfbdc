// The cases kept on this device: those the user saved, and drafts of those they did not.
import type { Case } from "../replies";
import { isRecord } from "./case";
import { keysUnder, read, write } from "./storage";
import { hasView } from "./views";

export type Folder = "saved/" | "draft/";

export interface CaseRecord {
  key: string;
  case: Case;
  /** An ISO 8601 time. */
  updated: string;
  /** In a draft: the saved case that it began as, and when that had last been saved. */
  parent?: { key: string; updated: string };
}

export interface Unreadable {
  key: string;
  reason: "newer" | "damaged";
}

export const isCase = (value: unknown): value is Case =>
  isRecord(value) && typeof value.kind === "string" && hasView(value.kind);

export function readRecord(key: string): CaseRecord | Unreadable | undefined {
  const item = read(key);
  if (typeof item !== "object") return item && { key, reason: item };
  if (!isRecord(item.case) || typeof item.updated !== "string") return { key, reason: "damaged" };
  if (!isCase(item.case)) return { key, reason: "newer" };
  return { key, case: item.case, updated: item.updated, parent: item.parent as CaseRecord["parent"] };
}

export const isReadable = (record: CaseRecord | Unreadable | undefined): record is CaseRecord =>
  record !== undefined && "case" in record;

/** The newest first. */
export function recordsIn(folder: Folder): (CaseRecord | Unreadable)[] {
  const time = (record: CaseRecord | Unreadable) => (isReadable(record) ? record.updated : "");
  return keysUnder(folder)
    .flatMap((key) => readRecord(key) ?? [])
    .sort((a, b) => time(b).localeCompare(time(a)));
}

export const newKey = (folder: Folder) => folder + crypto.getRandomValues(new Uint32Array(2)).join("-");

export function writeRecord(
  key: string,
  content: Case,
  parent?: CaseRecord["parent"],
): CaseRecord | undefined {
  const item = { updated: new Date().toISOString(), case: content, parent };
  return write(key, item) ? { key, ...item } : undefined;
}
