// Changes that Python writes: a valve at a node, and the usual sets of scenarios.
import { askForRows } from "../../engine/as-system";
import { DialogButton } from "../../parts/dialog";
import { optionName } from "../../parts/fields/section";
import type { Opened } from "../../replies";
import { pathOf } from "../../state/case";
import { _ } from "../../state/language";
import { problem } from "../../state/messages";
import { describePlace } from "../../state/schema";
import { edit, offerUndo, work } from "../../state/session";
import { editPlace } from "./editing";

type Offer = [id: string, name: string, purpose: string];

const VALVES = {
  "pressure-reducing": _("Limits the downstream pressure to its setting."),
  "break-pressure": _("Drops the pressure to atmospheric. A float valve keeps the tank full."),
  "pressure-sustaining": _("Keeps the upstream pressure from falling below its setting."),
  "flow-control": _("Limits the flow to its setting."),
};

const SETS: Offer[] = [
  [
    "day-peak-fire",
    _("Day, peak and fire"),
    _("Average day, peak hour, and a fire at each hydrant in turn."),
  ],
  ["new-old", _("New and old pipe"), _("The pipes as entered, and the same pipes roughened by age.")],
  ["zones", _("Zones in turn"), _("Each labelled zone runs while the others are closed.")],
];

/** A fault in one row's field is of no use without its place. */
function placed({ problem: reason, field = "" }: Opened): string | undefined {
  const path = pathOf(field);
  if (!reason || path.length < 2) return reason;
  return _("{label}: {value}", { label: describePlace("system", path), value: reason });
}

/** As one step of Undo. The dialog stays open if Python refuses, since it shows the reason. */
async function write(request: object, done: string, close: () => void): Promise<void> {
  const before = work.peek();
  const reply = await askForRows({ op: "edit", case: before.case, ...request });
  // A second tap finds the case changed by the first.
  if (work.peek().case !== before.case) return;
  problem.value = placed(reply);
  if (!reply.case) return;
  edit(reply.case);
  close();
  offerUndo(reply.note || done);
  const { field } = reply;
  // After the dialog has given the focus back.
  if (field) setTimeout(() => editPlace(field));
}

function Offers({ offers, take }: { offers: Offer[]; take(id: string): void }) {
  return (
    <ul class="entries">
      {offers.map(([id, name, purpose]) => (
        <li key={id}>
          <button type="button" class="entry" value={id} onClick={() => take(id)}>
            {name}
            <span class="aside">{purpose}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function ValveAtNode({ node }: { node: string }) {
  const offers = Object.entries(VALVES).map(
    ([type, purpose]): Offer => [type, optionName(["links", 0, "valve", "type"], type), purpose],
  );
  return (
    <DialogButton
      label={_("Put a valve or tank here…")}
      title={_("Valve or tank at {node}", { node })}
      look="add"
    >
      {(close) => (
        <Offers offers={offers} take={(type) => write({ action: "valve", node, type }, _("Added."), close)} />
      )}
    </DialogButton>
  );
}

export function ScenarioSets() {
  return (
    <DialogButton label={_("Ready-made set…")} title={_("Ready-made scenarios")} look="wide">
      {(close) => (
        <Offers offers={SETS} take={(set) => write({ action: "scenarios", set }, _("Added."), close)} />
      )}
    </DialogButton>
  );
}
