// The browser's locale, which applies to new cases only. A case that is opened never inherits it.

import type { System } from "../replies";
import { isEmbedded } from "./embedding";
import { spoken } from "./language";
import { nearest } from "./languages";

function read(): { units: System; decimal: string } {
  try {
    const { language, catalog } = spoken;
    // The region settles the decimal mark: Mexico's is a point, and Spain's a comma.
    const tag = catalog
      ? (navigator.languages.find((each) => nearest([each], [language]) === language) ?? language)
      : navigator.language;
    const { region } = new Intl.Locale(tag).maximize();
    const isComma = new Intl.NumberFormat(tag).format(1.5).includes(",");
    return {
      units: !catalog && ["US", "PR", "GU", "VI", "LR"].includes(region ?? "") ? "us" : "si",
      decimal: isComma && !isEmbedded ? "," : ".",
    };
  } catch {
    // Some systems report a language, such as "C", that is no locale.
    return { units: "si", decimal: "." };
  }
}

export const locale = read();
