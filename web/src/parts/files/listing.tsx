// The rows, a page at a time. Python filters, sorts and formats them.
import type { ComponentChildren } from "preact";
import type { ListedPage, ListedRow } from "../../replies";
import { _, ngettext } from "../../state/language";
import { shownUnit } from "../../state/units";
import { Options } from "../fields/row";
import type { FileJob } from "./job";
import { warningTag } from "./warning-tags";

const PAGE_SIZES = [50, 200, 1000];

interface Props {
  job: FileJob<unknown>;
  listing?: Partial<ListedPage>;
  /** With these, each row also has its number and its warnings. */
  filters?: (readonly [id: string, label: string])[];
  children: ComponentChildren;
}

export function ListingCard({ job, listing, filters, children }: Props) {
  const { list } = job;
  const { group, search, start, count, descending } = job.listed.value;
  const { noun = _("Name"), arePipes, columns = [], rows = [], sort, total = 0, span = "" } = listing ?? {};

  const heading = (key: string, label: string, unit = "") => (
    <th
      key={key}
      scope="col"
      class={`by-${key}`}
      aria-sort={key === sort ? (descending ? "descending" : "ascending") : undefined}
    >
      <button type="button" onClick={() => list({ sort: key, descending: key === sort && !descending })}>
        {label} {unit && <span class="unit">{shownUnit(unit)}</span>}
      </button>
    </th>
  );

  const line = ({ row, name, status, group, message, warnings, cells }: ListedRow) => (
    <tr key={row} data-row={filters ? row : name} data-row-status={status} class={group}>
      {filters && <td class="by-row">{row}</td>}
      <th scope="row" class="by-name">
        {arePipes ? (
          <button type="button" title={_("Open in the Pipe view")} onClick={() => job.openRow(row)}>
            {name}
          </button>
        ) : (
          name
        )}
      </th>
      {group === "failed" ? (
        <td class="words problem" colSpan={columns.length + 1}>
          <span>{message}</span>
        </td>
      ) : (
        cells.map(({ text, si, isComputed }, index) => (
          <td
            key={index}
            class={isComputed ? "computed" : `by-${columns[index]?.key}`}
            data-result={text && filters ? columns[index]?.key : undefined}
            data-si={si ?? undefined}
          >
            {text}
          </td>
        ))
      )}
      {warnings && group !== "failed" && (
        <td class="words">
          {warnings.map(({ code, message }) => (
            <span key={message} class="warning" title={message} data-warning={code}>
              {warningTag(code)}
            </span>
          ))}
        </td>
      )}
    </tr>
  );

  return (
    <section class="card listing" aria-label={_("List")}>
      <div class="card-head" id="pipes">
        {children}
        <div class="buttons">
          <div class="control">
            <input
              type="search"
              class="words"
              aria-label={_("Find in the rows")}
              placeholder={_("Find")}
              value={search}
              onInput={({ currentTarget }) => list({ search: currentTarget.value })}
            />
          </div>
          {filters && (
            <select
              aria-label={_("Rows to show")}
              value={group}
              onChange={({ currentTarget }) => list({ group: currentTarget.value })}
            >
              <Options options={[["", _("All rows")], ...filters, ["warned", _("With warnings")]]} />
            </select>
          )}
        </div>
      </div>
      <section class="rows" tabindex={0} aria-label={_("Rows")}>
        <table>
          <thead>
            <tr>
              {filters && heading("row", _("Row"))}
              {heading("name", noun)}
              {columns.map(({ key, label, unit }) => heading(key, label, unit))}
              {filters && (
                <th scope="col" class="words">
                  {_("Warnings")}
                </th>
              )}
            </tr>
          </thead>
          <tbody>{rows.map(line)}</tbody>
        </table>
      </section>
      <div class="pager">
        <span class="aside" role="status">
          {span}
        </span>
        {total > Math.min(...PAGE_SIZES) && (
          <div class="buttons">
            <select
              aria-label={_("Rows on a page")}
              value={count}
              onChange={({ currentTarget }) => list({ count: Number(currentTarget.value) })}
            >
              <Options
                options={PAGE_SIZES.map((size) => [
                  String(size),
                  ngettext("{count} row", "{count} rows", size),
                ])}
              />
            </select>
            <button
              type="button"
              disabled={!start}
              onClick={() => list({ start: Math.max(0, start - count) })}
            >
              {_("Previous")}
            </button>
            <button
              type="button"
              disabled={start + count >= total}
              onClick={() => list({ start: start + count })}
            >
              {_("Next")}
            </button>
          </div>
        )}
      </div>
    </section>
  );
}
