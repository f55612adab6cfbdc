// Python's files, unpacked as they arrive. A dropped download carries on from where it stopped.
import type { Progress, Runtime } from "../protocol";
import { type Bytes, bytesOf, unpacked } from "../unpacking";

declare const RUNTIME: Runtime;
export const runtime = RUNTIME;

export const addressOf = (path: string) => new URL(`../${path}`, self.location.href).href;

const LONGEST_SILENCE_MS = 20_000;
const LONGEST_PAUSE_MS = 5000;
const QUIET_RETRIES = 3;

const plainFetch = self.fetch.bind(self);
const total = Object.values(runtime.sizes).reduce((sum, size) => sum + size) / 1e6;
const troubles = new Map<string, string>();
const resumed = new EventTarget();
let left = total;

export const downloads: { cache: RequestCache; report(progress: Progress): void } = {
  cache: "default",
  report() {},
};

export const resume = () => resumed.dispatchEvent(new Event("resume"));

const report = () => downloads.report({ type: "progress", left, total, trouble: [...troubles.values()][0] });

/** Asking again will not help until something changes. */
class Refusal extends Error {}

async function receive(path: string, take: (chunk: Bytes) => void): Promise<void> {
  let [received, failures, isEncoded] = [0, 0, false];

  async function attempt() {
    const stall = new AbortController();
    let timer = setTimeout(() => stall.abort(), LONGEST_SILENCE_MS);
    try {
      // A range would count the host's encoded bytes, not ours.
      const headers: HeadersInit = received && !isEncoded ? { range: `bytes=${received}-` } : {};
      const cache = failures ? "reload" : downloads.cache;
      const response = await plainFetch(addressOf(path), { cache, headers, signal: stall.signal });
      if (!response.ok)
        throw new (response.status < 500 ? Refusal : Error)(
          `the server answered ${response.status} for ${path.split("/").pop()}`,
        );
      isEncoded = response.headers.has("content-encoding");
      let position = response.status === 206 ? received : 0;
      const reader = response.body?.getReader();
      for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
        clearTimeout(timer);
        timer = setTimeout(() => stall.abort(), LONGEST_SILENCE_MS);
        const fresh = chunk.value.subarray(Math.max(0, received - position));
        position += chunk.value.length;
        if (!fresh.length) continue;
        received += fresh.length;
        left = Math.max(0, left - fresh.length / 1e6);
        failures = 0;
        troubles.delete(path);
        take(fresh);
        report();
      }
      if (received < (runtime.sizes[path] ?? 0)) throw new Error("the download was cut short");
    } finally {
      clearTimeout(timer);
    }
  }

  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const isRefused = error instanceof Refusal;
      if (++failures > QUIET_RETRIES || isRefused) troubles.set(path, (error as Error).message);
      report();
      await new Promise((proceed) => {
        resumed.addEventListener("resume", proceed, { once: true });
        if (!isRefused) setTimeout(proceed, Math.min(LONGEST_PAUSE_MS, 250 * 2 ** failures));
      });
    }
  }
}

/** It is read as fast as it comes, even while the decoder is busy with another. */
export const download = (path: string) =>
  unpacked(
    new ReadableStream({
      start(stream) {
        receive(path, (chunk) => stream.enqueue(chunk)).then(() => stream.close());
      },
    }),
  );

export const fetchBytes = (path: string) => bytesOf(download(path));

/** Once Python runs, a failed download is that request's trouble alone. */
export async function fetchLater(path: string): Promise<Bytes> {
  const response = await plainFetch(addressOf(path));
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  return bytesOf(unpacked(response.body));
}

export const fetchWheels = () =>
  Promise.all(
    runtime.wheels.map(async (path) => ({
      name: path.replace(/^.*\/|\.bin$/g, ""),
      content: await fetchBytes(path),
    })),
  );
