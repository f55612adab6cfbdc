// The user's own measurements, and the classic ones.
import { signal } from "@preact/signals";
import { useContext } from "preact/hooks";
import { ask } from "../../engine/client";
import { useAnswer } from "../../engine/use-answer";
import { ChartCard } from "../../parts/charts/card";
import { LazyChart } from "../../parts/charts/lazy";
import { addItem, changeList, removeItem } from "../../parts/fields/changes";
import { FieldInput } from "../../parts/fields/field";
import { AnswerContext, systemOf } from "../../parts/fields/form";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Section } from "../../parts/fields/section";
import { RemoveButton } from "../../parts/icon";
import { Details } from "../../parts/results/details";
import { Summary } from "../../parts/results/summary";
import { Switch } from "../../parts/switch";
import type { Pasted, Remedy } from "../../replies";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { listAt } from "../../state/case";
import { announce, problem } from "../../state/messages";
import { current, decimalMark, openCase, undo } from "../../state/session";
import { Groups } from "./groups";

const READINGS = ["readings"];
const PIPES = [
  ["smooth", "Smooth"],
  ["rough", "Rough"],
] as const;
const pipes = signal("smooth");

function Readings() {
  const readings = listAt(current.value, READINGS);

  async function paste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n\r]/.test(text.trim())) return;
    event.preventDefault();
    const row = (event.target as Element).closest(".measurement");
    const units = [...(row?.querySelectorAll("select") ?? [])].map(({ value }) => value);
    const reply = await ask<Pasted>({ op: "readings", text, units, decimal: decimalMark.value }).catch(
      (error: Error): Pasted => ({
        problem: `Nothing was pasted. Check your connection, and try again. (${error.message})`,
      }),
    );
    problem.value = reply.problem;
    if (!reply.readings) return;
    changeList(READINGS, () => reply.readings ?? []);
    announce(`Pasted ${reply.readings.length} in place of the readings.`, { label: "Undo", run: undo });
  }

  return (
    <div onPaste={paste}>
      <p class="aside hint">Type readings, or paste two columns.</p>
      {(readings.length ? readings : [{}]).map((_, index) => (
        <fieldset key={index} class="measurement" aria-label={`Reading ${index + 1}`}>
          <FieldInput name="flow" within={[...READINGS, index]} />
          <FieldInput name="head_loss" within={[...READINGS, index]} />
          <RemoveButton what={`reading ${index + 1}`} onClick={() => removeItem(READINGS, index)} />
        </fieldset>
      ))}
      <button type="button" class="add" onClick={() => addItem(READINGS, {})}>
        Add a reading
      </button>
    </div>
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
      <Groups />
      <div class="columns">
        <CaseForm>
          <FieldInput name="diameter" />
          <FieldInput name="length" />
          <FieldInput name="temperature" />
          <Readings />
          <ConvertInputs />
          <Section title="Form of Hazen-Williams" names={["form"]} />
        </CaseForm>
        <div class="outputs">
          <Fitted />
          <Actions />
          {answer?.charts.fit && <ChartCard drawn={answer.charts.fit} />}
          <Details />
          <LazyChart name="measured" options={{ pipes: pipes.value }}>
            <Switch
              label="Pipes"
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
