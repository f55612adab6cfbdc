import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { useAnswer } from "../../engine/use-answer";
import { ChartCard } from "../../parts/charts/card";
import { isHazenWilliams } from "../../parts/fields/method";
import { Menu } from "../../parts/menu";
import { Details } from "../../parts/results/details";
import { Summary } from "../../parts/results/summary";
import { Switch } from "../../parts/switch";
import { Page } from "../../shell/page";
import { Actions, Exports } from "../../shell/toolbar";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { PipeForm } from "./form";

const MODES = [
  ["error", _("Error")],
  ["loss", _("Loss")],
] as const;
const mode = signal("error");
const against = signal("velocity");
const ABSCISSAS = [
  ["velocity", _("by velocity")],
  ["flow", _("by flow")],
  ["reynolds", _("by Reynolds no.")],
] as const;

export function PipeView() {
  const answer = useAnswer(current.value, { error: { mode: mode.value, against: against.value } });
  const chart = answer?.charts.error;
  // A keystroke changes the form at once and the answer a moment later. Each is drawn only for its own change.
  const outputs = useMemo(
    () => (
      <div class="outputs">
        <Summary />
        <Actions />
        {chart && (
          <ChartCard drawn={chart}>
            {isHazenWilliams() && (
              <Switch
                label={_("Chart")}
                options={MODES}
                value={mode.value}
                onChange={(next) => (mode.value = next)}
              />
            )}
            <Menu label={_("Plot against")} options={ABSCISSAS} chosen={against} />
          </ChartCard>
        )}
        <Details />
        <Exports />
      </div>
    ),
    [answer],
  );
  return (
    <Page answer={answer}>
      <div class="columns">
        <PipeForm />
        {outputs}
      </div>
    </Page>
  );
}
