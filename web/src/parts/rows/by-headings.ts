// A pasted table, for a list that Python has no reader of tables for. Its headings must be the grid's own.
import { _ } from "../../state/language";
import { announce } from "../../state/messages";
import { fromTsv } from "../grid/tsv";
import { fieldOfColumn, headingOf, unitOf } from "./columns";
import { FORMER_HEADINGS } from "./former-headings";
import { plain } from "./headings";
import type { InputColumn } from "./list";
import type { Rows } from "./use-rows";
import { writeCells } from "./writing";

const formerly = (key: string) => FORMER_HEADINGS[key] ?? [];
const unitIn = (heading: string) => heading.match(/[([](.*)[)\]]/)?.[1]?.trim();

/** A column goes by its heading, its field's label or its field's name. */
function columnNamed(rows: Rows, heading: string): InputColumn | undefined {
  const namesOf = (column: InputColumn) => {
    const isOwnField = !column.place.includes(".");
    const label = (isOwnField && fieldOfColumn(rows, column)?.label) || "";
    return [
      headingOf(rows, column),
      column.place,
      label,
      ...(column.aliases ?? []),
      ...formerly(column.place),
    ];
  };
  const name = plain(heading);
  return rows.list.inputs().find((column) => name && namesOf(column).map(plain).includes(name));
}

/** `rowFor` gives the row for each line under the headings. */
export function pasteByHeadings(rows: Rows, text: string, rowFor: (line: number) => number) {
  const [headings = [], ...lines] = fromTsv(text);
  const results = rows.list.results().flatMap(({ heading, keys }) => [heading, ...keys.flatMap(formerly)]);
  const fixed = [_("Details"), ...results];
  const columns = headings.map((heading) => columnNamed(rows, heading));
  if (!columns.some(Boolean)) {
    announce(_("Nothing was pasted. Copy the cells with their headings, such as Length, Diameter and C."));
    return;
  }
  const places = columns.map((column) => column?.place);
  const isKnown = (heading: string, at: number) =>
    places[at] ? places.indexOf(places[at]) === at : !heading || fixed.map(plain).includes(plain(heading));
  const unknown = headings.find((heading, at) => !isKnown(heading, at));
  if (unknown) {
    const usual = rows.list.inputs().flatMap((column) => (column.isUsual ? headingOf(rows, column) : []));
    announce(
      _(
        "Nothing was pasted, because the heading “{heading}” matches no column here, or repeats a column. Rename it or leave it out. The usual headings are {headings}.",
        { heading: unknown, headings: usual.join(", ") },
      ),
    );
    return;
  }
  const units = columns.map((column, at) => unitIn(headings[at] ?? "") || (column && unitOf(rows, column)));
  const entries = lines.flatMap((cells, line) =>
    cells.map((cell, at) => ({ row: rowFor(line), column: columns[at], text: cell, unit: units[at] ?? "" })),
  );
  writeCells(rows, entries);
}
