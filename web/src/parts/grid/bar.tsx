// Under the grid: what there is to say about the selection, and buttons for what the shortcuts do.
import { useMemo, useState } from "preact/hooks";
import { _, ngettext } from "../../state/language";
import { ignoreSecondTap } from "../double-tap";
import { Icon } from "../icon";
import { copied, fillDown, goToFault, removeRows, setAll } from "./changes";
import { columnsOf, linesOf } from "./ranges";
import type { Cell } from "./source";
import type { GridState } from "./state";

/** Rows that the grid has room for in any window. */
const ALWAYS_IN_SIGHT = 6;

interface Props {
  grid: GridState;
  /** The active one. A component that reads signals itself is not drawn again while its props stay the same. */
  cell: Cell;
  /** For the line that describes the active row. */
  id: string;
  isTall: boolean;
  setTall(isTall: boolean): void;
}

function SetAll({ grid, isOffered }: { grid: GridState; isOffered: boolean }) {
  const [text, setText] = useState("");
  function apply(): void {
    if (!text.trim()) return;
    setAll(grid, text.trim());
    setText("");
  }
  return (
    <span class="set-all">
      <input
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-label={_("Value for all selected cells")}
        placeholder={_("Value")}
        disabled={!isOffered}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.isComposing) return;
          event.preventDefault();
          event.stopPropagation();
          apply();
        }}
      />
      <button type="button" title="Ctrl+Enter" disabled={!isOffered || !text.trim()} onClick={apply}>
        {_("Set selected")}
      </button>
    </span>
  );
}

async function copyWithHeadings(grid: GridState): Promise<void> {
  // One cell is only where the user is.
  if (grid.isOneCell) grid.select([{ from: { line: 0, column: 0 }, to: grid.last }]);
  grid.say("");
  try {
    await navigator.clipboard.writeText(copied(grid, true));
    grid.say(`${_("The selected cells were copied, with their headings.")} ${grid.notice}`);
  } catch {
    grid.say(_("The browser did not allow copying. Press Ctrl+C to copy the selected cells."));
  }
}

export function Bar({ grid, cell, id, isTall, setTall }: Props) {
  const { source, sort, notice, active } = grid;
  const hasRows = source.rowCount > 0;
  const [rows, columns] = [linesOf(grid.ranges).length, columnsOf(grid.ranges)];
  const canWrite = hasRows && columns.some((column) => source.columns[column]?.kind !== "result");
  const faults = useMemo(() => grid.order.filter((row) => source.rowFault(row)).length, [source]);
  const fault = hasRows && grid.isOneCell ? source.rowFault(grid.rowOn(active.line)) : undefined;
  const extent = grid.isOneCell ? "" : ngettext("{count} row selected.", "{count} rows selected.", rows);
  const isSaidAtCell = fault === cell.error;
  const sorted = source.columns.find((column) => column.id === sort?.column)?.heading;
  return (
    <div class="underneath">
      <div class="commands">
        <SetAll grid={grid} isOffered={canWrite} />
        <button
          type="button"
          title="Ctrl+D"
          disabled={!canWrite || (rows === 1 && active.line === 0)}
          onClick={() => fillDown(grid)}
        >
          {_("Fill down")}
        </button>
        <button
          type="button"
          disabled={!hasRows}
          onClick={() => {
            ignoreSecondTap();
            removeRows(grid);
          }}
        >
          {ngettext("Remove {count} row", "Remove {count} rows", rows)}
        </button>
        <button type="button" disabled={!hasRows} onClick={() => copyWithHeadings(grid)}>
          {_("Copy with headings")}
        </button>
        <span class="gap" />
        {faults > 0 && (
          <button type="button" class="faults" title="F8" onClick={() => goToFault(grid)}>
            <Icon name="warning" />
            {ngettext("Go to {count} problem", "Next of {count} problems", faults)}
          </button>
        )}
        {sort && (
          <button type="button" onClick={() => grid.sortBy(undefined)}>
            {_("Original order")}
          </button>
        )}
        {(isTall || source.rowCount > ALWAYS_IN_SIGHT) && (
          <button type="button" onClick={() => setTall(!isTall)}>
            {isTall ? _("Shorter") : _("Taller")}
          </button>
        )}
      </div>
      <p class="aside">
        <span role="status">
          {notice || extent || (sorted && !fault && _("Sorted by {column}.", { column: sorted }))}
        </span>{" "}
        <span id={id} class="fault">
          {!notice && !isSaidAtCell && fault}
        </span>
        {extent &&
          canWrite &&
          !notice &&
          _("Type a value, and press Ctrl+Enter to put it in every selected cell.")}
        <span id={`${id}-keys`} hidden={Boolean(notice || extent || sorted || (fault && !isSaidAtCell))}>
          {_(
            "Type to replace a cell, or press F2 to edit it. Alt+Down sorts. Escape and then Tab leaves the table.",
          )}
        </span>
      </p>
    </div>
  );
}
