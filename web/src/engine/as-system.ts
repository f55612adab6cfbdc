// Python writes a system's rows from a table, a pipeline, pasted text or a form.
import type { Opened } from "../replies";
import { fieldOf, leavesOf, nameOf, valueAt } from "../state/case";
import { differences } from "../state/differences";
import { isFromExample } from "../state/examples";
import { _ } from "../state/language";
import { type Note, notesOn } from "../state/memo";
import { announce, problem } from "../state/messages";
import { restoreCoefficients } from "../state/methods";
import { amend, openCase, work } from "../state/session";
import { ask } from "./client";
import { adviceOn } from "./release";

export const askForRows = (request: object) =>
  ask<Opened>(request).catch(async (error): Promise<Opened> => ({ problem: await adviceOn(error) }));

export async function openAsSystem(request: object): Promise<void> {
  const reply = await askForRows(request);
  problem.value = reply.problem;
  if (!reply.case) return;
  const { case: content, note } = reply;
  openCase(note ? { ...content, notes: note } : content);
  announce(_("Opened as a system."));
  scrollTo(0, 0);
}

/** A C that is an example's stays so, and one that a change of method has set aside can still come back. */
export async function continueAsSystem(): Promise<void> {
  const line = work.peek();
  const setAside = new Set(notesOn(line, "method").map(({ place }) => fieldOf(place)));
  const earlier: Opened = setAside.size
    ? await askForRows({ op: "system", case: restoreCoefficients(line).case })
    : {};
  await openAsSystem({ op: "system", case: line.case });
  const system = work.peek();
  if (system.case.kind !== "system") return;

  const toRestore = differences(earlier.case ?? system.case, system.case)
    .filter((path) => setAside.has(String(path.at(-1))))
    .map((path): Note => {
      const [typed, value] = [valueAt(earlier.case, path), valueAt(system.case, path)];
      return { about: "method", place: nameOf(path), typed, value };
    });
  const cs = leavesOf(line.case).filter(([path]) => path.at(-1) === "c");
  const typedCs = cs.filter(([path]) => !isFromExample(line, nameOf(path))).map(([, value]) => value);
  const borrowed = leavesOf(system.case)
    .filter(
      ([path, value]) => path.at(-1) === "c" && cs.some(([, c]) => c === value) && !typedCs.includes(value),
    )
    .map(([path, value]): Note => ({ about: "example", place: nameOf(path), value }));
  amend({ case: system.case, memo: [...system.memo, ...toRestore, ...borrowed] });
}
