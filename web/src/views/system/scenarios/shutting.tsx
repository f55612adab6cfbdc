// Which labelled links are shut in a scenario. It holds only those that differ from the typed case.
import { changeList } from "../../../parts/fields/changes";
import type { Value } from "../../../replies";
import { flagAt, isRecord, listAt, type Path, textAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";
import { nameIn } from "../editing";
import { addChange, linkTargets, TargetButton } from "./targets";
import { Ticks } from "./ticks";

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
  const targets = linkTargets();
  const unlabelled = targets.filter(({ labelAt }) => labelAt);
  const labelled = new Map(targets.flatMap(({ name, rows, labelAt }) => (labelAt ? [] : [[name, rows]])));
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
  return (
    <>
      {names.length > 0 && <Ticks label={_("Closed links")} names={names} ticked={shut} tick={tick} />}
      {unlabelled.length > 0 && (
        <div class="pickers">
          <TargetButton
            label={names.length ? _("Close another link…") : _("Close a link…")}
            title={_("Link to close")}
            look="quiet"
            targets={unlabelled}
            take={(target) => addChange(at, target, { closed: true })}
          />
        </div>
      )}
    </>
  );
}
