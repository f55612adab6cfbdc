import { _ } from "./language";

/** A unit, or a value with its unit, as it is shown. Only the metre of water differs between languages. */
export const shownUnit = (text: string) => text.replace(/\bmH2O\b/g, _("mH2O"));

export const unitOptions = (units: string[]) => units.map((unit) => [unit, shownUnit(unit)] as const);
