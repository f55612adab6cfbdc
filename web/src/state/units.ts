import { _ } from "./language";

/** A unit, or a value with its unit, as it is shown. Only the metre of water differs between languages. */
export const shownUnit = (text: string) =>
  text.replace(/\bmH2O\b\.?/g, (unit) => unit.replace("mH2O", _("mH2O")).replace("..", "."));

export const unitOptions = (units: string[]) => units.map((unit) => [unit, shownUnit(unit)] as const);
