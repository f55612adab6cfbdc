// A case holds "200 gpm"; the form shows it as text beside a menu. Only Python reads either.

const NOT_A_UNIT =
  /(?<=[\d.,])e(?=[+-]?\d)|(?<!\p{L})(?:[xхøφπ]|pi|i\.?d|dia)(?!\p{L})|(?<=\d)['’](?=\d{3}(?!\d))/giu;
const UNIT = /[\p{L}'"’‘′″”“´`%％‰°℃℉:]/u;

export const hasOwnUnit = (text: string) => UNIT.test(text.replace(NOT_A_UNIT, ""));

/** A unit typed into the field wins over its menu. */
export function joinUnit(text: string, unit: string): string {
  if (!text.trim()) return "";
  return !unit || hasOwnUnit(text) || text.trim() === "?" ? text : `${text} ${unit}`;
}

export function splitUnit(value: string, units: string[]): { text: string; unit?: string } {
  for (const unit of units) {
    const text = value.slice(0, -unit.length - 1);
    if (unit && value.endsWith(` ${unit}`) && text && !hasOwnUnit(text)) return { text, unit };
  }
  return { text: value };
}
