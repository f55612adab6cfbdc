// `<html data-engine>`, by which a program that drives the page knows that the answer on screen is final.
import { effect, signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { enginePhase } from "./client";

const rewrites = signal(0);

/** Runs a change that waits for Python. Until it ends, the answer on screen is to a case about to be replaced. */
export async function whileRewriting(change: () => Promise<void>): Promise<void> {
  rewrites.value++;
  try {
    await change();
  } finally {
    rewrites.value--;
  }
}

/** Marks the page as ready once the view `isSettled`, and nothing is being rewritten. */
export function useReadiness(isSettled: boolean): void {
  useLayoutEffect(
    () =>
      effect(() => {
        const isBusy = enginePhase.value === "ready" && (!isSettled || rewrites.value > 0);
        document.documentElement.dataset.engine = isBusy ? "loading" : enginePhase.value;
      }),
    [isSettled],
  );
}
