import { useLayoutEffect, useRef } from "preact/hooks";
import type { Table } from "../../replies";
import { _ } from "../../state/language";
import { useWidth } from "../charts/use-width";

/** What is in brackets, such as a unit, goes on a line of its own. */
function Heading({ text }: { text: string }) {
  const [name = "", bracketed] = text.split(/ (\(.*)/);
  // D-W and H-W must not break at their hyphens.
  const parts = name.split(/\b([A-Z]-[A-Z])\b/).map((part, index) =>
    index % 2 ? (
      <span key={index} class="unbroken">
        {part}
      </span>
    ) : (
      part
    ),
  );
  return (
    <>
      {parts} {bracketed && <span class="bracketed">{bracketed}</span>}
    </>
  );
}

/** More rows to choose from than these scroll in place, so that what they choose stays near. */
const CHOICES_IN_SIGHT = 8;
/** A taller table is laid out only while it is in sight, and not for each key. Until then its height is a guess. */
const ROWS_ON_A_SCREEN = 25;
const REM_A_ROW = 2.2;

function showMarkedRow(holder: HTMLElement): void {
  const row = holder.querySelector<HTMLElement>(".marked");
  if (!row) return;
  const below = row.offsetTop - holder.scrollTop;
  if (below < row.offsetHeight || below > holder.clientHeight - row.offsetHeight)
    holder.scrollTop = row.offsetTop - holder.clientHeight / 2;
}

export type PickRow = (picked: Table["picks"][number]) => void;

interface Props {
  table: Table;
  /** With this, a tap anywhere on a row chooses it, and so does the button that is its name. */
  pick?: PickRow;
  /** More rows than these scroll in place. */
  mostInSight?: number;
}

export function TableBody({ table, pick, mostInSight = pick ? CHOICES_IN_SIGHT : Infinity }: Props) {
  const kind = (column: number) => (column < table.word_columns ? "words" : "number");
  const holder = useRef<HTMLElement>(null);
  const inner = useRef<HTMLTableElement>(null);
  const [room, needed] = [useWidth(holder), useWidth(inner)];
  const isLong = table.rows.length > mostInSight;
  const isTall = !isLong && table.rows.length > ROWS_ON_A_SCREEN;
  const height = REM_A_ROW * (table.rows.length + 2);
  const marked = table.rows.findIndex((row) => row.is_marked);
  useLayoutEffect(() => {
    if (isLong && holder.current) showMarkedRow(holder.current);
  }, [isLong, marked]);
  return (
    <>
      <section
        ref={holder}
        class={`table${pick ? " pickable" : ""}${isLong ? " long" : ""}`}
        style={
          isTall ? { contentVisibility: "auto", containIntrinsicHeight: `auto ${height}rem` } : undefined
        }
        tabindex={0}
        aria-label={table.title}
      >
        <table ref={inner}>
          <thead>
            {table.pairs.length > 0 && (
              <tr>
                <td />
                {table.pairs.map((heading) => (
                  <th key={heading} scope="colgroup" colSpan={2} class="pair">
                    <Heading text={heading} />
                  </th>
                ))}
              </tr>
            )}
            <tr>
              {table.columns.map((heading, column) => (
                <th key={column} scope="col" class={kind(column)}>
                  <Heading text={heading} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(({ cells: [first, ...rest], is_marked, bar }, row) => (
              <tr
                key={row}
                class={is_marked ? "marked" : undefined}
                onClick={pick && (() => pick(table.picks[row] ?? {}))}
              >
                <th scope="row" class={kind(0)}>
                  {pick ? (
                    <button type="button" class="quiet row-name" aria-pressed={is_marked}>
                      {first?.text}
                    </button>
                  ) : (
                    <span class="row-name">{first?.text}</span>
                  )}
                  {bar !== null && <span class="share" style={{ width: `${100 * bar}%` }} />}
                </th>
                {rest.map(({ text, tone }, column) => (
                  <td
                    key={column}
                    class={`${kind(column + 1)} ${tone ?? ""}`}
                    data-heading={table.columns[column + 1]}
                  >
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {isLong && (
        <p class="aside more">{_("Scroll for all {number} rows", { number: table.rows.length })} ↕</p>
      )}
      {needed > room + 1 && <p class="aside more">{_("Scroll sideways for more")} →</p>}
    </>
  );
}
