import { engine } from "../engine/client";
import { _ } from "../state/language";

/** It floats, so that nothing moves when it goes. */
export function Loading() {
  const state = engine.value;
  if (state.phase !== "loading" || !state.download) return null;
  const { left } = state.download;
  return (
    <p class="downloading">
      {left < 0.05
        ? _("Starting Python…")
        : _("Fetching the calculator: {size} MB left. This happens once.", {
            size: left.toLocaleString([], { minimumFractionDigits: 1, maximumFractionDigits: 1 }),
          })}
    </p>
  );
}
