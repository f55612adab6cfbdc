// The rows, a page at a time. Python filters, sorts and formats them.
import { Options } from "../../parts/fields/row";
import type { ListedPage, ListedRow, Summary } from "../../replies";
import { list, listed } from "./state";
import { openRow } from "./work";

const PAGE_SIZES = [50, 200, 1000];

function Heading({
  sort,
  label,
  unit,
  sorted,
}: {
  sort: string;
  label: string;
  unit?: string;
  sorted?: string;
}) {
  const { descending } = listed.value;
  const isSorted = (listed.value.sort || sorted) === sort;
  return (
    <th
      scope="col"
      class={`by-${sort}`}
      aria-sort={isSorted ? (descending ? "descending" : "ascending") : undefined}
    >
      <button type="button" onClick={() => list({ sort, descending: isSorted && !descending })}>
        {label} {unit && <span class="unit">{unit}</span>}
      </button>
    </th>
  );
}

function PipeRow({ pipe, columns }: { pipe: ListedRow; columns: ListedPage["columns"] }) {
  return (
    <tr data-row={pipe.row} data-row-status={pipe.status} class={pipe.group}>
      <td class="by-row">{pipe.row}</td>
      <th scope="row" class="by-name">
        <button type="button" title="Open in the Pipe view" onClick={() => openRow(pipe.row)}>
          {pipe.name}
        </button>
      </th>
      {pipe.group === "failed" ? (
        <td class="words problem" colSpan={columns.length + 1}>
          <span>{pipe.message}</span>
        </td>
      ) : (
        <>
          {pipe.cells.map(({ text, si, isComputed }, index) => (
            <td
              key={index}
              class={isComputed ? "computed" : `by-${columns[index]?.key}`}
              data-result={text ? columns[index]?.key : undefined}
              data-si={si ?? undefined}
            >
              {text}
            </td>
          ))}
          <td class="words">
            {pipe.message}
            {pipe.warnings.map(({ code, message }) => (
              <span key={message} class="warning" title={message} data-warning={code}>
                {code.replaceAll("-", " ")}
              </span>
            ))}
          </td>
        </>
      )}
    </tr>
  );
}

export function ListingCard({ listing, groups }: { listing?: ListedPage; groups: Summary["groups"] }) {
  const { group, search, start, count } = listed.value;
  const { columns = [], rows = [], total = 0, span = "" } = listing ?? {};
  const filters = groups.map(({ id, label }) => [id, label] as const);
  return (
    <section class="card listing" aria-label="Pipes">
      <div class="card-head" id="pipes">
        <h2>
          Pipes <span class="aside">Blue values are computed. A name opens its pipe.</span>
        </h2>
        <div class="buttons">
          <div class="control">
            <input
              type="search"
              class="words"
              aria-label="Find in the rows"
              placeholder="Find"
              value={search}
              onInput={({ currentTarget }) => list({ search: currentTarget.value })}
            />
          </div>
          <select
            aria-label="Rows to show"
            value={group}
            onChange={({ currentTarget }) => list({ group: currentTarget.value })}
          >
            <Options options={[["", "All rows"], ...filters, ["warned", "With warnings"]]} />
          </select>
        </div>
      </div>
      <section class="rows" tabindex={0} aria-label="Results of each pipe">
        <table>
          <thead>
            <tr>
              <Heading sort="row" label="Row" sorted={listing?.sort} />
              <Heading sort="name" label="Pipe" />
              {columns.map(({ key, label, unit }) => (
                <Heading
                  key={key}
                  sort={key}
                  label={label}
                  unit={/error|difference/.test(key) ? undefined : unit}
                />
              ))}
              <th scope="col" class="words">
                Warnings
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map((pipe) => (
              <PipeRow key={pipe.row} pipe={pipe} columns={columns} />
            ))}
          </tbody>
        </table>
      </section>
      <div class="pager">
        <span class="aside" role="status">
          {span}
        </span>
        {total > Math.min(...PAGE_SIZES) && (
          <div class="buttons">
            <select
              aria-label="Rows on a page"
              value={count}
              onChange={({ currentTarget }) => list({ count: Number(currentTarget.value) })}
            >
              <Options options={PAGE_SIZES.map((size) => [String(size), `${size} rows`])} />
            </select>
            <button
              type="button"
              disabled={!start}
              onClick={() => list({ start: Math.max(0, start - count) })}
            >
              Previous
            </button>
            <button
              type="button"
              disabled={start + count >= total}
              onClick={() => list({ start: start + count })}
            >
              Next
            </button>
          </div>
        )}
      </div>
    </section>
  );
}
