// The inputs that a checker needs and the tables have no column for. A field that is new is listed by default.
import type { Answer, Case, Value } from "../replies";
import { isInput, isRecord, listAt, type Path } from "../state/case";
import { _, ngettext } from "../state/language";
import { describePlace } from "../state/schema";
import { inWords } from "../state/typed";
import type { Stated } from "./section";

const ROWS = ["nodes", "links", "sections"];
const IN_TABLES = `id from to label x y elevation pressure draw minimum_pressure maximum_pressure supply
  length diameter series nominal c roughness fittings parallel`.split(/\s+/);
/** On page one. The sprinkler form is as it was last written, and the rows may have changed since. */
const ELSEWHERE = `scenarios sprinklers inlet outlet flow method form liquid temperature max_velocity
  max_slope`.split(/\s+/);
const MOST_NAMES = 24;
const MOST_PRICES = 15;

type Row = Record<string, Value>;

const isBlank = (value: Value) => value === "" || value === null || (Array.isArray(value) && !value.length);

const described = (content: Case, answer: Answer, path: Path, value: Value) =>
  inWords(content.kind, path, value, (place) => answer.fields[place]?.plain);

function only(row: Row, keep: (name: string, value: Value) => boolean): Row | undefined {
  const kept = Object.entries(row).filter(([name, value]) => !isBlank(value) && keep(name, value));
  return kept.length ? Object.fromEntries(kept) : undefined;
}

/** A changed node or link goes by its name. */
function changesText(content: Case, answer: Answer, path: Path, { nodes, links, ...rest }: Row): string {
  const ofRows = Object.entries({ nodes, links })
    .flatMap(([list, rows]) => rowsIn(rows, [...path, list]))
    .map(
      ([place, { id, label, ...changes }]) =>
        `${id ?? label ?? ""} (${described(content, answer, place, changes)})`,
    );
  return [described(content, answer, path, rest), ...ofRows].filter(Boolean).join("; ");
}

export const scenarioChanges = (content: Case, answer: Answer): Stated[] =>
  listAt(content, ["scenarios"]).flatMap((scenario, index) => {
    if (!isRecord(scenario)) return [];
    const path = ["scenarios", index];
    const changes = only(scenario, (name) => name !== "name");
    return {
      label: String(scenario.name || describePlace(content.kind, path)),
      text: changes ? changesText(content, answer, path, changes) : _("This scenario changes nothing."),
    };
  });

/** With the pipes of parallel branches. */
function rowsIn(value: Value | undefined, path: Path): [Path, Row][] {
  if (Array.isArray(value)) return value.flatMap((item, index) => rowsIn(item, [...path, index]));
  return isRecord(value) ? [[path, value], ...rowsIn(value.parallel, [...path, "parallel"])] : [];
}

function nameOfRow(kind: string, path: Path, { id, from, to }: Row): string {
  if (path[0] === "nodes") return String(id);
  return path[0] === "links" ? `${from}–${to}` : describePlace(kind, path);
}

function listOf(names: string[]): string {
  const first = names.slice(0, MOST_NAMES).join(", ");
  const more = names.length - MOST_NAMES;
  return more > 0
    ? ngettext("{names} and {count} more", "{names} and {count} more", more, { names: first })
    : first;
}

const isTabled = (name: string, value: Value) =>
  IN_TABLES.includes(name) || (name === "emitter" && isRecord(value) && !only(value, (each) => each !== "k"));

/** Rows that have the same are named together. */
export function otherInputs(content: Case, answer: Answer): Stated[] {
  const namesOf = new Map<string, string[]>();
  for (const [path, row] of ROWS.flatMap((list) => rowsIn(content[list], [list]))) {
    const rest = only(row, (name, value) => !isTabled(name, value));
    if (!rest) continue;
    const text = described(content, answer, path, rest);
    if (!namesOf.has(text)) namesOf.set(text, []);
    namesOf.get(text)?.push(nameOfRow(content.kind, path, row));
  }
  const ofCase = only(content, (name) => isInput([name]) && ![...ROWS, ...ELSEWHERE].includes(name)) ?? {};
  const fact = (path: Path, value: Value) => ({
    label: describePlace(content.kind, path),
    text: described(content, answer, path, value),
  });
  return [
    ...[...namesOf].map(([text, names]) => ({ label: listOf(names), text })),
    ...Object.entries(ofCase).flatMap(([name, value]) => {
      if (name !== "sizes" || !Array.isArray(value)) return fact([name], value);
      if (value.length <= MOST_PRICES) return value.map((size, index) => fact([name, index], size));
      const text = ngettext(
        "{count} size, listed under “Inputs, as typed”",
        "{count} sizes, listed under “Inputs, as typed”",
        value.length,
      );
      return { label: describePlace(content.kind, [name]), text };
    }),
  ];
}
