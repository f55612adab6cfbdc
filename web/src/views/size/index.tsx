import { signal } from "@preact/signals";
import { useAnswer } from "../../engine/use-answer";
import { ChartCard, FoldedChart } from "../../parts/charts/card";
import { LazyChart } from "../../parts/charts/lazy";
import { Coefficients } from "../../parts/fields/bore-and-coefficient";
import { SeriesInput } from "../../parts/fields/catalog-pipe";
import { Ends } from "../../parts/fields/ends";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { MaterialButtons } from "../../parts/fields/material";
import { MethodSections } from "../../parts/fields/method";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Section } from "../../parts/fields/section";
import { Menu } from "../../parts/menu";
import { Details } from "../../parts/results/details";
import { Summary } from "../../parts/results/summary";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { isEmbedded } from "../../state/embedding";
import { _ } from "../../state/language";
import { current } from "../../state/session";

const RANGES = [
  ["near", _("Nearby sizes")],
  ["all", _("All sizes")],
] as const;
const sizes = signal("near");
const isTableOpen = signal(false);

export function SizeView() {
  const answer = useAnswer(current.value, { "sizes-table": { first: "governing" }, sizes: {} });
  const table = answer?.charts["sizes-table"];
  const toggle = (
    <button
      type="button"
      aria-label={isTableOpen.value ? _("Hide the friction-loss table") : _("Show the friction-loss table")}
      aria-expanded={isTableOpen.value}
      onClick={() => (isTableOpen.value = !isTableOpen.value)}
    >
      {_("Friction-loss table")}
    </button>
  );
  return (
    <Page answer={answer}>
      <div class="columns">
        <CaseForm>
          <FieldInput name="flow" />
          <SeriesInput />
          <Coefficients within={[]} />
          <div class="pickers">
            <MaterialButtons within={[]} />
          </div>
          <FieldInput name="length" />
          <p class="aside hint">{_("Enter at least one limit.")}</p>
          <FieldInput name="head_loss" />
          <FieldInput name="slope" />
          <FieldInput name="max_velocity" />
          <ConvertInputs />
          <Ends />
          <Fittings />
          <MethodSections />
          <Section title={_("Safety factor")} names={["safety_factor"]} />
        </CaseForm>
        <div class="outputs">
          <Summary />
          <Actions />
          {table && <ChartCard drawn={table} />}
          <FoldedChart drawn={answer?.charts.sizes} />
          <Details />
          {isEmbedded ? toggle : <Exports>{toggle}</Exports>}
          {isTableOpen.value && (
            <LazyChart
              name="friction-table"
              options={{ sizes: sizes.value }}
              needs={_("Choose a pipe series, and enter its C or roughness.")}
            >
              <Menu label={_("Sizes in the table")} options={RANGES} chosen={sizes} />
            </LazyChart>
          )}
        </div>
      </div>
    </Page>
  );
}
