// The one rule for a fetch that failed. A new release removes the old one's files from the host, so the host is asked
// which release it has. If that is another, the remedy is Update. Only otherwise may it be the connection.
import { signal } from "@preact/signals";
import { _ } from "../state/language";
import { BROKEN_OFF, NOT_OURS, NOT_STARTED } from "./protocol";

/** Another release is there to be had. */
export const hasUpdate = signal(false);

/** A fetch failed, and the host has another release. */
export const isOutdated = signal(false);

/** What must be done before the page reloads itself, so that no work is lost. */
export const beforeReload = new Set<() => unknown>();

const LONGEST_CHECK_MS = 5000;
const LONGEST_SAVE_MS = 5000;
const LONGEST_INSTALL_MS = 120_000;
/** Its hash covers all that the page loads. */
const PAGE_SCRIPT = /assets\/page-\w+\.js/;

let checking: Promise<unknown> | undefined;

const pause = (ms: number) => new Promise((proceed) => setTimeout(proceed, ms));

export function workers(): ServiceWorkerContainer | undefined {
  try {
    return navigator.serviceWorker;
  } catch {
    // Merely asking throws where storage is blocked.
    return undefined;
  }
}

async function compareWith(address: string): Promise<void> {
  const response = await fetch(address, { cache: "reload" });
  // An error page, or a hotspot's, names no script of ours.
  const theirs = PAGE_SCRIPT.exec(await response.text())?.[0];
  if (theirs && !document.querySelector(`script[src$="${theirs}"]`))
    isOutdated.value = hasUpdate.value = true;
}

/** For whoever has failed to fetch something. An answer that comes late still sets `isOutdated`. */
export async function checkRelease(): Promise<void> {
  if (isOutdated.peek()) return;
  // A service worker answers for the page from its cache, but never for its own script, which lists the release.
  const addresses = [location.pathname, ...(workers()?.controller ? ["sw.js"] : [])];
  checking ??= Promise.race([Promise.allSettled(addresses.map(compareWith)), pause(LONGEST_CHECK_MS)]);
  await checking;
  checking = undefined;
}

/** What to do about a failed fetch, once `checkRelease` has ended. */
export function advice(reason: string): string {
  if (isOutdated.value)
    return _("A new version of headloss has replaced this one. Update to carry on; your work is kept.");
  if (reason === NOT_STARTED)
    return _(
      "EPANET could not start in this browser. Your model is not the cause. Close other tabs and try again.",
    );
  const inWords = {
    [BROKEN_OFF]: _("The download was interrupted."),
    [NOT_OURS]: _("A different page arrived in place of the file, such as a Wi-Fi login page."),
  }[reason];
  return _("Check your connection and try again. What you typed is kept. ({reason})", {
    reason: inWords ?? reason,
  });
}

/** The same, for a message. If it says to update, the page has that button by then. */
export async function adviceOn(error: unknown): Promise<string> {
  await checkRelease();
  return advice(error instanceof Error ? error.message : String(error));
}

/** The address holds the case, and storage the open files. */
export async function reloadWithWork(): Promise<void> {
  await Promise.race([Promise.allSettled([...beforeReload].map((step) => step())), pause(LONGEST_SAVE_MS)]);
  location.reload();
}

/** Has a service worker with the host's release take over, or a reload would come from the old one's cache. */
async function renewWorker(): Promise<void> {
  const registration = await workers()?.getRegistration();
  if (!registration) return;
  if (!registration.waiting && !registration.installing) await registration.update();
  const worker = registration.installing ?? registration.waiting;
  if (!worker) return;
  await new Promise<void>((done) => {
    const follow = () => {
      if (worker.state === "installed") worker.postMessage({ type: "SKIP_WAITING" });
      if (worker.state === "activated" || worker.state === "redundant") done();
    };
    worker.addEventListener("statechange", follow);
    follow();
  });
}

export const isUpdating = signal(false);

export async function applyUpdate(): Promise<void> {
  isUpdating.value = true;
  await Promise.race([renewWorker().catch(() => "the reload offers it again"), pause(LONGEST_INSTALL_MS)]);
  await reloadWithWork();
}
