// The page's side of the service worker: becoming ready for offline use, and updating.
import { signal } from "@preact/signals";
import { wanted } from "../state/choosing-language";
import { keepLanguage } from "./languages";

export const offline = signal<"pending" | "ready" | "interrupted" | "unavailable">("pending");

/** `waiting` has been fetched and is on offer. `applied` was accepted in another tab. */
export const update = signal<"none" | "waiting" | "applied">("none");

const CHECK_EVERY_MS = 60 * 60 * 1000;

let registration: ServiceWorkerRegistration | undefined;
let isStarted = false;
let wantsReload = false;

function workers(): ServiceWorkerContainer | undefined {
  try {
    return navigator.serviceWorker;
  } catch {
    // Merely asking throws where storage is blocked.
    return undefined;
  }
}

export const isControlled = () => Boolean(workers()?.controller);

export function startOffline(): void {
  if (isStarted) return;
  isStarted = true;
  const container = workers();
  if (!container) {
    offline.value = "unavailable";
    return;
  }
  let wasControlled = isControlled();
  container.addEventListener("controllerchange", () => {
    if (wantsReload) location.reload();
    else if (wasControlled) update.value = "applied";
    wasControlled = true;
  });
  container.ready.then(becomeReady, () => (offline.value = "unavailable"));

  let checkedAt = Date.now();
  const check = () => {
    checkedAt = Date.now();
    register(container);
  };
  check();
  addEventListener("online", check);
  document.addEventListener("visibilitychange", () => {
    const isDue = offline.value === "interrupted" || Date.now() - checkedAt > CHECK_EVERY_MS;
    if (!document.hidden && isDue) check();
  });
}

async function register(container: ServiceWorkerContainer): Promise<void> {
  try {
    registration = await container.register("sw.js");
    registration.onupdatefound = () => watch(registration?.installing);
    watch(registration.installing ?? registration.waiting);
    if (registration.active) await registration.update();
  } catch (error) {
    // With no signal, a release that is already cached simply stays.
    if (offline.value !== "ready")
      offline.value = error instanceof TypeError && !navigator.onLine ? "interrupted" : "unavailable";
  }
}

function watch(worker: ServiceWorker | null | undefined): void {
  if (!worker) return;
  const follow = () => {
    if (worker.state === "installed" && registration?.active) update.value = "waiting";
    if (worker.state === "redundant" && !registration?.active) offline.value = "interrupted";
  };
  worker.addEventListener("statechange", follow);
  follow();
}

async function becomeReady(): Promise<void> {
  try {
    await keepLanguage(wanted);
  } catch {
    offline.value = "interrupted";
    addEventListener("online", becomeReady, { once: true });
    return;
  }
  offline.value = "ready";
  document.documentElement.dataset.offline = "ready";
}

/** The address holds the case, so a reload keeps what is typed. */
export function applyUpdate(): void {
  wantsReload = true;
  if (registration?.waiting) registration.waiting.postMessage({ type: "SKIP_WAITING" });
  else location.reload();
}
