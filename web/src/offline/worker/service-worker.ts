// Caches one whole release. A new one waits until the user accepts it or every tab has closed.
import { matchPrecache, type PrecacheEntry, precacheAndRoute } from "workbox-precaching";
import { unpacked } from "../../engine/unpacking";

declare const self: ServiceWorkerGlobalScope;
declare const PRECACHE: PrecacheEntry[];
declare const LOADER: [plain: string, packed: string];

precacheAndRoute(PRECACHE, { ignoreURLParametersMatching: [/./] });

// Few hosts need the plain loader, so it is made from the packed one and not cached twice.
async function plainLoader(request: Request): Promise<Response> {
  const packed = (await matchPrecache(LOADER[1]))?.body;
  const headers = { "content-type": "text/javascript" };
  return packed ? new Response(await unpacked(packed), { headers }) : fetch(request);
}

self.addEventListener("fetch", (event) => {
  if (event.request.url.endsWith(LOADER[0])) event.respondWith(plainLoader(event.request));
});
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", ({ data }) => {
  if (data?.type === "SKIP_WAITING") self.skipWaiting();
});
