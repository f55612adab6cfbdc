// Words for users. The language is settled before any module that has words is loaded, so constants may hold them.
import type { ComponentChildren } from "preact";

export interface Catalog {
  /** Which form each count below 200 takes. Larger ones go by their last two digits. */
  plurals: number[];
  forms: Record<string, string[]>;
  /** Those strings of the page's data that differ from the English, in their places. */
  data: object;
}

export const spoken: { language: string; catalog?: Catalog } = { language: "en" };

type Values = Record<string, string | number>;

/** A number is a count, and has its thousands set off. */
const shown = (value: string | number) =>
  typeof value === "string"
    ? value
    : value.toLocaleString("en").replaceAll(",", spoken.catalog ? "\u202f" : ",");

const filled = (template: string, values: Values) =>
  template.replace(/\{(\w+)\}/g, (place, name) => shown(values[name] ?? place));

/** A whole sentence or label. */
export const _ = (text: string, values: Values = {}) =>
  filled(spoken.catalog?.forms[text]?.[0] ?? text, values);

/** For English that has two meanings. */
export const pgettext = (context: string, text: string, values: Values = {}) =>
  filled(spoken.catalog?.forms[`${context}\x04${text}`]?.[0] ?? text, values);

export function ngettext(one: string, many: string, count: number, values: Values = {}): string {
  const form = spoken.catalog?.plurals[count < 200 ? count : 100 + (count % 100)] ?? 0;
  return filled(spoken.catalog?.forms[one]?.[form] ?? (count === 1 ? one : many), { count, ...values });
}

/** A translated sentence, with an element in place of each placeholder that is left. */
export const rich = (sentence: string, elements: Record<string, ComponentChildren>) =>
  sentence.split(/\{(\w+)\}/).map((part, at) => (at % 2 ? elements[part] : part));
