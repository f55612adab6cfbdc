import { useContext, useMemo } from "preact/hooks";
import { AnswerContext } from "../../parts/fields/form";
import { Options } from "../../parts/fields/row";
import type { Answer } from "../../replies";
import { _ } from "../../state/language";
import { opened } from "../../state/session";
import { picked } from "./scenarios/results";

/** Which scenario the rows' results are of, and the way to another. */
export function ShownScenario() {
  const answer = useContext(AnswerContext);
  // The rows keep their last results while the case is unsolved, so this stays too.
  const last = useMemo<{ answer?: Answer }>(() => ({}), [opened.value]);
  if (answer?.charts.links) last.answer = answer;
  const { charts, report } = last.answer ?? {};
  const table = charts?.scenarios;
  if (table?.type !== "table") return null;
  const marked = table.rows.findIndex((row) => row.is_marked);
  const { scenario = "", hydrant } = report?.shown ?? {};
  const shown = hydrant ? _("{scenario} at {hydrant}", { scenario, hydrant }) : scenario;
  const nameOf = (at: number) => (at === marked ? shown : (table.picks[at]?.scenario ?? ""));
  return (
    <label class="shown-scenario">
      {_("Results for")}
      <select
        value={String(marked)}
        onChange={({ currentTarget }) => (picked.value = table.picks[Number(currentTarget.value)])}
      >
        <Options options={table.rows.map((_row, at) => [String(at), nameOf(at)])} />
      </select>
    </label>
  );
}
