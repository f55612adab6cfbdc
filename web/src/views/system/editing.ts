// Which row is open. The diagram opens rows too.
import { signal } from "@preact/signals";
import { addItem } from "../../parts/fields/changes";
import type { Value } from "../../replies";
import { listAt, nameOf, pathOf } from "../../state/case";
import { nameIn } from "../../state/node-names";
import { current, opened } from "../../state/session";

export type List = "links" | "nodes" | "scenarios";

/** `focus` names the field to go to. */
export const editing = signal<{ list: List; index: number; focus?: string }>({ list: "links", index: -1 });
opened.subscribe(() => (editing.value = { list: "links", index: -1 }));

export const rowsOf = (list: List) => listAt(current.value, [list]);

export { nameIn };

/** Every node, whether it has a row or only links name it. */
export function nodeNames(): string[] {
  const ends = rowsOf("links").flatMap((link) => [nameIn(link, "from"), nameIn(link, "to")]);
  return [...new Set([...rowsOf("nodes").map((node) => nameIn(node, "id")), ...ends])].filter(Boolean);
}

/** Opens the row that has this place, such as `links[7].valve.setting`. */
export function editPlace(place: string): void {
  const [list, index, ...rest] = pathOf(place);
  editing.value = { list: list as List, index: typeof index === "number" ? index : -1, focus: nameOf(rest) };
}

export function addRow(list: List, row: Value, focus: string): void {
  addItem([list], row, { isFocused: false });
  editing.value = { list, index: rowsOf(list).length - 1, focus };
}

/** A node that only links name gets its row now. */
export function editNode(id: string): void {
  const index = rowsOf("nodes").findIndex((node) => nameIn(node, "id") === id);
  if (index < 0) addRow("nodes", { id }, "elevation");
  else editing.value = { list: "nodes", index, focus: "" };
}
