import { _ } from "../../state/language";
import { DialogButton } from "../dialog";
import { headingOf, isUsed } from "./columns";
import { showColumn, shownColumns } from "./shown";
import { resultId } from "./source";
import type { Rows } from "./use-rows";

function ColumnChoice({ rows }: { rows: Rows }) {
  const shown = shownColumns(rows);
  const tick = (id: string, heading: string, isShown: boolean, isFixed = false) => (
    <label key={id} class="flag">
      <input
        type="checkbox"
        checked={isShown}
        disabled={isFixed}
        onChange={() => showColumn(rows, id, !isShown)}
      />
      {heading}
    </label>
  );
  const inputs = rows.list.inputs().filter(({ isUsual }) => !isUsual);
  return (
    <>
      <p class="aside">{_("A column cannot be hidden while any row has a value in it.")}</p>
      <fieldset class="column-choice">
        <legend>{_("Inputs")}</legend>
        {inputs.map((column) => {
          const isShown = shown.inputs.some(({ place }) => place === column.place);
          return tick(column.place, headingOf(rows, column), isShown, isUsed(rows, column));
        })}
      </fieldset>
      <fieldset class="column-choice">
        <legend>{_("Results")}</legend>
        {rows.list.results().map((column) => {
          const id = resultId(column);
          return tick(id, column.heading, shown.results.map(resultId).includes(id));
        })}
      </fieldset>
    </>
  );
}

export const ChooseColumns = ({ rows }: { rows: Rows }) => (
  <DialogButton label={_("Columns…")} title={_("Columns")} look="quiet">
    {() => <ColumnChoice rows={rows} />}
  </DialogButton>
);
