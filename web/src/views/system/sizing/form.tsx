// Choose sizes. Its fields are the case's own, so closing it loses nothing.

import { useContext, useLayoutEffect } from "preact/hooks";
import { FieldInput } from "../../../parts/fields/field";
import { focusOn } from "../../../parts/fields/focus";
import { AnswerContext, type Scope, ScopeContext } from "../../../parts/fields/form";
import { LiveForm } from "../../../parts/fields/live-form";
import type { Answer, Design, Headway, Proposal } from "../../../replies";
import { pathOf } from "../../../state/case";
import { _ } from "../../../state/language";
import { followRows } from "../../../state/memo";
import { announce } from "../../../state/messages";
import { describePlace } from "../../../state/schema";
import { current, edit, editNoted, offerUndo, work } from "../../../state/session";
import { editPlace } from "../editing";
import { Designs } from "./designs";
import { OnOffer } from "./offer";
import { Energy, RarerChoices } from "./options";
import { LaidPipes, OptionalPipes, PipesToSize } from "./pipes";
import { allPipes, type Pipe, withSameTicks } from "./ticked";
import { useProposal } from "./use-proposal";

/** The limits are in the form behind too, so these controls need names of their own. */
const SCOPE: Scope = { read: () => current.value, write: edit, prefix: "sizing." };

const ROW_LISTS = ["links", "nodes", "scenarios"];

/** The case's own errors, and what the search has refused. */
function withRefusal(answer: Answer | undefined, { problem, field }: Proposal): Answer | undefined {
  if (!answer || !problem || !field) return answer;
  return { ...answer, errors: [...answer.errors, { field, reason: problem }] };
}

function writeSizes(
  { case: sized, note = _("The sizes were written into the links.") }: Design,
  pipes: Pipe[],
): void {
  if (!sized) return;
  const before = work.peek();
  editNoted(withSameTicks({ case: sized, memo: followRows(before, sized) }, pipes));
  if (current.peek() === before.case) announce(note);
  else offerUndo(note);
}

/** A fault in a row cannot be mended here, so it leads to that row. */
function Refusal({ problem, field = "", close }: Proposal & { close(): void }) {
  const path = pathOf(field);
  const isInRow = path.length > 1 && ROW_LISTS.includes(String(path[0]));
  useLayoutEffect(() => void focusOn(`[name="sizing.${field}"]`), [field]);

  function goToRow() {
    close();
    // After the dialog has given the focus back.
    setTimeout(() => editPlace(field));
  }

  return (
    <div class="refusal" role="alert">
      <p class="note error">
        {path.length > 1
          ? _("{label}: {value}", { label: describePlace("system", path), value: problem ?? "" })
          : problem}
      </p>
      {isInRow && (
        <button type="button" onClick={goToRow}>
          {_("Go to that row")}
        </button>
      )}
    </div>
  );
}

function Running({ headway, isSecond, cancel }: { headway?: Headway; isSecond: boolean; cancel(): void }) {
  return (
    <div class="working">
      <label>
        {isSecond
          ? _("Choosing sizes that pass by both Hazen-Williams and Darcy-Weisbach…")
          : _("Choosing sizes…")}
        <progress value={headway?.done ?? 0} max={headway?.total ?? 1} />
      </label>
      <button type="button" name="sizing.cancel" onClick={cancel}>
        {_("Cancel")}
      </button>
    </div>
  );
}

export function SizingForm({ startsAtOnce, close }: { startsAtOnce: boolean; close(): void }) {
  const all = allPipes();
  const pipes = all.filter(({ isListed }) => isListed);
  const links = pipes.filter(({ isTicked }) => isTicked).map(({ index }) => index);
  const { proposal, isRunning, start, cancel } = useProposal(current.value, links, startsAtOnce);
  const { designs = [], headway, problem } = proposal;
  const isFinished = designs.length > 0 && !headway;
  const answer = withRefusal(useContext(AnswerContext), proposal);

  // Each of these buttons takes the other's place, and so its focus.
  function run() {
    start();
    focusOn('[name="sizing.cancel"]');
  }
  function stop() {
    cancel();
    focusOn('[name="sizing.run"]');
  }
  function accept(design: Design) {
    writeSizes(design, pipes);
    close();
  }

  return (
    <ScopeContext.Provider value={SCOPE}>
      <AnswerContext.Provider value={answer}>
        <LiveForm look="sizing" label={_("Choose sizes")}>
          {pipes.length ? <PipesToSize pipes={pipes} /> : <p>{_("There is no pipe to size yet.")}</p>}
          <LaidPipes pipes={all} />
          <OnOffer />
          <div>
            <h3>{_("Limits")}</h3>
            <p class="aside hint">
              {_("Minimum pressures and pipe ratings are taken from the nodes and links.")}
            </p>
            <FieldInput name="max_velocity" />
            <FieldInput name="max_slope" />
          </div>
          <OptionalPipes sizable={pipes} />
          <RarerChoices />
          <Energy />
        </LiveForm>
        {problem && <Refusal {...proposal} close={close} />}
        {isRunning && <Running headway={headway} isSecond={designs.length > 0} cancel={stop} />}
        {!isRunning && !isFinished && (
          <button type="button" class="primary" name="sizing.run" disabled={!links.length} onClick={run}>
            {links.length || !pipes.length ? _("Find the sizes") : _("Select a pipe to size")}
          </button>
        )}
        {designs.length > 0 && <Designs designs={designs} accept={accept} />}
      </AnswerContext.Provider>
    </ScopeContext.Provider>
  );
}
