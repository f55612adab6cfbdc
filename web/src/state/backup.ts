// Every saved case as one file. Restoring adds to what is here, and never replaces it.
import type { Value } from "../replies";
import { isRecord, sameValue } from "./case";
import { data } from "./data";
import { _, ngettext, pgettext } from "./language";
import { isCase, isReadable, newKey, recordsIn } from "./records";
import { fieldAt, fits } from "./schema";
import { readText, writeText } from "./storage";
import { download } from "./transfer";

const LARGEST_BACKUP = 20e6;

/** As stored, so that a newer release's cases count too. */
const savedItems = (): Record<string, Value>[] =>
  recordsIn("saved/")
    .filter((record) => isReadable(record) || record.reason === "newer")
    .map(({ key }) => JSON.parse(readText(key) ?? "{}"));

export function saveBackup(): void {
  const text = JSON.stringify({ format: data.format, saved: savedItems() }, null, 2);
  const name = pgettext("in a file's name", "backup");
  download(`headloss-${name}-${new Date().toISOString().slice(0, 10)}.json`, `${text}\n`, "application/json");
}

/** Undefined if the file is no backup. */
export async function casesInBackup(file: Blob): Promise<Value[] | undefined> {
  try {
    const content: unknown = JSON.parse(await file.slice(0, LARGEST_BACKUP).text());
    return isRecord(content) && Array.isArray(content.saved) ? content.saved : undefined;
  } catch {
    return undefined;
  }
}

function isSound(item: Value): item is Record<string, Value> {
  if (!isRecord(item) || typeof item.format !== "number" || typeof item.updated !== "string") return false;
  if (item.format > data.format || !isCase(item.case)) return isRecord(item.case);
  const { kind, show = {}, ...fields } = item.case;
  return (
    isRecord(show) && Object.entries(fields).every(([name, value]) => fits(fieldAt(kind, [name]), value))
  );
}

/** Says what happened. */
export function restoreBackup(items: Value[]): string {
  const here = savedItems();
  const counts = { restored: 0, known: 0, damaged: 0, refused: 0 };
  for (const item of items) {
    if (!isSound(item)) counts.damaged++;
    else if (here.some((each) => sameValue(each.case, item.case))) counts.known++;
    else if (writeText(newKey("saved/"), JSON.stringify(item))) counts.restored++;
    else counts.refused++;
  }
  const { restored, known, damaged, refused } = counts;
  const parts = [
    ngettext("{count} restored", "{count} restored", restored),
    known && ngettext("{count} already here", "{count} already here", known),
    damaged && ngettext("{count} damaged", "{count} damaged", damaged),
    refused &&
      ngettext(
        "{count} not restored, as storage is full",
        "{count} not restored, as storage is full",
        refused,
      ),
  ];
  return _("Saved cases: {counts}.", { counts: parts.filter(Boolean).join("; ") });
}
