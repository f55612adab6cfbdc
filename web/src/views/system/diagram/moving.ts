// Writing the nodes' x and y into the case, and taking them out again.
import type { Diagram, Value } from "../../../replies";
import { isRecord, textAt, withValue } from "../../../state/case";
import { _ } from "../../../state/language";
import { current, edit, offerUndo } from "../../../state/session";
import { nameIn, nodeNames, rowsOf } from "../editing";
import type { Point } from "./geometry";
import type { Picture } from "./picture";

const hasPlace = (row: Value) => Boolean(textAt(row, "x") || textAt(row, "y"));

export const hasPlaces = () => rowsOf("nodes").some(hasPlace);

function written(value: number, unit: string, decimalMark: string): string {
  // 1.125 could be taken for thousands.
  const number = String(value).replace(/\.\d{3}$/, "$&0");
  return `${number.replace(".", decimalMark)} ${unit}`.trim();
}

/**
 * Every node that has no place gets the one it is drawn at, or the rest would be laid out anew around this one.
 * `run` makes one step of several moves. It gives the picture that the changed case is to have.
 */
export function moveNode(
  diagram: Diagram,
  picture: Picture,
  { at: moved, to, decimalMark, run }: { at: number; to: Point; decimalMark: string; run?: string },
): Picture {
  const rows = [...rowsOf("nodes")];
  const rowOf = new Map(rows.map((row, index) => [nameIn(row, "id"), index]));
  const names = new Set(nodeNames());
  const points = picture.points.map((point, at) => (at === moved ? to : point));
  const places = points.map((point, at) => {
    const name = diagram.nodes[at]?.name ?? "";
    const index = rowOf.get(name) ?? rows.length;
    const row = rows[index];
    if (!names.has(name) || (at !== moved && row && hasPlace(row))) return picture.places[at];
    const place = picture.placeAt(point);
    const [x = "", y = ""] = [place.x, place.y].map((each) => written(each, diagram.place_unit, decimalMark));
    rows[index] = { ...(isRecord(row) ? row : { id: name }), x, y };
    return place;
  });
  edit(withValue(current.value, ["nodes"], rows), run, []);
  return { ...picture, points, places };
}

/** A row that held only a place goes too, if links name its node. */
export function tidy(): void {
  const linked = new Set(rowsOf("links").flatMap((link) => [nameIn(link, "from"), nameIn(link, "to")]));
  const rows = rowsOf("nodes").flatMap((row) => {
    if (!isRecord(row) || !hasPlace(row)) return [row];
    const { x: _x, y: _y, ...rest } = row;
    return Object.keys(rest).length === 1 && linked.has(nameIn(rest, "id")) ? [] : [rest];
  });
  edit(withValue(current.value, ["nodes"], rows.length ? rows : undefined));
  offerUndo(_("Every node's x and y were removed, and the diagram was laid out automatically."));
}
