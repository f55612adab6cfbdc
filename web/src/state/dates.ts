import { spoken } from "./language";

/** In the language of the page, and in the browser's own variety of that language if it has one. */
export function dateText(date: Date, options: Intl.DateTimeFormatOptions): string {
  const { locale } = new Intl.DateTimeFormat().resolvedOptions();
  const language = spoken.language.replace("_", "-");
  return date.toLocaleString(locale.split("-")[0] === language.split("-")[0] ? locale : language, options);
}
