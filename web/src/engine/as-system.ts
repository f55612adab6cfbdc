// Python writes a system's rows from a table, a pipeline, pasted text or a form.
import type { Opened } from "../replies";
import { _ } from "../state/language";
import { announce, problem } from "../state/messages";
import { openCase } from "../state/session";
import { ask } from "./client";

export const askForRows = (request: object) =>
  ask<Opened>(request).catch(
    (error: Error): Opened => ({
      problem: _("Check your connection, and try again. ({reason})", { reason: error.message }),
    }),
  );

export async function openAsSystem(request: object): Promise<void> {
  const reply = await askForRows(request);
  problem.value = reply.problem;
  if (!reply.case) return;
  const { case: content, note } = reply;
  openCase(note ? { ...content, notes: note } : content);
  announce(_("Opened as a system."));
  scrollTo(0, 0);
}
