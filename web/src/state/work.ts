// Never losing work. Every edit goes to a draft, and opening another case starts another draft.
import type { Case, System } from "../replies";
import { sameValue } from "./case";
import { type CaseRecord, isCase, isReadable, newKey, readRecord, recordsIn, writeRecord } from "./records";
import { canSave, read, remove, write } from "./storage";
import { isView, type View } from "./views";

export const MOST_DRAFTS = 50;

interface Origin {
  draft?: CaseRecord;
  parent?: CaseRecord["parent"];
}

/** Where each kind's case in this tab is stored. */
const origins: Record<string, Origin> = {};

interface Preferences {
  units?: System;
  view?: View;
}

function readPreferences(): Preferences {
  const item = read("preferences");
  const { units, view } = typeof item === "object" ? item : { units: null, view: null };
  return {
    units: units === "us" || units === "si" ? units : undefined,
    view: typeof view === "string" && isView(view) ? view : undefined,
  };
}

export const preferences = readPreferences();

export const rememberPreferences = (change: Preferences) =>
  write("preferences", { ...readPreferences(), ...change });

export function lastCase(kind: string): Case | undefined {
  const item = read(`last/${kind}`);
  return typeof item === "object" && isCase(item.case) && item.case.kind === kind ? item.case : undefined;
}

export function remember(shown: Case, view: View): void {
  write(`last/${shown.kind}`, { case: shown });
  rememberPreferences({ view });
}

const holding = (folder: "saved/" | "draft/", wanted: Case | undefined) =>
  recordsIn(folder)
    .filter(isReadable)
    .find((record) => sameValue(record.case, wanted));

export function rememberUnlessWorkIsUnsaved(linked: Case, view: View): void {
  if (!holding("draft/", lastCase(linked.kind))) remember(linked, view);
}

/** A case that is already stored, as after a reload, carries on where it was. */
export function trackOpened(
  opened: Case,
  record = holding("draft/", opened) ?? holding("saved/", opened),
): void {
  const isSaved = record?.key.startsWith("saved/");
  origins[opened.kind] =
    record && isSaved
      ? { parent: { key: record.key, updated: record.updated } }
      : { draft: record, parent: record?.parent };
}

function isUntouched(record: { key: string; updated: string } | undefined): record is CaseRecord {
  const stored = record && readRecord(record.key);
  return isReadable(stored) && stored.updated === record?.updated;
}

export function trackEdit(edited: Case, view: View): void {
  const { draft, parent } = origins[edited.kind] ?? {};
  // If another tab has written to our draft, it is that tab's now.
  const key = isUntouched(draft) ? draft.key : undefined;
  const written = writeRecord(key ?? newKey("draft/"), edited, parent);
  origins[edited.kind] = { draft: written ?? draft, parent };
  if (!written) return;
  canSave.value = true;
  if (!key) for (const old of recordsIn("draft/").filter(isReadable).slice(MOST_DRAFTS)) remove(old.key);
  remember(edited, view);
}

/** The saved case that this kind's case began as, if it still exists. */
export function savedOriginal(kind: string): CaseRecord | undefined {
  const key = origins[kind]?.parent?.key;
  const record = key ? readRecord(key) : undefined;
  return isReadable(record) ? record : undefined;
}

export function save(content: Case, asNew: boolean): "saved" | "saved-beside" | "failed" {
  const { draft, parent } = origins[content.kind] ?? {};
  const wantsReplace = !asNew && savedOriginal(content.kind) !== undefined;
  const replaces = wantsReplace && isUntouched(parent);
  const record = writeRecord(replaces ? parent.key : newKey("saved/"), content);
  if (!record) return "failed";
  if (isUntouched(draft)) remove(draft.key);
  trackOpened(content, record);
  return wantsReplace && !replaces ? "saved-beside" : "saved";
}
