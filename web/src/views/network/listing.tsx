// The junctions or the pipes, worst first. Python sorts and formats them.
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import { Switch } from "../../parts/switch";
import type { NetworkRows } from "../../replies";
import { openPipe, request } from "./work";

const KINDS = [
  ["junctions", "Junctions"],
  ["pipes", "Pipes"],
] as const;
const FIRST_ROWS = 15;
const MOST_ROWS = 1000;

export const listedKind = signal("junctions");

/** `audit` names the one to list, and is absent while another is being made. */
export function Listing({ audit }: { audit?: string }) {
  const [count, setCount] = useState(FIRST_ROWS);
  const [search, setSearch] = useState("");
  const [order, setOrder] = useState<{ audit?: string; sort?: number; descending?: boolean }>({});
  const { sort, descending } = order.audit === audit ? order : { sort: undefined, descending: undefined };
  const of = listedKind.value;
  const { reply } = useReply<Partial<NetworkRows>>(
    audit ? request("rows", { of, count, search, sort, descending, audit }) : undefined,
  );
  const { noun = "", columns = [], rows = [], total = 0 } = reply ?? {};
  return (
    <section class="card listing" aria-label="Junctions and pipes">
      <div class="card-head">
        <Switch
          label="List"
          options={KINDS}
          value={of}
          onChange={(next) => {
            listedKind.value = next;
            setOrder({});
          }}
        />
        <div class="buttons">
          <div class="control">
            <input
              type="search"
              class="words"
              aria-label="Find an id"
              placeholder="Find"
              value={search}
              onInput={({ currentTarget }) => setSearch(currentTarget.value)}
            />
          </div>
        </div>
      </div>
      <section class="rows" tabindex={0} aria-label="Rows">
        <table>
          <thead>
            <tr>
              <th scope="col" class="by-name">
                {noun || "Id"}
              </th>
              {columns.map(([label, unit], at) => (
                <th
                  key={label}
                  scope="col"
                  aria-sort={at === sort ? (descending ? "descending" : "ascending") : undefined}
                >
                  <button
                    type="button"
                    onClick={() => setOrder({ audit, sort: at, descending: at === sort && !descending })}
                  >
                    {label} <span class="unit">{unit}</span>
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ index, id, cells }) => (
              <tr key={index} data-row={id}>
                <th scope="row" class="by-name">
                  {noun === "Pipe" ? (
                    <button type="button" title="Open in the Pipe view" onClick={() => openPipe(index)}>
                      {id}
                    </button>
                  ) : (
                    id
                  )}
                </th>
                {cells.map((text, at) => (
                  <td key={at}>{text}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div class="pager">
        <span class="aside" role="status">
          {rows.length} of {total}
          {sort === undefined && ", the largest changes first"}
        </span>
        {rows.length < Math.min(total, MOST_ROWS) && (
          <div class="buttons">
            <button type="button" onClick={() => setCount(Math.min(MOST_ROWS, 4 * count))}>
              More
            </button>
          </div>
        )}
      </div>
    </section>
  );
}
