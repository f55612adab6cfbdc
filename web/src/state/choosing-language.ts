// Which language the page is in. A case, a file or a link has none.
import { gunzipSync, strFromU8 } from "fflate";
import { embedding, isEmbedded } from "./embedding";
import { type Catalog, spoken } from "./language";
import { languages, nearest } from "./languages";

export const LANGUAGE_KEY = "language";
const LONGEST_WAIT_MS = 20_000;

/** The first that we have of this one, or else of the browser's. */
export const languageFor = (tag: string | null | undefined) =>
  nearest(
    tag ? [tag] : navigator.languages,
    languages().map(({ code }) => code),
  );

function asked(): string | null | undefined {
  try {
    if (isEmbedded) return embedding.peek()?.lang || frameElement?.closest("[lang]")?.getAttribute("lang");
    return localStorage.getItem(`headloss/${LANGUAGE_KEY}`) ?? history.state?.language;
  } catch {
    // Where storage is blocked, the choice lasts for the one reload.
    return history.state?.language;
  }
}

export const wanted = languageFor(asked());

/** Nothing for English. */
export async function fetchCatalog(code: string): Promise<Catalog | undefined> {
  const page = languages().find((each) => each.code === code)?.page;
  if (!page) return undefined;
  const response = await fetch(page.url, { signal: AbortSignal.timeout(LONGEST_WAIT_MS) });
  const bytes = new Uint8Array(await response.arrayBuffer());
  // A host may have unpacked it on the way.
  return JSON.parse(strFromU8(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes));
}

/** If it does not come, the page is in English and says so. */
export async function settleLanguage(): Promise<void> {
  spoken.catalog = await fetchCatalog(wanted).catch(() => undefined);
  if (spoken.catalog) document.documentElement.lang = spoken.language = wanted;
}
