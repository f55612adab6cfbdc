// The series that sizes are chosen from.
import { DialogButton } from "../../../parts/dialog";
import { ignoreSecondTap } from "../../../parts/double-tap";
import { useSeries } from "../../../parts/fields/catalog-pipe";
import { Finder } from "../../../parts/fields/finder";
import { keepFocusNear } from "../../../parts/fields/focus";
import { useField } from "../../../parts/fields/form";
import { RemoveButton } from "../../../parts/icon";
import { withValue } from "../../../state/case";
import { data } from "../../../state/data";
import { _ } from "../../../state/language";
import { current, edit } from "../../../state/session";
import { seriesOnOffer } from "./fields";

/** One is written alone, which makes a plainer link. */
function offer(names: string[]): void {
  edit(withValue(current.peek(), ["series"], names.length > 1 ? names : names[0]));
}

function Offered({ text, index }: { text: string; index: number }) {
  const name = useSeries(text)?.name ?? text;
  const { error } = useField(["series", index]);

  function remove() {
    ignoreSecondTap();
    keepFocusNear();
    offer(seriesOnOffer().filter((_name, at) => at !== index));
  }

  return (
    <li>
      <span class="entry">
        {name}
        {error && <span class="aside ink-bad">{error}</span>}
      </span>
      <RemoveButton label={_("Remove {name}", { name })} onClick={remove} />
    </li>
  );
}

export function SeriesList() {
  const names = seriesOnOffer();
  const { error } = useField(["series"]);
  return (
    <>
      {names.length > 0 && (
        <ul class="entries">
          {names.map((text, index) => (
            <Offered key={`${index} ${text}`} text={text} index={index} />
          ))}
        </ul>
      )}
      <DialogButton
        label={names.length ? _("Add another pipe series…") : _("Choose a pipe series…")}
        title={_("Pipe series")}
        name="sizing.series"
        look="add"
      >
        {(close) => (
          <Finder
            field="series"
            example={_("sch 40, type L, PE100")}
            items={data.series}
            pick={(id, choice) => {
              offer([...new Set([...names, choice?.entry.series ?? id])]);
              close();
            }}
          />
        )}
      </DialogButton>
      <p class={error ? "note error" : "aside"}>
        {error ?? _("With no prices, the sizes that use the least material are chosen.")}
      </p>
    </>
  );
}
