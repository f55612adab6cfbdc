// Links and scenarios follow a node's name, and scenarios follow a link's label.
import type { Case, Value } from "../replies";
import { listAt, nameOf, type Path, textAt, valueAt, valueIn, withValues } from "./case";
import { forget, type Note, notesOn, type Rule } from "./memo";

export const nameIn = (row: Value, ...path: Path) =>
  textAt(row, ...path)
    .trim()
    .replace(/\s+/g, " ");

const rowsIn = (content: Case, list: Path) => listAt(content, list).map((_row, index) => [...list, index]);

const inScenarios = (content: Case, ...list: string[]) =>
  rowsIn(content, ["scenarios"]).flatMap((scenario) => rowsIn(content, [...scenario, ...list]));

/** `mentions` gives the places that refer to a row. While its name is blank or taken, they wait under the old one. */
function following(list: string, key: string, mentions: (content: Case) => Path[]): Rule {
  const isName = new RegExp(`^${list}\\[(\\d+)\\]\\.${key}$`);
  return (after, { before, field = "" }) => {
    const index = Number(isName.exec(field)?.[1] ?? -1);
    if (index < 0) return after;
    const [waiting] = notesOn(before, "name", field);
    const oldName = waiting ? String(waiting.typed) : nameIn(before.case, list, index, key);
    const newName = nameIn(after.case, list, index, key);
    const otherRows = listAt(before.case, [list]).flatMap((row, at) =>
      at === index ? [] : nameIn(row, key),
    );
    const all = mentions(before.case);
    const own = all.filter((path) => nameIn(before.case, ...path) === oldName);
    if (!oldName || otherRows.includes(oldName) || !own.length) return after;

    const isTaken =
      otherRows.includes(newName) || all.some((path) => nameIn(before.case, ...path) === newName);
    const mustWait = !newName || isTaken;
    const names = own.map((path) => [nameOf(path), mustWait ? valueAt(before.case, path) : newName]);
    const note: Note = { about: "name", place: field, value: valueIn(after.case, field), typed: oldName };
    const { memo } = forget(after, "name", field);
    return {
      case: withValues(after.case, Object.fromEntries(names)),
      memo: mustWait ? [...memo, note] : memo,
    };
  };
}

export const followName = following("nodes", "id", (content) => [
  ...rowsIn(content, ["links"]).flatMap((link) => ["from", "to"].map((end) => [...link, end])),
  ...inScenarios(content, "nodes").map((change) => [...change, "id"]),
  ...inScenarios(content, "fire", "at"),
]);

export const followLabel = following("links", "label", (content) =>
  inScenarios(content, "links").map((change) => [...change, "label"]),
);
