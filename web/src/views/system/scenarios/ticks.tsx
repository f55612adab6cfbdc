// Choosing some of many names. A few are ticked in place; more are in a dialog, with a search.
import { useState } from "preact/hooks";
import { DialogButton } from "../../../parts/dialog";
import { _, ngettext } from "../../../state/language";
import { matching, Search, Unlisted } from "./search";

export const MOST_IN_PLACE = 12;
const MOST_LISTED = 300;

interface Props {
  label: string;
  names: string[];
  ticked: string[];
  /** These cannot be changed. */
  fixed?: string[];
  tick(names: string[], isTicked: boolean): void;
}

export function firstFew(names: string[], most = 4): string {
  if (names.length <= most + 1) return names.join(", ");
  return ngettext("{names} and {count} more", "{names} and {count} more", names.length - most, {
    names: names.slice(0, most).join(", "),
  });
}

function Boxes({ label, names, ticked, fixed = [], tick }: Props) {
  return (
    <fieldset class="ticks" aria-label={label}>
      {names.map((name) => (
        <label key={name} class="flag">
          <input
            type="checkbox"
            checked={ticked.includes(name)}
            disabled={fixed.includes(name)}
            onChange={({ currentTarget }) => tick([name], currentTarget.checked)}
          />
          {name}
        </label>
      ))}
    </fieldset>
  );
}

function SearchedBoxes({ close, ...props }: Props & { close(): void }) {
  const [text, search] = useState("");
  const found = matching(props.names, text, String);
  return (
    <>
      <Search text={text} search={search} />
      <div class="buttons">
        <button type="button" disabled={!found.length} onClick={() => props.tick(found, true)}>
          {_("Select all {number}", { number: found.length })}
        </button>
        <button type="button" disabled={!found.length} onClick={() => props.tick(found, false)}>
          {_("Clear these")}
        </button>
        <button type="button" class="primary" onClick={close}>
          {_("Done")}
        </button>
      </div>
      <p class="aside" role="status">
        {ngettext("{count} is selected.", "{count} are selected.", props.ticked.length)}{" "}
        {_("To find several names, type or paste them separated by commas.")}
      </p>
      <Boxes {...props} names={found.slice(0, MOST_LISTED)} />
      <Unlisted count={found.length - MOST_LISTED} />
    </>
  );
}

interface InRow {
  name?: string;
  error?: string;
  /** In place of the first few names, where there are many. */
  summary?: string;
}

export function Ticks({ name, error, summary, ...props }: Props & InRow) {
  const { label, names, ticked } = props;
  return (
    <div class="row wide">
      <span>{label}</span>
      {names.length <= MOST_IN_PLACE ? (
        <Boxes {...props} />
      ) : (
        <div class={error ? "control invalid" : "control"}>
          <DialogButton
            label={
              <>
                <span class="unseen">{label} </span>
                {summary ?? (firstFew(ticked) || _("Choose…"))}
              </>
            }
            title={label}
            name={name}
            look="menu"
          >
            {(close) => <SearchedBoxes {...props} close={close} />}
          </DialogButton>
        </div>
      )}
      <div class="note error">{error}</div>
    </div>
  );
}
