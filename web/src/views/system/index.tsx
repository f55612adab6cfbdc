import { useMemo, useState } from "preact/hooks";
import { useAfterPaint } from "../../engine/use-after-paint";
import { useAnswer } from "../../engine/use-answer";
import { FoldedChart } from "../../parts/charts/card";
import { later } from "../../parts/charts/later";
import { MethodSections } from "../../parts/fields/method";
import { Limits } from "../../parts/fields/pipe-or-pump";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Details } from "../../parts/results/details";
import { ExportButton } from "../../parts/results/export";
import { Summary } from "../../parts/results/summary";
import { ResultTable } from "../../parts/rows/result-table";
import { useRows } from "../../parts/rows/use-rows";
import { isWide } from "../../parts/rows/use-wide";
import { CaseForm } from "../../shell/case-form";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { Workbench } from "../../shell/workbench";
import { current } from "../../state/session";
import { DiagramBody, DiagramCard } from "./diagram";
import { LINKS, NODES } from "./lists";
import { Plots, plotsWanted } from "./plots";
import { RowEditor, RowPanel } from "./rows";
import { Progress, picked, ScenarioTables } from "./scenarios/results";
import { ShownScenario } from "./shown-scenario";
import { SizingDialog, SizingSummary } from "./sizing/openers";
import { ChosenSizes, PipeList } from "./sizing/tables";
import { SprinklerDesign } from "./sprinklers";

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
  const [working, askForWorking] = useState(false);
  const answer = useAnswer(current.value, charts, { shown: picked.value, working });
  // The grid and the answer are painted first, since those are what the user is watching.
  const drawn = useAfterPaint(answer?.charts);
  const { diagram, supply, laterals, nodes, links } = drawn ?? {};
  const isWorkbench = isWide();
  const picture = useMemo(() => <DiagramCard drawn={diagram} />, [diagram]);
  // The tables are drawn once for each answer, and not for its keystroke too.
  const results = useMemo(
    () => (
      <>
        <SprinklerDesign />
        <ChosenSizes />
        <ScenarioTables />
        {!isWorkbench && picture}
        {diagram && <Plots />}
        <FoldedChart drawn={supply} />
        <FoldedChart drawn={laterals} />
        <ResultTable drawn={nodes} />
        <ResultTable drawn={links} />
        <PipeList />
        <Details askForWorking={askForWorking} />
        <Exports>
          <ExportButton />
        </Exports>
      </>
    ),
    [drawn, isWorkbench],
  );
  const lists = { links: useRows(LINKS, answer), nodes: useRows(NODES, answer) };
  const settings = (
    <>
      <ConvertInputs />
      <SizingSummary />
      <Limits />
      <MethodSections hasOneCoefficient={false} />
    </>
  );
  return (
    <Page answer={answer}>
      {isWorkbench ? (
        <Workbench
          shown={<ShownScenario />}
          rows={<RowEditor lists={lists} />}
          fields={
            <>
              <RowPanel lists={lists} />
              {settings}
            </>
          }
          picture={picture}
          progress={<Progress />}
        >
          {results}
        </Workbench>
      ) : (
        <div class="columns">
          <CaseForm>
            <RowEditor lists={lists} />
            {settings}
          </CaseForm>
          <div class="outputs">
            <Summary>
              <Progress />
            </Summary>
            <Actions />
            {results}
          </div>
        </div>
      )}
      <SizingDialog />
    </Page>
  );
}
