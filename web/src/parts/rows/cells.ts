// What one field of one row shows in the grid.
import type { Answer, Value } from "../../replies";
import { flagAt, isInside, leavesOf, pathOf, sameValue, textIn, valueIn } from "../../state/case";
import { _, ngettext } from "../../state/language";
import { decimalMark } from "../../state/session";
import { shownUnit } from "../../state/units";
import { joinUnit, splitUnit } from "../fields/unit-text";
import type { Cell } from "../grid/source";
import { fieldOfColumn, resultIn, resultUnit } from "./columns";
import type { InputColumn } from "./list";
import type { Rows } from "./use-rows";
import { spellings, typed } from "./writing";

/** What the “?” at this place came to. */
function found({ report }: Answer, place: string, unit: string): string | undefined {
  const number = report?.computed[place];
  const figure = [...(report?.headline ?? []), ...(report?.figures ?? [])].find(
    (each) => each.key === "unknown" && each.number === number,
  );
  return figure && figure.unit !== unit ? `${number} ${shownUnit(figure.unit)}` : number;
}

function lookedUp(rows: Rows, index: number, column: InputColumn, unit: string): string {
  if (!column.mayBeLookedUp || rows.state === "unsolved") return "";
  const result = { keys: [column.place], heading: "" };
  const [{ text }, itsUnit] = [resultIn(rows, index, result), resultUnit(rows, result)];
  return text && itsUnit !== shownUnit(unit) ? `${text} ${itsUnit}` : text;
}

/** Fittings that were listed one by one can be typed over only if shorthand says the same. */
function listCell(items: Value[], name: string, short: string | undefined): Cell {
  if (short) return { text: short, name };
  const text = ngettext("{count} fitting", "{count} fittings", items.length);
  return { text, note: _("Change these fittings in the row's details.") };
}

export function inputCell(rows: Rows, index: number, row: Value, column: InputColumn, unit: string): Cell {
  const name = `${rows.list.name}[${index}].${column.place}`;
  const value = valueIn(row, column.place);
  const isAsTyped = typed.name === name && sameValue(typed.value, value);
  if (value === undefined && !isAsTyped && column.suits?.(row) === false) return { text: "" };

  const field = fieldOfColumn(rows, column);
  const place = `${rows.placeOf(index)}.${column.place}`;
  const error = rows.errorsOf(index).find((each) => isInside(each.field, place))?.reason;
  if (field?.type === "flag")
    return { name, error, text: flagAt(row, ...pathOf(column.place)) ? "true" : "" };

  const { answer } = rows;
  const read = answer?.fields[place];
  const option = field?.type === "choice" && field.options.find(([id]) => id === (read?.taken ?? value))?.[1];
  const reading = [...new Set([option, read?.echo, read?.converted])].filter(Boolean).join(" = ");
  const note = value && reading ? `= ${shownUnit(reading)}` : answer?.report?.notes[place];
  if (Array.isArray(value) && leavesOf(value).length)
    return { note, error, ...listCell(value, name, read?.short) };

  const spelling = column.spelling?.(row);
  if (spelling) spellings.set(spelling.text, spelling.values);
  const written = textIn(row, column.place);
  // A bare number stands for its value only under the unit that it was typed under.
  const isStillTyped = isAsTyped && written && joinUnit(typed.text, unit) === written;
  const text = isStillTyped ? typed.text : (spelling?.text ?? splitUnit(written, [unit]).text);
  const fallback = field?.type === "quantity" ? field.defaults[unit]?.replace(".", decimalMark.value) : "";
  const placeholder =
    written.trim() === "?"
      ? answer && found(answer, place, unit)
      : (!text && lookedUp(rows, index, column, unit)) || answer?.report?.computed[place] || fallback;
  return { name, text, error, note, placeholder };
}
