import { signal } from "@preact/signals";
import { useAnswer } from "../../engine/use-answer";
import { ChartCards } from "../../parts/charts/card";
import { LazyChart } from "../../parts/charts/lazy";
import { Walls } from "../../parts/fields/bore-and-wall";
import { SeriesInput } from "../../parts/fields/catalog-pipe";
import { Ends } from "../../parts/fields/ends";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { MaterialButtons } from "../../parts/fields/material";
import { MethodSections } from "../../parts/fields/method";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Menu } from "../../parts/menu";
import { Details } from "../../parts/results/details";
import { Summary } from "../../parts/results/summary";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions } from "../../shell/toolbar";
import { current } from "../../state/session";

const RANGES = [
  ["near", "Nearby sizes"],
  ["all", "All sizes"],
] as const;
const sizes = signal("near");
const isTableOpen = signal(false);

export function SizeView() {
  const answer = useAnswer(current.value, { "sizes-table": {}, sizes: {} });
  return (
    <Page answer={answer}>
      <div class="columns">
        <CaseForm>
          <FieldInput name="flow" />
          <FieldInput name="safety_factor" />
          <SeriesInput />
          <Walls within={[]} />
          <div class="pickers">
            <MaterialButtons within={[]} />
          </div>
          <FieldInput name="length" />
          <p class="aside hint">Limit the loss or the slope, the velocity, or both.</p>
          <FieldInput name="head_loss" />
          <FieldInput name="slope" />
          <FieldInput name="max_velocity" />
          <ConvertInputs />
          <Ends />
          <Fittings />
          <MethodSections />
        </CaseForm>
        <div class="outputs">
          <Summary />
          <ChartCards charts={answer?.charts} />
          <Details />
          <button
            type="button"
            aria-expanded={isTableOpen.value}
            onClick={() => (isTableOpen.value = !isTableOpen.value)}
          >
            {isTableOpen.value ? "Hide" : "Show"} the friction-loss table
          </button>
          {isTableOpen.value && (
            <LazyChart
              name="friction-table"
              options={{ sizes: sizes.value }}
              needs="Choose a pipe series and its wall."
            >
              <Menu label="Sizes in the table" options={RANGES} chosen={sizes} />
            </LazyChart>
          )}
          <Actions />
        </div>
      </div>
    </Page>
  );
}
