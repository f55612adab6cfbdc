// A case with many scenarios is solved in short steps, so that a keystroke never waits behind more than one.
import { signal } from "@preact/signals";
import type { Case, Headway } from "../replies";
import { ask } from "./client";

/** Of the case on screen. It is apart from the answer, so that a step draws only the bar again. */
export const headway = signal<Headway | undefined>(undefined);

const PAUSE_FOR_TYPING_MS = 250;

/** Has Python go on from `start`, and then calls `askAgain`. The function returned stops it. */
export function finishWork(content: Case, start: Headway, askAgain: () => void): () => void {
  let isStopped = false;

  async function advance() {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_FOR_TYPING_MS));
    let now = start;
    while (!isStopped && now.done < now.total) {
      now = await ask<Headway>({ op: "advance", case: content });
      if (!isStopped) headway.value = now;
    }
  }

  headway.value = start;
  // After a fault, the answer goes on with the work, and reports the fault if it comes again.
  advance()
    .catch(() => "ask again")
    .then(() => isStopped || askAgain());
  return () => {
    isStopped = true;
  };
}
