// A case with many scenarios is solved in short steps, so that a keystroke never waits behind more than one.
import { signal } from "@preact/signals";
import type { Case, Headway } from "../replies";
import { ask } from "./client";

/** Of the case on screen. It is apart from the answer, so that a step draws only the bar again. */
export const headway = signal<Headway | undefined>(undefined);

const PAUSE_FOR_TYPING_MS = 250;

const pause = (time: number) => new Promise((resolve) => setTimeout(resolve, time));

/** Has Python go on from `start`, and then calls `askAgain`. The function returned stops it. */
export function finishWork(content: Case, start: Headway, askAgain: () => void): () => void {
  let isStopped = false;

  async function advance() {
    let [now, setbacks] = [start, 0];
    await pause(PAUSE_FOR_TYPING_MS);
    while (!isStopped && now.done < now.total) {
      const next = await ask<Headway>({ op: "advance", case: content });
      if (!isStopped) headway.value = next;
      // Embedded calculators share one Python, and each may undo the other's work. One must stand back.
      if (next.done <= now.done) await pause(Math.random() * PAUSE_FOR_TYPING_MS * 2 ** setbacks++);
      now = next;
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
