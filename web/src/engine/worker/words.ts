// Python's words in each language that is asked for. Frames that share a Python may differ in theirs.
// Those that only the later code says are a file of their own, which comes with that code.
import type { Bytes } from "../unpacking";
import { fetchLater, runtime } from "./downloads";

export type Handle = (request: string) => string;

/** Each of these goes by its file's path. */
const coming = new Map<string, Promise<Bytes>>();
const learnt = new Set<string>();

export const languageOf = (request: string) => /"language":"([\w-]+)"\}$/.exec(request.slice(-40))?.[1] ?? "";

/** The files of a language that Python has yet to learn. */
export function unlearnt(code: string, withLater: boolean): string[] {
  const files = runtime.languages[code];
  const needed = files ? [files.first, ...(withLater ? [files.later] : [])] : [];
  return needed.filter((path) => !learnt.has(path));
}

export function fetchWords(path: string): Promise<Bytes> {
  const words = coming.get(path) ?? fetchLater(path);
  if (!coming.has(path)) words.catch(() => coming.delete(path));
  coming.set(path, words);
  return words;
}

export async function learn(paths: string[], handle: Handle): Promise<void> {
  const files = await Promise.all(paths.map(fetchWords));
  for (const [at, path] of paths.entries()) {
    // Another request may have been waiting for the same words.
    if (learnt.has(path)) continue;
    handle(new TextDecoder().decode(files[at]));
    learnt.add(path);
  }
}
