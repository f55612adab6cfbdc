// The languages that the build found. English is in the code, and has no files.

interface File {
  url: string;
  integrity: string;
}

export interface Language {
  code: string;
  name: string;
  page: File;
  python: File;
  /** The words that only the later Python says. */
  later: File;
}

declare const LANGUAGES: Language[];
export const languages = () => LANGUAGES;

/** The one of `codes` for the first of these tags that has one. */
export function nearest(tags: readonly string[], codes: string[]): string {
  const stem = (tag: string) => tag.toLowerCase().split(/[-_]/)[0];
  const alike = tags.flatMap((tag) => [
    ...codes.filter((code) => code.toLowerCase() === tag.toLowerCase()),
    ...["en", ...codes].filter((code) => stem(code) === stem(tag)),
  ]);
  return alike[0] ?? "en";
}
