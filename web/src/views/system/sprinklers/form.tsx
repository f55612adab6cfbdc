// The form that writes the rows of a sprinkler tree or grid. The case keeps it, so it can be opened again.

import { signal } from "@preact/signals";
import { useContext, useEffect, useState } from "preact/hooks";
import { useReply } from "../../../engine/use-reply";
import { AnswerContext, ScopeContext, systemOf } from "../../../parts/fields/form";
import { LiveForm } from "../../../parts/fields/live-form";
import { EngineStatus } from "../../../parts/results/summary";
import { Switch } from "../../../parts/switch";
import type { Case, SprinklerOpening, Value } from "../../../replies";
import { sameValue, withValue } from "../../../state/case";
import { data } from "../../../state/data";
import { withoutExampleWords } from "../../../state/examples";
import { _ } from "../../../state/language";
import { announce } from "../../../state/messages";
import { fieldAt } from "../../../state/schema";
import {
  current,
  decimalMark,
  edit,
  editNoted,
  offerUndo,
  openCase,
  opened,
  work,
} from "../../../state/session";
import { editing } from "../editing";
import { Groups, layoutOf, OWN_ROWS, shownPart } from "./groups";
import { Brief, Preview, Working } from "./preview";
import { usePlan } from "./use-plan";

/** What has been typed and not yet written. It outlasts the dialog, for as long as the case's own form is the same. */
const draft = signal<{ form: Case; from: Value } | undefined>(undefined);
opened.subscribe(() => (draft.value = undefined));

const exampleWithRows = ({ links, nodes }: Case) =>
  [...data.openings, ...data.examples].find((each) => sameValue([each.links, each.nodes], [links, nodes]));

/** An example's scenarios, limits and price list go with its rows. What the user has changed stays. */
function withoutExample(content: Case): Case {
  const example = exampleWithRows(content);
  const isOwn = ([name, value]: [string, Value]) =>
    ["kind", "units", "decimal"].includes(name) || !sameValue(example?.[name], value);
  return Object.fromEntries(Object.entries(content).filter(isOwn)) as Case;
}

function write(next: Case, keepsRows: boolean): void {
  const before = current.peek();
  if (keepsRows) edit(next);
  else if (before.sprinklers) editNoted({ case: next, memo: [] });
  else openCase(next);
  draft.value = undefined;
  if (!keepsRows) editing.value = { list: "links", index: -1 };
  if (current.peek() === before) announce(_("Nothing has changed."));
  else offerUndo(keepsRows ? _("The design basis was applied.") : _("The nodes and links were generated."));
}

interface Props {
  close(): void;
  keepsRows?: boolean;
}

export function SprinklerForm({ close, keepsRows }: Props) {
  const [units, decimal] = [systemOf(useContext(AnswerContext)), decimalMark.value];
  const content = { ...withoutExampleWords(work.value).case, units, decimal };
  const { reply: opening, isCurrent } = useReply<SprinklerOpening>({ op: "sprinklers", case: content });
  if (!opening || !isCurrent)
    return (
      <>
        <progress aria-label={_("Sprinkler design")} />
        <EngineStatus hasAnswer />
      </>
    );
  const from = [opening.form, decimal, Boolean(keepsRows)];
  const fresh: Case = { ...opening.form, ...(keepsRows && { layout: OWN_ROWS }) };
  const read = () => ({
    ...(draft.value && sameValue(draft.value.from, from) ? draft.value.form : fresh),
    units,
    decimal,
  });
  const change = (form: Case) => (draft.value = { form, from });
  return (
    <ScopeContext.Provider value={{ read, write: change, prefix: "sprinklers." }}>
      <Planned content={content} losses={exampleWithRows(content) ? [] : opening.losses} close={close} />
    </ScopeContext.Provider>
  );
}

function Planned({ content, losses, close }: { content: Case; losses: string[]; close(): void }) {
  const scope = useContext(ScopeContext);
  const form = scope.read();
  const keepsRows = layoutOf(form) === OWN_ROWS;
  const { plan, fault, isDone } = usePlan(keepsRows ? content : withoutExample(content), shownPart(form));
  // The form as it was when Write was pressed, which may be before Python has answered it.
  const [toWrite, setToWrite] = useState<Case | undefined>(undefined);
  const layouts = fieldAt("sprinklers", ["layout"]);
  const willLose = !keepsRows && losses.length > 0;

  useEffect(() => {
    if (!toWrite || !isDone) return;
    setToWrite(undefined);
    if (!sameValue(toWrite, form)) return;
    if (plan?.case) {
      close();
      write(plan.case, keepsRows);
    } else document.getElementById(`field-sprinklers.${plan?.answer.errors[0]?.field}`)?.focus();
  }, [toWrite, isDone]);

  function forget() {
    close();
    edit(withValue(current.value, ["sprinklers"], undefined));
    offerUndo(_("The sprinkler design was removed. Its nodes and links were kept."));
  }

  return (
    <AnswerContext.Provider value={plan?.answer}>
      <div class={keepsRows ? "sprinkler-form" : "sprinkler-form whole"}>
        <LiveForm label={_("Sprinkler design")}>
          <Switch
            label={layouts?.label ?? ""}
            options={layouts?.type === "choice" ? layouts.options : []}
            value={layoutOf(form)}
            onChange={(layout) => scope.write({ ...form, layout }, "layout")}
          />
          {keepsRows && (
            <p class="aside">
              {_("Your nodes and links stay as they are, and are checked against this design basis.")}
            </p>
          )}
          {willLose && (
            <p class="caution" id="sprinkler-losses">
              {losses.join(" ")} {_("To avoid this, choose “My own rows”.")}
            </p>
          )}
          <Groups working={plan && <Working plan={plan} />} />
          {Boolean(content.sprinklers) && (
            <button type="button" class="quiet" onClick={forget}>
              {_("Remove the design, but keep its nodes and links")}
            </button>
          )}
        </LiveForm>
        {plan && <Preview plan={plan} />}
      </div>
      <div class="sprinkler-bar">
        <div role="status">
          {fault ? <span class="ink-bad">{fault}</span> : plan && <Brief plan={plan} />}
          {willLose && <span class="ink-bad">{_("Your nodes and links will be replaced.")}</span>}
        </div>
        <button
          type="button"
          class="primary"
          aria-describedby={willLose ? "sprinkler-losses" : undefined}
          aria-busy={Boolean(toWrite)}
          onClick={() => setToWrite(form)}
        >
          {keepsRows ? _("Apply the basis") : _("Generate system")}
        </button>
      </div>
    </AnswerContext.Provider>
  );
}
