import type { Signal } from "@preact/signals";
import type { Progress } from "../replies";

export function ProgressBar({
  progress,
  cancel,
}: {
  progress: Signal<Progress | undefined>;
  cancel(): void;
}) {
  if (!progress.value) return null;
  const { stage, share } = progress.value;
  return (
    <div class="working">
      <label>
        {stage}… {Math.floor(100 * share)} %
        <progress value={share} />
      </label>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}
