// Choosing from the catalogue by everyday names. Python knows the names, so it does the finding.
import { useEffect, useRef, useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import type { Found } from "../../replies";
import { _ } from "../../state/language";

/** A search box, and the items that match it, best first. */
export function useSearch<Item extends { id: string; ids?: string[] }>(
  field: string,
  example: string,
  items: Item[],
) {
  const [text, setText] = useState("");
  const { reply, isCurrent } = useReply<Found>(text.trim() ? { op: "search", field, text } : undefined);
  const { ids, size, unlisted = [] } = (text.trim() && reply) || {};
  const input = useRef<HTMLInputElement>(null);
  // Enter takes the best match, once that is of all that was typed.
  const [isEntered, setEntered] = useState(false);
  useEffect(() => {
    if (!isEntered || !isCurrent) return;
    setEntered(false);
    if (text.trim())
      input.current?.closest("dialog")?.querySelector<HTMLElement>("button.entry, .opinions button")?.click();
  }, [isEntered, isCurrent]);
  const all = [...items, ...(unlisted as unknown as Item[])];
  const found =
    text.trim() && ids
      ? [...new Set(ids.flatMap((id) => all.filter((item) => (item.ids ?? [item.id]).includes(id))))]
      : items;
  const box = (
    <div class="control search">
      <input
        ref={input}
        type="search"
        autofocus
        class="words"
        aria-label={_("Search")}
        placeholder={_("Search: {examples}", { examples: example })}
        autocomplete="off"
        value={text}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          setEntered(true);
        }}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
    </div>
  );
  return { box, found, size };
}

interface Props {
  field: string;
  example: string;
  /** One that stands for several has all their `ids`. */
  items: { id: string; ids?: string[]; name: string }[];
  /** Listed whatever is searched for. */
  others?: { id: string; name: string }[];
  /** `size` is there if the search named one. */
  pick(id: string, size?: string): void;
}

export function Finder({ field, example, items, others = [], pick }: Props) {
  const { box, found, size } = useSearch(field, example, items);
  return (
    <div>
      {box}
      {!found.length && !others.length && (
        <p class="aside hint">{_("Nothing in the catalogue goes by that name.")}</p>
      )}
      <ul class="entries">
        {(found === items ? [...others, ...found] : [...found, ...others]).map(({ id, name }) => (
          <li key={id}>
            <button
              type="button"
              class="entry"
              value={id}
              onClick={() => pick(id, id ? size?.[0] : undefined)}
            >
              {(id && size?.[1]) || name}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
