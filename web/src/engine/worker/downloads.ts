// Python's files, unpacked as they arrive. A dropped download carries on from where it stopped.
import { BROKEN_OFF, NOT_OURS, type Progress, type Runtime } from "../protocol";
import { type Bytes, bytesOf, unpacked } from "../unpacking";

declare const RUNTIME: Runtime;
export const runtime = RUNTIME;

export const addressOf = (path: string) => new URL(`../${path}`, self.location.href).href;

export const LONGEST_SILENCE_MS = 20_000;
const LONGEST_PAUSE_MS = 5000;
const QUIET_RETRIES = 3;
const PASSING = [408, 425, 429];
/** Of xz and of gzip. */
const FIRST_BYTES = [0xfd, 0x1f];

interface Partly {
  received: number;
  takesRanges: boolean;
}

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

/** One try, from where the last stopped. */
async function attempt(
  path: string,
  state: Partly,
  cache: RequestCache,
  take: (chunk: Bytes) => void,
): Promise<void> {
  const [stall, name] = [new AbortController(), path.split("/").pop()];
  const wait = () => setTimeout(() => stall.abort(new Error(BROKEN_OFF)), LONGEST_SILENCE_MS);
  let timer = wait();
  try {
    // With a range, a browser asks for the bytes unencoded, so even a host that compresses can resume.
    const headers: HeadersInit =
      state.received && state.takesRanges ? { range: `bytes=${state.received}-` } : {};
    const response = await plainFetch(addressOf(path), { cache, headers, signal: stall.signal });
    const { status } = response;
    const from = Number(/\d+/.exec(response.headers.get("content-range") ?? "")?.[0] ?? state.received);
    let position = status === 206 ? from : 0;
    if (
      status === 416 ||
      (status === 206 && (response.headers.has("content-encoding") || from > state.received))
    ) {
      state.takesRanges = false;
      throw new Error(BROKEN_OFF);
    }
    if (!response.ok)
      throw new (status < 500 && !PASSING.includes(status) ? Refusal : Error)(`HTTP ${status}: ${name}`);
    const reader = response.body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      clearTimeout(timer);
      timer = wait();
      // Such as a hotspot's login page.
      if (!position && !FIRST_BYTES.includes(chunk.value[0] ?? 0)) throw new Error(NOT_OURS);
      const fresh = chunk.value.subarray(Math.max(0, state.received - position));
      position += chunk.value.length;
      state.received += fresh.length;
      if (fresh.length) take(fresh);
    }
  } finally {
    clearTimeout(timer);
    stall.abort();
  }
}

/** `pause` comes between tries, and throws to give up. */
function fetched(
  path: string,
  onBytes: (count: number) => void,
  pause: (error: Error, failures: number) => Promise<unknown>,
) {
  const [state, size] = [
    { received: 0, takesRanges: true },
    runtime.sizes[path] ?? runtime.laterSizes[path] ?? 0,
  ];
  async function start(stream: ReadableStreamDefaultController<Bytes>) {
    for (let failures = 0; ; ) {
      const error = await attempt(path, state, failures ? "reload" : downloads.cache, (chunk) => {
        failures = 0;
        stream.enqueue(chunk);
        onBytes(chunk.length);
      }).then(
        () => new Error(BROKEN_OFF),
        (reason: Error) => reason,
      );
      if (state.received >= size) return stream.close();
      await pause(error, ++failures);
    }
  }
  // It is read as fast as it comes, even while the decoder is busy with another.
  return unpacked(
    new ReadableStream({ start: (stream) => void start(stream).catch((error) => stream.error(error)) }),
  );
}

const backOff = (failures: number) =>
  new Promise((proceed) => setTimeout(proceed, Math.min(LONGEST_PAUSE_MS, 250 * 2 ** failures)));

/** It never gives up, since nothing works without it. */
export const download = (path: string) =>
  fetched(
    path,
    (count) => {
      left = Math.max(0, left - count / 1e6);
      troubles.delete(path);
      report();
    },
    (error, failures) => {
      const isRefused = error instanceof Refusal;
      if (failures > QUIET_RETRIES || isRefused) troubles.set(path, error.message);
      report();
      const isResumed = new Promise((proceed) => resumed.addEventListener("resume", proceed, { once: true }));
      return isRefused ? isResumed : Promise.race([isResumed, backOff(failures)]);
    },
  );

export const fetchBytes = (path: string) => bytesOf(download(path));

/** Once Python runs, a failed download is that request's trouble alone. */
export function fetchLater(path: string): Promise<Bytes> {
  let movedAt = Date.now();
  return bytesOf(
    fetched(
      path,
      () => (movedAt = Date.now()),
      (error, failures) =>
        error instanceof Refusal || failures > QUIET_RETRIES || Date.now() - movedAt >= LONGEST_SILENCE_MS
          ? Promise.reject(error)
          : backOff(failures),
    ),
  );
}

export const fetchWheels = () =>
  Promise.all(
    runtime.wheels.map(async (path) => ({
      name: path.replace(/^.*\/|\.bin$/g, ""),
      content: await fetchBytes(path),
    })),
  );
