// The user's own measurements, and the classic ones.
import { signal } from "@preact/signals";
import { useContext } from "preact/hooks";
import { useAnswer } from "../../engine/use-answer";
import { ChartCard } from "../../parts/charts/card";
import { LazyChart } from "../../parts/charts/lazy";
import { addItem } from "../../parts/fields/changes";
import { FieldInput } from "../../parts/fields/field";
import { AnswerContext, systemOf } from "../../parts/fields/form";
import { Pairs } from "../../parts/fields/pairs";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Section } from "../../parts/fields/section";
import { startImport } from "../../parts/importing/importing";
import { Details } from "../../parts/results/details";
import { Summary } from "../../parts/results/summary";
import { Switch } from "../../parts/switch";
import type { Remedy } from "../../replies";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { isEmbedded } from "../../state/embedding";
import { _ } from "../../state/language";
import { current, decimalMark, openCase } from "../../state/session";
import { Groups } from "./groups";

const READINGS = ["readings"];
const PIPES = [
  ["smooth", _("Smooth")],
  ["rough", _("Rough")],
] as const;
const pipes = signal("smooth");

function Readings() {
  return (
    <>
      <Pairs
        at={READINGS}
        names={["flow", "head_loss"]}
        hint={_("Type the readings, or paste two columns: flow, then head loss.")}
        isNeverEmpty
        titleOf={(number) => _("Reading {number}", { number })}
        removalOf={(number) => _("Remove reading {number}", { number })}
        paste={(text, [flow, head_loss]) =>
          startImport({ op: "readings", cells: { text, units: { flow, head_loss } } })
        }
      />
      <button type="button" class="add" onClick={() => addItem(READINGS, {})}>
        {_("Add a reading")}
      </button>
    </>
  );
}

function Fitted() {
  const units = systemOf(useContext(AnswerContext));
  const toPipe = ({ fill }: Remedy) => openCase({ kind: "pipe", units, decimal: decimalMark.value, ...fill });
  return <Summary act={toPipe} />;
}

export function FitView() {
  const answer = useAnswer(current.value, { fit: {} });
  return (
    <Page answer={answer}>
      {isEmbedded && <Groups />}
      <div class="columns">
        <CaseForm>
          <FieldInput name="diameter" />
          <FieldInput name="length" />
          <FieldInput name="temperature" />
          <Readings />
          <ConvertInputs />
          <Section title={_("Form of Hazen-Williams")} names={["form"]} />
        </CaseForm>
        <div class="outputs">
          <Fitted />
          <Actions />
          {answer?.charts.fit && <ChartCard drawn={answer.charts.fit} />}
          <Details />
          <LazyChart name="measured" isOnSheet options={{ pipes: pipes.value }}>
            <Switch
              label={_("Pipes")}
              options={PIPES}
              value={pipes.value}
              onChange={(next) => (pipes.value = next)}
            />
          </LazyChart>
          <Exports />
        </div>
      </div>
    </Page>
  );
}
