import { hasUpdate, isOutdated } from "../engine/release";
import { troublesShown, UpdateButton } from "../parts/fetch-trouble";
import { Icon } from "../parts/icon";
import { _ } from "../state/language";
import { offline } from "./offline";

const WORDS = {
  pending: _("Not yet ready for offline use"),
  ready: _("Ready for offline use"),
  interrupted: _("Not ready for offline use: the download was interrupted. Reload when you are back online."),
  unavailable: _("Offline use is not available in this browser or at this address"),
};

export function OfflineStatus() {
  return (
    <span role="status" class={offline.value === "ready" ? "ink-good" : undefined}>
      {offline.value === "ready" && <Icon name="tick" />} {WORDS[offline.value]}
    </span>
  );
}

export function UpdateOffer() {
  if (!hasUpdate.value || (isOutdated.value && troublesShown.value > 0)) return null;
  return (
    <div class="callout banner" role="status">
      <Icon name="info" />
      <p>{_("A new version of headloss is ready. Updating keeps what you typed.")}</p>
      <UpdateButton />
    </div>
  );
}
