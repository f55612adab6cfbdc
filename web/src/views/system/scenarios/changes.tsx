// The nodes and links that a scenario changes.
import { useContext, useState } from "preact/hooks";
import { focusOn } from "../../../parts/fields/focus";
import { AnswerContext } from "../../../parts/fields/form";
import { isInside, listAt, nameOf, type Path } from "../../../state/case";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";
import { nameIn } from "../editing";
import { Change } from "./change";
import { onlyShuts } from "./shutting";
import { addChange, linkTargets, nameFieldOf, nodeTargets, type Target, TargetButton } from "./targets";

export function Changes({ at }: { at: Path }) {
  const errors = useContext(AnswerContext)?.errors ?? [];
  // A change that only shuts a link is a tick above, until it is chosen here.
  const [inSight, setInSight] = useState(new Set<string>());
  const [nodes, links] = [nodeTargets(), linkTargets()];

  function add(list: string, target: Target) {
    const place = addChange([...at, list], target);
    setInSight(new Set([...inSight, target.name]));
    focusOn(`input[type=text][name^="${place}"]`);
  }

  function items(list: Path, targets: Target[]) {
    const [changes, nameField] = [listAt(current.value, list), nameFieldOf(list)];
    return changes.map((change, index) => {
      const [path, name] = [[...list, index], nameIn(change, nameField)];
      const rows = targets.find((each) => each.name === name && !each.labelAt)?.rows ?? [];
      const isWrong = !rows.length || errors.some(({ field }) => isInside(field, nameOf(path)));
      if (isWrong || !onlyShuts(change)) inSight.add(name);
      // Each remembers the fields that it shows, so all start afresh when one is removed.
      const key = `${index} of ${changes.length}`;
      return inSight.has(name) && <Change key={key} at={path} nameField={nameField} rows={rows} />;
    });
  }

  return (
    <>
      {items([...at, "nodes"], nodes)}
      {items([...at, "links"], links)}
      <div class="tools">
        <TargetButton
          label={_("Change a node…")}
          title={_("Node to change")}
          look="wide"
          targets={nodes}
          take={(target) => add("nodes", target)}
        />
        <TargetButton
          label={_("Change a link…")}
          title={_("Link to change")}
          look="wide"
          targets={links}
          take={(target) => add("links", target)}
        />
      </div>
    </>
  );
}
