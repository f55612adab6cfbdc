// A browser may clear a site's storage unless it has promised not to. Safari does after seven days without a visit.
import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { saveAsFile } from "../engine/files";
import { _ } from "../state/language";
import { current } from "../state/session";
import { canSave } from "../state/storage";

const isPromised = signal<boolean | undefined>(undefined);
const installer = signal<(Event & { prompt(): void }) | undefined>(undefined);
addEventListener("beforeinstallprompt", (event) => (installer.value = event as typeof installer.value));

async function ask(): Promise<void> {
  // Firefox prompts, and until that is answered there is no promise.
  isPromised.value = await navigator.storage.persisted();
  isPromised.value ||= await navigator.storage.persist();
}

function install(): void {
  installer.value?.prompt();
  installer.value = undefined;
}

/** Asks for that promise as it appears, and says so where Safari gives none. */
export function Persistence() {
  useEffect(() => {
    ask().catch(() => (isPromised.value = false));
  }, []);
  if (isPromised.value !== false || !canSave.value || !navigator.vendor.startsWith("Apple")) return null;
  return (
    <div class="callout conservative" data-persistence>
      <div>
        <p>
          {installer.value
            ? _(
                "Safari deletes saved cases after a week without a visit. Save the case as a file, or install headloss and save in the installed app.",
              )
            : _(
                "Safari deletes saved cases after a week without a visit. Save the case as a file, or install headloss (Add to Home Screen) and save in the installed app.",
              )}
        </p>
        <div class="buttons">
          <button type="button" onClick={() => saveAsFile(current.value)}>
            {_("Save as file")}
          </button>
          {installer.value && (
            <button type="button" onClick={install}>
              {_("Install")}
            </button>
          )}
        </div>
      </div>
    </div>
  );
}
