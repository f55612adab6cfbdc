// A language is kept for offline use once it has been used. The others are never fetched.
import { languages } from "../state/languages";

/** Sites on one origin share their caches. */
export const LANGUAGE_CACHE = `headloss-languages ${new URL(".", location.href).pathname}`;

export async function keepLanguage(code: string): Promise<void> {
  const language = languages().find((each) => each.code === code);
  if (!language) return;
  const cache = await caches.open(LANGUAGE_CACHE);
  for (const { url, integrity } of [language.page, language.python, language.later])
    if (!(await cache.match(url))) await cache.add(new Request(url, { integrity }));
}
