// The tabs of links, nodes and scenarios, each with its grid or its cards, and the ways to add to them.
import { useContext, useState } from "preact/hooks";
import { DialogButton } from "../../parts/dialog";
import { AnswerContext } from "../../parts/fields/form";
import { cellsIn } from "../../parts/importing/importing";
import { ImportPanel } from "../../parts/importing/panel";
import { Cards } from "../../parts/rows/cards";
import { focusNextField, isEnterInField } from "../../parts/rows/focus";
import type { Selection } from "../../parts/rows/list";
import { ChangeMany } from "../../parts/rows/many";
import type { Rows } from "../../parts/rows/use-rows";
import { isWide, useGridParts } from "../../parts/rows/use-wide";
import { Switch } from "../../parts/switch";
import { pathOf } from "../../state/case";
import { _ } from "../../state/language";
import { ADD_ROW, AddButtons } from "./adding";
import { editing, type List, rowsOf, unlistedNodes } from "./editing";
import { SCENARIOS } from "./lists";
import { ShownScenario } from "./shown-scenario";
import { ChooseSizes } from "./sizing/openers";
import { Sprinklers } from "./sprinklers";
import { OpenTables, pasteRows } from "./tables";

/** The lists that have columns and results. */
export interface Props {
  lists: Partial<Record<List, Rows>>;
}

const FIRST_FIELD = { links: "from", nodes: "id", scenarios: "name" };

const select = (next: Selection) => (editing.value = { list: editing.value.list, ...next });

/** Enter goes to the next field, and from the last to the next row. */
function onEnter(event: KeyboardEvent): void {
  const row = (event.target as Element).closest("li");
  if (!row || !isEnterInField(event) || focusNextField(row, event)) return;
  const { list, index } = editing.value;
  if (index + 1 < rowsOf(list).length) select({ index: index + 1, focus: FIRST_FIELD[list] });
  else ADD_ROW[list]();
}

function Tabs({ lists }: Props) {
  const [wrongList] = pathOf(useContext(AnswerContext)?.errors[0]?.field ?? "");
  const hasFailingRow = (rows?: Rows) =>
    rows?.state !== "unsolved" && rows?.table?.rows.some(({ fault }) => fault);
  const tab = (name: List, label: string) =>
    [name, wrongList === name || hasFailingRow(lists[name]) ? `${label} !` : label] as const;
  return (
    <Switch
      label={_("Rows")}
      options={[
        tab("links", `${_("Links")} ${rowsOf("links").length}`),
        tab("nodes", `${_("Nodes")} ${lists.nodes?.all.length}`),
        tab("scenarios", `${_("Scenarios")} ${rowsOf("scenarios").length || ""}`.trim()),
      ]}
      value={editing.value.list}
      onChange={(next) => (editing.value = { list: next, index: -1 })}
    />
  );
}

/** The ways to write many rows at once. */
function Writers({ lists }: Props) {
  const rows = lists[editing.value.list];
  return (
    <div class="buttons writers">
      {rows && <ChangeMany rows={rows} onRemoved={() => select({ index: -1 })} />}
      {rowsOf("links").length > 0 && <ChooseSizes />}
      <OpenTables />
      {rows && (
        <DialogButton label={_("Sprinkler tree or grid…")} title={_("Sprinkler tree or grid")} look="quiet">
          {(close) => <Sprinklers close={close} />}
        </DialogButton>
      )}
    </div>
  );
}

function RowCards({ lists }: Props) {
  const answer = useContext(AnswerContext);
  const { list } = editing.value;
  const [showsAll, showAll] = useState(false);
  const rows = lists[list];
  const isEmpty = !rowsOf(list).length;

  function paste(event: ClipboardEvent) {
    const text = cellsIn(event);
    if (!text || (event.target as Element).closest("dialog")) return;
    event.preventDefault();
    pasteRows(text, answer?.fields);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears only the fields inside it
    <div class="cards" onPaste={paste} onKeyDown={onEnter}>
      <Cards
        list={rows?.list ?? SCENARIOS}
        rows={rows}
        selection={editing.value}
        select={select}
        shortening={{ showsAll, showAll }}
      />
      {list === "scenarios" && isEmpty && (
        <p class="aside purpose">
          {_(
            "A scenario is this system under other conditions, such as peak demand, a fire, old pipe or one zone running. Once there are scenarios, only they are checked, and the base case is not.",
          )}
        </p>
      )}
      <AddButtons list={list} unlisted={unlistedNodes().slice(0, showsAll ? undefined : 12)} />
      {isEmpty && <p class="aside">{_("Or add a row, and paste rows from a spreadsheet into it.")}</p>}
    </div>
  );
}

export function RowEditor({ lists }: Props) {
  const answer = useContext(AnswerContext);
  const parts = useGridParts();
  const { list } = editing.value;
  const rows = lists[list];
  if (!isWide())
    return (
      <div class="rows">
        <Tabs lists={lists} />
        <ShownScenario />
        <ImportPanel />
        <RowCards lists={lists} />
        <Writers lists={lists} />
      </div>
    );
  return (
    <div class="rows">
      <div class="row-bar">
        <Tabs lists={lists} />
        {rows ? <AddButtons list={list} unlisted={[]} /> : <Writers lists={lists} />}
      </div>
      <ImportPanel />
      {rows && parts && (
        <>
          <parts.RowGrid
            key={list}
            rows={rows}
            selection={editing.value}
            select={select}
            pasteTable={(text) => pasteRows(text, answer?.fields)}
          />
          <div class="row-bar">
            <Writers lists={lists} />
            <parts.ChooseColumns rows={rows} />
          </div>
        </>
      )}
    </div>
  );
}

/** Under the grid: the active row's details, or the scenarios, which have no grid. */
export function RowPanel({ lists }: Props) {
  const parts = useGridParts();
  const rows = lists[editing.value.list];
  return (
    <div class="rows">
      {rows ? (
        parts && <parts.RowDetails rows={rows} selection={editing.value} select={select} />
      ) : (
        <RowCards lists={lists} />
      )}
    </div>
  );
}
