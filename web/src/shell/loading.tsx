import { engine } from "../engine/client";

/** It floats, so that nothing moves when it goes. */
export function Loading() {
  const state = engine.value;
  if (state.phase !== "loading" || !state.download) return null;
  const { left } = state.download;
  return (
    <p class="downloading">
      {left < 0.05
        ? "Starting Python…"
        : `Fetching the calculator: ${left.toLocaleString([], { minimumFractionDigits: 1, maximumFractionDigits: 1 })} MB left. This happens once.`}
    </p>
  );
}
