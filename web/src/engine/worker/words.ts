// Python's words in each language that is asked for. Frames that share a Python may differ in theirs.
import type { Bytes } from "../unpacking";
import { fetchLater, runtime } from "./downloads";

const coming = new Map<string, Promise<Bytes>>();
const learnt = new Set<string>();

/** The language of a request, if Python has yet to learn it. */
export function newLanguage(request: string): string | undefined {
  const code = /"language":"([\w-]+)"\}$/.exec(request.slice(-40))?.[1];
  return code && runtime.languages[code] && !learnt.has(code) ? code : undefined;
}

export function fetchWords(code: string): Promise<Bytes> | undefined {
  const path = runtime.languages[code];
  if (path && !coming.has(code)) {
    coming.set(code, fetchLater(path));
    coming.get(code)?.catch(() => coming.delete(code));
  }
  return coming.get(code);
}

export async function learn(request: string, handle: (request: string) => string): Promise<void> {
  const code = newLanguage(request);
  if (!code) return;
  const words = await fetchWords(code);
  // Another request may have been waiting for the same words.
  if (learnt.has(code)) return;
  handle(new TextDecoder().decode(words));
  learnt.add(code);
}
