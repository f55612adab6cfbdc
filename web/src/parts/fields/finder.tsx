// Choosing from the catalogue by everyday names. Python knows the names, so it does the finding.
import { useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import type { Found } from "../../replies";

/** A search box, and the items that match it, best first. */
export function useSearch<Item extends { id: string; ids?: string[] }>(
  field: string,
  example: string,
  items: Item[],
) {
  const [text, setText] = useState("");
  const ids = useReply<Found>(text.trim() ? { op: "search", field, text } : undefined).reply?.ids;
  const found =
    text.trim() && ids
      ? [...new Set(ids.flatMap((id) => items.filter((item) => (item.ids ?? [item.id]).includes(id))))]
      : items;
  const box = (
    <div class="control search">
      <input
        type="search"
        class="words"
        aria-label="Search"
        placeholder={`Search: ${example}`}
        autocomplete="off"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
    </div>
  );
  return { box, found };
}

interface Props {
  field: string;
  example: string;
  /** One that stands for several has all their `ids`. */
  items: { id: string; ids?: string[]; name: string }[];
  /** Listed whatever is searched for. */
  others?: { id: string; name: string }[];
  pick(id: string): void;
}

export function Finder({ field, example, items, others = [], pick }: Props) {
  const { box, found } = useSearch(field, example, items);
  return (
    <div>
      {box}
      {!found.length && !others.length && (
        <p class="aside hint">Nothing in the catalogue goes by that name.</p>
      )}
      <ul class="entries">
        {(found === items ? [...others, ...found] : [...found, ...others]).map(({ id, name }) => (
          <li key={id}>
            <button type="button" class="entry" value={id} onClick={() => pick(id)}>
              {name}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
