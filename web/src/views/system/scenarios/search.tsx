// Searching a long list of names.
import { _, ngettext } from "../../../state/language";

/** One word may be a part of a name. Several, with commas between, are whole names. */
export function matching<Item>(items: Item[], search: string, nameOf: (item: Item) => string): Item[] {
  const words = search
    .toLowerCase()
    .split(/[,;]/)
    .map((word) => word.trim())
    .filter(Boolean);
  const isMatch = (name: string) => (words.length > 1 ? words.includes(name) : name.includes(words[0] ?? ""));
  return items.filter((item) => isMatch(nameOf(item).toLowerCase()));
}

export function Search({ text, search }: { text: string; search(text: string): void }) {
  function paste(event: ClipboardEvent) {
    const cells =
      event.clipboardData
        ?.getData("text/plain")
        .trim()
        .split(/[\t\r\n]+/) ?? [];
    if (cells.length < 2) return;
    event.preventDefault();
    search(cells.join(", "));
  }
  return (
    <div class="control search">
      <input
        type="search"
        class="words"
        autocomplete="off"
        aria-label={_("Search")}
        placeholder={_("Search")}
        value={text}
        onInput={({ currentTarget }) => search(currentTarget.value)}
        onPaste={paste}
      />
    </div>
  );
}

export function Unlisted({ count }: { count: number }) {
  if (count <= 0) return null;
  return (
    <p class="aside">
      {ngettext(
        "{count} more name is not listed. Search for it.",
        "{count} more names are not listed. Search for them.",
        count,
      )}
    </p>
  );
}
