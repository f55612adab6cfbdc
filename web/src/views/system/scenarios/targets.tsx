// The nodes and links that a scenario can name, and choosing one.
import { useState } from "preact/hooks";
import { DialogButton } from "../../../parts/dialog";
import { setAll } from "../../../parts/fields/changes";
import { summaryOf } from "../../../parts/fields/entry";
import type { Value } from "../../../replies";
import { listAt, nameOf, type Path, type Values } from "../../../state/case";
import { current } from "../../../state/session";
import { nameIn, nodeNames, rowsOf } from "../editing";
import { matching, Search, Unlisted } from "./search";

const MOST_LISTED = 100;

export interface Target {
  name: string;
  /** The typed rows that have this name. */
  rows: Value[];
  /** For a link with no label: where it gets this name as one, once it is chosen. */
  labelAt?: string;
}

export function nodeTargets(): Target[] {
  const rows = new Map(rowsOf("nodes").map((node) => [nameIn(node, "id"), node]));
  return nodeNames().map((name) => ({ name, rows: [rows.get(name) ?? {}] }));
}

/** The labels come first. */
export function linkTargets(): Target[] {
  const targets = new Map<string, Target>();
  for (const link of rowsOf("links")) {
    const name = nameIn(link, "label");
    if (name) targets.set(name, { name, rows: [...(targets.get(name)?.rows ?? []), link] });
  }
  for (const [index, link] of rowsOf("links").entries()) {
    if (nameIn(link, "label")) continue;
    const ends = `${nameIn(link, "from")}–${nameIn(link, "to")}`.slice(0, 70);
    const name = targets.has(ends) ? `${ends} (${index + 1})` : ends;
    targets.set(name, { name, rows: [link], labelAt: `links[${index}].label` });
  }
  return [...targets.values()];
}

export const nameFieldOf = (list: Path) => (list.at(-1) === "nodes" ? "id" : "label");

/** Gives the list of changes one for this target, unless it has one, and returns its place. */
export function addChange(list: Path, { name, labelAt }: Target, values: Values = {}): string {
  const [changes, nameField] = [listAt(current.value, list), nameFieldOf(list)];
  const known = changes.findIndex((change) => nameIn(change, nameField) === name);
  const place = nameOf([...list, known < 0 ? changes.length : known]);
  const placed = Object.entries({ [nameField]: name, ...values }).map(([field, value]) => [
    `${place}.${field}`,
    value,
  ]);
  setAll([], { ...Object.fromEntries(placed), ...(labelAt && { [labelAt]: name }) });
  return place;
}

interface Props {
  targets: Target[];
  take(target: Target): void;
}

function Targets({ targets, take }: Props) {
  const [text, search] = useState("");
  const found = matching(targets, text, ({ name }) => name);
  return (
    <>
      <Search text={text} search={search} />
      <ul class="entries">
        {found.slice(0, MOST_LISTED).map((target) => (
          <li key={target.name}>
            <button type="button" class="entry" value={target.name} onClick={() => take(target)}>
              {target.name}
              <span class="aside">{summaryOf(target.rows[0] ?? {}, false)}</span>
            </button>
          </li>
        ))}
      </ul>
      <Unlisted count={found.length - MOST_LISTED} />
    </>
  );
}

export function TargetButton({
  targets,
  take,
  ...button
}: Props & { label: string; title: string; look: string }) {
  return (
    <DialogButton {...button}>
      {(close) => (
        <Targets
          targets={targets}
          take={(target) => {
            take(target);
            close();
          }}
        />
      )}
    </DialogButton>
  );
}
