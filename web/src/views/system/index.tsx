import { useMemo } from "preact/hooks";
import { useAnswer } from "../../engine/use-answer";
import { ChartCard, FoldedChart } from "../../parts/charts/card";
import { later } from "../../parts/charts/later";
import { MethodSections } from "../../parts/fields/method";
import { Limits } from "../../parts/fields/pipe-or-pump";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Details } from "../../parts/results/details";
import { ExportButton } from "../../parts/results/export";
import { Summary } from "../../parts/results/summary";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { current } from "../../state/session";
import { DiagramBody } from "./diagram";
import { Plots, plotsWanted } from "./plots";
import { Rows } from "./rows";
import { Progress, picked, ScenarioTables } from "./scenarios/results";
import { SizingDialog, SizingSummary } from "./sizing/openers";
import { ChosenSizes, PipeList } from "./sizing/tables";

later.Diagram = DiagramBody;

export function SystemView() {
  // The sheet has them in this order.
  const charts = {
    scenarios: {},
    hydrants: {},
    sizes: {},
    diagram: {},
    ...plotsWanted(),
    supply: {},
    laterals: {},
    nodes: {},
    links: {},
    "pipe-list": {},
  };
  const answer = useAnswer(current.value, charts, picked.value);
  const { diagram, supply, laterals, nodes, links } = answer?.charts ?? {};
  // The tables are drawn once for each answer, and not for its keystroke too.
  const outputs = useMemo(
    () => (
      <div class="outputs">
        <Summary>
          <Progress />
        </Summary>
        <Actions />
        <ChosenSizes />
        <ScenarioTables />
        {diagram && <ChartCard drawn={diagram} />}
        {diagram && <Plots />}
        <FoldedChart drawn={supply} />
        <FoldedChart drawn={laterals} />
        <FoldedChart drawn={nodes} />
        <FoldedChart drawn={links} />
        <PipeList />
        <Details />
        <Exports>
          <ExportButton />
        </Exports>
      </div>
    ),
    [answer],
  );
  return (
    <Page answer={answer}>
      <div class="columns">
        <CaseForm>
          <Rows />
          <ConvertInputs />
          <SizingSummary />
          <Limits />
          <MethodSections hasOneWall={false} />
        </CaseForm>
        {outputs}
      </div>
      <SizingDialog />
    </Page>
  );
}
