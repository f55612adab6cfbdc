// The nodes and links that a scenario changes, and choosing another.
import { useContext, useState } from "preact/hooks";
import { DialogButton } from "../../../parts/dialog";
import { setAll } from "../../../parts/fields/changes";
import { summaryOf } from "../../../parts/fields/entry";
import { focusOn } from "../../../parts/fields/focus";
import { AnswerContext } from "../../../parts/fields/form";
import type { Value } from "../../../replies";
import { isInside, listAt, nameOf, type Path, type Values } from "../../../state/case";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";
import { nameIn, nodeNames, rowsOf } from "../editing";
import { Change } from "./change";
import { labelledLinks, onlyShuts } from "./shutting";
import { matching, Search, Unlisted } from "./ticks";

const MOST_LISTED = 100;
const KEYS = { nodes: "id", links: "label" };

/** What a change can name. A link with no label has `labelAt`, the place where it gets this name as one. */
interface Target {
  name: string;
  typed: Value;
  labelAt?: string;
}

function nodeTargets(): Target[] {
  const rows = new Map(rowsOf("nodes").map((node) => [nameIn(node, "id"), node]));
  return nodeNames().map((name) => ({ name, typed: rows.get(name) ?? {} }));
}

function linkTargets(): Target[] {
  const targets = new Map<string, Target>();
  for (const [name, [typed = {}]] of labelledLinks()) targets.set(name, { name, typed });
  for (const [index, typed] of rowsOf("links").entries()) {
    if (nameIn(typed, "label")) continue;
    const ends = `${nameIn(typed, "from")}–${nameIn(typed, "to")}`.slice(0, 70);
    const name = targets.has(ends) ? `${ends} (${index + 1})` : ends;
    targets.set(name, { name, typed, labelAt: `links[${index}].label` });
  }
  return [...targets.values()];
}

function Targets({ targets, take }: { targets: Target[]; take(target: Target): void }) {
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
              <span class="aside">{summaryOf(target.typed, false)}</span>
            </button>
          </li>
        ))}
      </ul>
      <Unlisted count={found.length - MOST_LISTED} />
    </>
  );
}

export function Changes({ at }: { at: Path }) {
  const errors = useContext(AnswerContext)?.errors ?? [];
  // A change that only shuts a link is a tick above, until it is chosen here.
  const [chosen] = useState(new Set<string>());
  const [, redraw] = useState({});
  const targets = { nodes: nodeTargets(), links: linkTargets() };

  function add(list: keyof typeof KEYS, { name, labelAt }: Target) {
    const changes = listAt(current.value, [...at, list]);
    const known = changes.findIndex((change) => nameIn(change, KEYS[list]) === name);
    const place = nameOf([...at, list, known < 0 ? changes.length : known]);
    const values: Values = { [`${place}.${KEYS[list]}`]: name, ...(labelAt && { [labelAt]: name }) };
    setAll([], values);
    chosen.add(name);
    redraw({});
    focusOn(`input[type=text][name^="${place}"]`);
  }

  function items(list: keyof typeof KEYS) {
    const changes = listAt(current.value, [...at, list]);
    const typed = new Map(targets[list].flatMap((each) => (each.labelAt ? [] : [[each.name, each.typed]])));
    return changes.map((change, index) => {
      const [path, name] = [[...at, list, index], nameIn(change, KEYS[list])];
      const isWrong = !typed.has(name) || errors.some(({ field }) => isInside(field, nameOf(path)));
      if (isWrong || !onlyShuts(change)) chosen.add(name);
      // Each remembers the fields that it shows, so all start afresh when one is removed.
      const key = `${index} of ${changes.length}`;
      return (
        chosen.has(name) && <Change key={key} at={path} nameField={KEYS[list]} typed={typed.get(name)} />
      );
    });
  }

  const chooser = (list: keyof typeof KEYS, label: string, title: string) => (
    <DialogButton label={label} title={title} look="wide">
      {(close) => (
        <Targets
          targets={targets[list]}
          take={(target) => {
            add(list, target);
            close();
          }}
        />
      )}
    </DialogButton>
  );
  return (
    <>
      {items("nodes")}
      {items("links")}
      <div class="tools">
        {chooser("nodes", _("Change a node…"), _("Node to change"))}
        {chooser("links", _("Change a link…"), _("Link to change"))}
      </div>
    </>
  );
}
