// Case files. Python reads them, so the page opens exactly what `headloss run` does.

import type { Case, Opened } from "../replies";
import { textAt } from "../state/case";
import { data } from "../state/data";
import { _ } from "../state/language";
import { problem } from "../state/messages";
import { openCase } from "../state/session";
import { download } from "../state/transfer";
import { hasView } from "../state/views";
import { ask, DownloadError } from "./client";
import { adviceOn } from "./release";

export const fileNameOf = (content: Case) =>
  textAt(content, "title")
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 60) || content.kind;

export function saveAsFile(content: Case): void {
  const whole = { format: data.format, ...content };
  const indented = JSON.stringify(whole, null, 2);
  // The spaces alone could put a long survey past the size of file that opens.
  const text = new Blob([indented]).size < data.largestCase ? indented : JSON.stringify(whole);
  download(`${fileNameOf(content)}.json`, `${text}\n`, "application/json");
}

/** A file as base64. One byte past the limit is enough for Python to refuse it. */
export function contentOf(file: Blob, limit: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file.slice(0, limit + 1));
  });
}

export async function openFile(file: File): Promise<boolean> {
  const reply = await contentOf(file, data.largestCase)
    .then((content) => ask<Opened>({ op: "open", name: file.name, content }))
    .catch(
      async (error: Error): Promise<Opened> => ({
        problem: error instanceof DownloadError ? await adviceOn(error) : error.message,
      }),
    );
  if (reply.case && hasView(reply.case.kind)) {
    openCase(reply.case);
    problem.value = reply.note || undefined;
    return true;
  }
  const reason =
    reply.problem ??
    _("A “{kind}” case runs only on the command line: headloss run.", { kind: reply.case?.kind ?? "" });
  problem.value = `${_("The file could not be opened, and nothing has changed.")} ${reason}`;
  return false;
}
