// What a grid's design area needs at each position along the lines.
import { useState } from "preact/hooks";
import { useReply } from "../../../engine/use-reply";
import { useKeptOpen } from "../../../parts/kept-open";
import { TableBody } from "../../../parts/results/table";
import type { ChartReply, Table } from "../../../replies";
import { textAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";

export function Positions({ table }: { table: Table }) {
  return (
    <div data-chart={table.id}>
      <TableBody table={table} mostInSight={8} />
      <p class={table.rows.some((row) => row.is_failing) ? "ink-bad" : "aside"}>{table.caption}</p>
    </div>
  );
}

/** It takes a solve for each position, so it is worked out only while it is open. */
export function PositionsOfRows() {
  const [isOpen, setOpen] = useState(false);
  const keptOpen = useKeptOpen("positions");
  const isGrid = textAt(current.value, "sprinklers", "layout") === "grid";
  const request = { op: "chart", case: current.value, name: "positions", options: {} };
  const { reply, isCurrent } = useReply<ChartReply>(isOpen && isGrid ? request : undefined);
  if (!isGrid) return null;
  const drawn = reply?.drawn;
  return (
    <details class="section" ref={keptOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{_("Positions of the design area")}</summary>
      <div aria-busy={!isCurrent}>
        {drawn?.type === "table" && <Positions table={drawn} />}
        {!drawn && isCurrent && (
          <p class="aside">
            {_(
              "No positions were compared. This table needs “?” as the source pressure, and one block of flowing sprinklers that can be moved along the branch lines and solved.",
            )}
          </p>
        )}
        {!drawn && !isCurrent && isOpen && <progress aria-label={_("Positions of the design area")} />}
      </div>
    </details>
  );
}
