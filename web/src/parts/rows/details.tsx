// What the active row has that is in no column of the grid.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Path } from "../../state/case";
import { pathOf } from "../../state/case";
import { _ } from "../../state/language";
import { edit } from "../../state/session";
import { FieldInput } from "../fields/field";
import { ScopeContext } from "../fields/form";
import { Candidates } from "../fields/row";
import { Section } from "../fields/section";
import { headingOf } from "./columns";
import { focusField, focusNextField, isEnterInField } from "./focus";
import type { InputColumn } from "./list";
import { shownColumns } from "./shown";
import { type Editing, hasDraft } from "./source";
import type { Rows } from "./use-rows";
import { removeRows, withRowsTo } from "./writing";

interface MoreProps {
  rows: Rows;
  at: Path;
  columns: InputColumn[];
  focus?: string;
}

/** The fields whose columns are not shown. They are drawn once unfolded, so that an arrow key can be held down. */
function MoreFields({ rows, at, columns, focus }: MoreProps) {
  const places = columns.map(({ place }) => place);
  const [isWanted, setWanted] = useState(places.includes(focus ?? ""));
  function fieldOf(column: InputColumn) {
    const path = [...at, ...pathOf(column.place)];
    const [name = "", within] = [path.at(-1), path.slice(0, -1)];
    return (
      <FieldInput key={column.place} name={name} within={within} label={headingOf(rows, column)} showHelp />
    );
  }
  return (
    <div onToggleCapture={() => setWanted(true)}>
      <Section title={_("More fields")} within={at} names={places}>
        {isWanted ? columns.map(fieldOf) : []}
      </Section>
    </div>
  );
}

/** `children` are the tools of a row that the case lists. */
export function RowDetails({ children, ...editing }: Editing & { children?: ComponentChildren }) {
  const { rows, selection, select } = editing;
  const { list, all } = rows;
  const { index } = selection;
  const holder = useRef<HTMLElement>(null);
  const row = all[index] ?? (index >= 0 && hasDraft(editing) ? list.next(all).row : undefined);
  const at = [list.name, index];
  const { inputs } = shownColumns(rows);
  const spare = list
    .inputs()
    .filter(
      ({ place, suits }) => row && suits?.(row) !== false && !inputs.some((each) => each.place === place),
    );
  // A row that the case does not list yet is written with the first key.
  const scope = { read: () => withRowsTo(rows, index), write: edit, prefix: "" };

  // A row that is added may take the index of the draft, and its sections must start as its own.
  const visit = useRef({ selection, count: 0 });
  if (selection.focus && selection !== visit.current.selection)
    visit.current = { selection, count: visit.current.count + 1 };

  useLayoutEffect(() => {
    if (selection.focus) focusField(holder.current, `${list.name}[${index}].${selection.focus}`);
  }, [selection]);

  /** Enter goes to the next field. From the last it goes back to the grid, as Escape does from any. */
  function onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || (event.target as Element).closest("dialog")) return;
    const isDone = isEnterInField(event) && !focusNextField(holder.current?.querySelector("fieldset"), event);
    if (isDone || event.key === "Escape") select({ index, focus: "" });
  }

  function remove(): void {
    removeRows(rows, [index]);
    select({ index: Math.min(index, all.length - 2), focus: "" });
  }

  return (
    <section ref={holder} class="row-details" aria-label={_("Details")} onKeyDown={onKey}>
      {row ? (
        <ScopeContext.Provider value={scope}>
          <div class="item-head">
            <h2>{list.title(row, index)}</h2>
            {index < rows.listed && (
              <button
                type="button"
                class="quiet"
                aria-label={list.remover(String(index + 1))}
                onClick={remove}
              >
                {_("Remove")}
              </button>
            )}
          </div>
          <p class="aside keys">
            {_("Alt+Enter moves from the table to these details, and Escape moves back.")}
          </p>
          {inputs.map(({ place }) => (
            <Candidates key={place} id={`field-${list.name}[${index}].${place}`} />
          ))}
          <fieldset key={`${list.name} ${index} ${visit.current.count}`}>
            <list.Details at={at} />
            {spare.length > 0 && <MoreFields rows={rows} at={at} columns={spare} focus={selection.focus} />}
          </fieldset>
          {index < rows.listed && children}
        </ScopeContext.Provider>
      ) : (
        <p class="aside">{_("Choose a row to see its details here.")}</p>
      )}
    </section>
  );
}
