// The tables of scenarios and hydrants, which choose what the rest of the results show.
import { signal } from "@preact/signals";
import { useContext } from "preact/hooks";
import { headway } from "../../../engine/long-work";
import { ChartCard } from "../../../parts/charts/card";
import { AnswerContext } from "../../../parts/fields/form";
import type { Report } from "../../../replies";
import { _ } from "../../../state/language";
import { opened } from "../../../state/session";
import { sizesItself } from "../sizing/fields";

/** It is no part of the case. With none, the governing scenario is shown. */
export const picked = signal<Report["shown"] | undefined>(undefined);
opened.subscribe(() => (picked.value = undefined));

const pick = (next?: Report["shown"]) => (picked.value = next);

function showGoverning({ currentTarget }: { currentTarget: Element }): void {
  // The button is about to go.
  currentTarget.closest("figure")?.querySelector<HTMLElement>(".table")?.focus({ preventScroll: true });
  pick();
}

export function Progress() {
  const start = useContext(AnswerContext)?.report?.headway;
  if (!start) return null;
  const { done, total } = headway.value ?? start;
  return (
    <div class="working">
      <label>
        {sizesItself()
          ? _("Choosing sizes: {done} of {total} steps", { done, total })
          : _("Solving the scenarios: {done} of {total} steps", { done, total })}
        <progress value={done} max={total} />
      </label>
    </div>
  );
}

export function ScenarioTables() {
  const { scenarios, hydrants } = useContext(AnswerContext)?.charts ?? {};
  return (
    <>
      {scenarios && (
        <ChartCard drawn={scenarios} pick={pick}>
          {picked.value ? (
            <button type="button" class="quiet" onClick={showGoverning}>
              {_("Show governing scenario")}
            </button>
          ) : (
            <span class="aside">{_("Choose a row to show that scenario.")}</span>
          )}
        </ChartCard>
      )}
      {hydrants && <ChartCard drawn={hydrants} pick={pick} />}
    </>
  );
}
