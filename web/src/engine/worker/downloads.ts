// Pyodide neither reports progress nor fails when a download does: it logs, and waits for ever.
// So its downloads go through here.
import type { Runtime } from "../protocol";

declare const RUNTIME: Runtime;
export const runtime = RUNTIME;

export const addressOf = (path: string) => new URL(`../${path}`, self.location.href).href;

const plainFetch = self.fetch.bind(self);

const unpacked = (response: Response) =>
  new Response(response.body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

/** Once Python runs, a failed download is that request's trouble alone. */
export async function fetchLater(path: string): Promise<Uint8Array> {
  const response = await plainFetch(addressOf(path));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await unpacked(response));
}

interface Watcher {
  progress(share: number): void;
  fail(reason: unknown): void;
}

export function watchDownloads(watcher: Watcher, cache: RequestCache): void {
  const total = Object.values(runtime.sizes).reduce((sum, size) => sum + size);
  let received = 0;

  async function count(response: Response) {
    const reader = response.body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      received += chunk.value.length;
      watcher.progress(Math.min(1, received / total));
    }
  }

  async function download(address: RequestInfo | URL, options?: RequestInit) {
    try {
      const response = await plainFetch(address, { ...options, cache });
      if (!response.ok)
        throw new Error(`the server answered ${response.status} for ${response.url.split("/").pop()}`);
      count(response.clone()).catch(watcher.fail);
      if (!String(address).endsWith(".gzip")) return response;
      return new Response(await unpacked(response));
    } catch (error) {
      watcher.fail(error);
      throw error;
    }
  }

  // These start now, while the snapshot is still being looked for.
  const started = new Map(
    [runtime.wasm, runtime.stdlib].map(addressOf).map((address) => [address, download(address)]),
  );
  self.fetch = (address, options) => started.get(String(address)) ?? download(address, options);
  import(addressOf(runtime.loader)).catch(watcher.fail);

  // Not every static host knows WebAssembly's media type, which streaming insists on.
  const compiled = fetch(addressOf(runtime.wasm)).then(async (response) =>
    response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()),
  );
  WebAssembly.instantiateStreaming = async (_, imports) => {
    try {
      const module = await compiled;
      return { module, instance: await WebAssembly.instantiate(module, imports) };
    } catch (error) {
      watcher.fail(error);
      throw error;
    }
  };
}

export interface Wheel {
  name: string;
  content: Uint8Array;
}

export const fetchBytes = async (path: string) =>
  new Uint8Array(await (await fetch(addressOf(path))).arrayBuffer());

export const fetchWheels = (): Promise<Wheel[]> =>
  Promise.all(
    runtime.wheels.map(async (path) => ({
      name: path.replace(/^.*\/|\.gzip$/g, ""),
      content: await fetchBytes(path),
    })),
  );
