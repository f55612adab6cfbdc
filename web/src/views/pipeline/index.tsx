import { signal } from "@preact/signals";
import { continueAsSystem } from "../../engine/as-system";
import { useAnswer } from "../../engine/use-answer";
import { ChartCard, FoldedChart } from "../../parts/charts/card";
import { LazyChart } from "../../parts/charts/lazy";
import { FieldInput } from "../../parts/fields/field";
import { MethodSections } from "../../parts/fields/method";
import { Limits } from "../../parts/fields/pipe-or-pump";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Fold } from "../../parts/fold";
import { Details } from "../../parts/results/details";
import { ExportButton } from "../../parts/results/export";
import { Summary } from "../../parts/results/summary";
import { useRows } from "../../parts/rows/use-rows";
import { isWide } from "../../parts/rows/use-wide";
import { Switch } from "../../parts/switch";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { Workbench } from "../../shell/workbench";
import { listAt, valueAt } from "../../state/case";
import { _, pgettext } from "../../state/language";
import { current } from "../../state/session";
import { SECTIONS, SectionPanel, Sections } from "./sections";
import { SolveFor } from "./solve-for";

const MODES = [
  ["grade", pgettext("hydraulic grade line", "Hydraulic grade")],
  ["pressure", _("Pressure")],
] as const;
const mode = signal("grade");

export function PipelineView() {
  // With a pump the system curve belongs on the calculation sheet, so it cannot wait to be scrolled to.
  const hasPump = listAt(current.value, ["sections"]).some((section) => valueAt(section, ["pump"]));
  const answer = useAnswer(current.value, {
    profile: { mode: mode.value },
    ...(hasPump && { "system-curve": {} }),
    balance: {},
    sections: {},
  });
  const { profile, sections, balance, "system-curve": system } = answer?.charts ?? {};
  const rows = useRows(SECTIONS, answer);
  const inlet = (
    <>
      <SolveFor />
      <FieldInput name="elevation" within={["inlet"]} label={_("Inlet elevation")} />
      <FieldInput name="pressure" within={["inlet"]} label={_("Inlet pressure")} />
    </>
  );
  const outlet = (
    <>
      <FieldInput name="pressure" within={["outlet"]} label={_("Outlet pressure")} />
      <FieldInput name="flow" />
    </>
  );
  const settings = (
    <>
      <ConvertInputs />
      <Limits />
      <MethodSections hasOneCoefficient={false} />
    </>
  );
  const picture = profile && (
    <ChartCard drawn={profile}>
      <Switch
        label={_("Chart")}
        options={MODES}
        value={mode.value}
        onChange={(next) => (mode.value = next)}
      />
    </ChartCard>
  );
  const results = (
    <>
      {sections && <ChartCard drawn={sections} />}
      <div class="side-by-side">
        <FoldedChart drawn={system} />
        {sections && !hasPump && (
          <Fold title={_("System curve")}>
            <LazyChart
              name="system-curve"
              needs={_("There is no system curve, because this pipeline's flow cannot vary.")}
            />
          </Fold>
        )}
        <FoldedChart drawn={balance} />
      </div>
      <Details />
      <Exports>
        <ExportButton />
        <button type="button" onClick={continueAsSystem}>
          {_("Continue as a system")}
        </button>
      </Exports>
    </>
  );
  return (
    <Page answer={answer}>
      {isWide() ? (
        <Workbench
          rows={
            <>
              <div class="line-ends">
                {inlet}
                {outlet}
              </div>
              <Sections rows={rows} />
            </>
          }
          fields={
            <>
              <SectionPanel rows={rows} />
              {settings}
            </>
          }
          picture={picture}
        >
          {results}
        </Workbench>
      ) : (
        <div class="columns">
          <CaseForm>
            {inlet}
            <Sections rows={rows} />
            {outlet}
            {settings}
          </CaseForm>
          <div class="outputs">
            <Summary />
            <Actions />
            {picture}
            {results}
          </div>
        </div>
      )}
    </Page>
  );
}
