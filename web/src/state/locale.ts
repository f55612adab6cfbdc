// The browser's locale, which applies to new cases only. A case that is opened never inherits it.

import type { System } from "../replies";
import { isEmbedded } from "./embedding";

function read(): { units: System; decimal: string } {
  try {
    const { region } = new Intl.Locale(navigator.language).maximize();
    const isComma = new Intl.NumberFormat(navigator.language).format(1.5).includes(",");
    return {
      units: ["US", "PR", "GU", "VI", "LR"].includes(region ?? "") ? "us" : "si",
      decimal: isComma && !isEmbedded ? "," : ".",
    };
  } catch {
    // Some systems report a language, such as "C", that is no locale.
    return { units: "si", decimal: "." };
  }
}

export const locale = read();
