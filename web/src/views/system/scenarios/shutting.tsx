// Which labelled links are shut in a scenario. It holds only those that differ from the typed case.
import { changeList } from "../../../parts/fields/changes";
import type { Value } from "../../../replies";
import { flagAt, isRecord, listAt, type Path, textAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";
import { nameIn, rowsOf } from "../editing";
import { Ticks } from "./ticks";

/** The typed links, by their labels. */
export function labelledLinks(): Map<string, Value[]> {
  const found = new Map<string, Value[]>();
  for (const link of rowsOf("links")) {
    const label = nameIn(link, "label");
    if (label) found.set(label, [...(found.get(label) ?? []), link]);
  }
  return found;
}

/** Whether a tick says all that there is to say of a change. */
export const onlyShuts = (change: Value) =>
  isRecord(change) && Object.keys(change).sort().join() === "closed,label";

function withShut(changes: Value[], label: string, links: Value[], isShut: boolean): Value[] {
  const isAsTyped = links.every((link) => flagAt(link, "closed") === isShut);
  const isOwn = (change: Value) => nameIn(change, "label") === label;
  return (changes.some(isOwn) ? changes : [...changes, { label }]).flatMap((change) => {
    if (!isOwn(change) || !isRecord(change)) return [change];
    const { closed: _closed, ...rest } = change;
    if (!isAsTyped) return [{ ...rest, closed: isShut }];
    return Object.keys(rest).length > 1 ? [rest] : [];
  });
}

export function ShutLinks({ at }: { at: Path }) {
  const labelled = labelledLinks();
  if (!labelled.size) return null;
  const said = new Map(
    listAt(current.value, at)
      .filter((change) => textAt(change, "closed"))
      .map((change) => [nameIn(change, "label"), flagAt(change, "closed")]),
  );
  const linksOf = (label: string) => labelled.get(label) ?? [];
  const names = [...labelled.keys()];
  const shut = names.filter(
    (label) => said.get(label) ?? linksOf(label).every((link) => flagAt(link, "closed")),
  );

  const tick = (labels: string[], isShut: boolean) =>
    changeList(at, (changes) =>
      labels.reduce((each, label) => withShut(each, label, linksOf(label), isShut), changes),
    );
  return <Ticks label={_("Links that are shut")} names={names} ticked={shut} tick={tick} />;
}
