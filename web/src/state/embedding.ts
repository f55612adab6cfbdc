// What a link says about the compact form: #/pipe?flow=200+gpm&embed=1&only=chart
import { signal } from "@preact/signals";

export const EMBED_KEYS = ["embed", "theme", "lang", "only", "fields"];

export function readEmbedding(fragment: string) {
  const query = new URLSearchParams(fragment.slice(fragment.indexOf("?") + 1));
  if (query.get("embed") !== "1") return undefined;
  const fields =
    query
      .get("fields")
      ?.replaceAll("-", "_")
      .match(/[^\s,]+/g) ?? [];
  return {
    theme: query.get("theme"),
    lang: query.get("lang"),
    only: query.get("only"),
    fields: [...new Set(fields)],
  };
}

export const embedding = signal(readEmbedding(location.hash));

/** An embedded calculator leaves history and storage alone. */
export const isEmbedded = embedding.peek() !== undefined;
