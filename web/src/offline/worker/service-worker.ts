// Caches one whole release. A new one waits until the user accepts it or every tab has closed.
import { matchPrecache, type PrecacheEntry, precacheAndRoute } from "workbox-precaching";
import { unpacked } from "../../engine/unpacking";
import { languages } from "../../state/languages";
import { keepLanguage, LANGUAGE_CACHE } from "../languages";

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

const keptFiles = async () =>
  (await caches.has(LANGUAGE_CACHE)) ? (await caches.open(LANGUAGE_CACHE)).keys() : [];
const languageOf = ({ url }: Request) => /\/languages\/([\w-]+)\/[^/]+\.bin$/.exec(url)?.[1] ?? "";

async function renewLanguages(): Promise<void> {
  for (const code of new Set((await keptFiles()).map(languageOf))) await keepLanguage(code);
}

async function dropOldLanguages(): Promise<void> {
  const current = languages().flatMap(({ page, python, later }) => [page.url, python.url, later.url]);
  for (const file of await keptFiles())
    if (!current.some((url) => file.url.endsWith(url)))
      await (await caches.open(LANGUAGE_CACHE)).delete(file);
}

async function languageFile(request: Request): Promise<Response> {
  return (await caches.match(request.url, { cacheName: LANGUAGE_CACHE, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(renewLanguages()));
self.addEventListener("fetch", (event) => {
  if (languageOf(event.request)) event.respondWith(languageFile(event.request));
  if (event.request.url.endsWith(LOADER[0])) event.respondWith(plainLoader(event.request));
});
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim().then(dropOldLanguages)));
self.addEventListener("message", ({ data }) => {
  if (data?.type === "SKIP_WAITING") self.skipWaiting();
});
