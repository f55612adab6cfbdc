// The embedded page's side of the conversation with its host.
import type { ToFrame, ToHost } from "./host-protocol";

let hostOrigin: string | undefined;
const unsent = new Map<string, ToHost>();

/** Nothing but a greeting goes out before the host has answered, and then only to its origin. */
export function tellHost(message: ToHost): void {
  // A host opened from a file has no origin to name.
  if (hostOrigin) parent.postMessage(message, hostOrigin === "null" ? "*" : hostOrigin);
  else unsent.set(message.type, message);
}

export function greetHost(show: (message: ToFrame) => void): void {
  if (parent === window) return;
  addEventListener("message", ({ source, origin, data }: MessageEvent<ToFrame | undefined>) => {
    if (source !== parent || origin !== (hostOrigin ?? origin) || data?.type !== "show") return;
    hostOrigin = origin;
    show({ type: "show", fragment: String(data.fragment), theme: String(data.theme) });
    for (const message of unsent.values()) tellHost(message);
    unsent.clear();
  });
  parent.postMessage({ type: "hello" } satisfies ToHost, "*");
  new ResizeObserver(() =>
    tellHost({ type: "height", height: Math.ceil(document.body.getBoundingClientRect().height) }),
  ).observe(document.body);
}
