import { useReply } from "../../engine/use-reply";
import type { Found } from "../../replies";
import { nameOf, type Path } from "../../state/case";
import { data } from "../../state/data";
import { _ } from "../../state/language";
import { fieldAt } from "../../state/schema";
import { current } from "../../state/session";
import { DialogButton } from "../dialog";
import { setAll } from "./changes";
import { Finder } from "./finder";
import { focusOn } from "./focus";
import { useField } from "./form";
import { Options, Row } from "./row";

/** Python has those that are not in the list. */
function useSeries(id: string) {
  const listed = data.series.find((each) => each.id === id);
  const { reply } = useReply<Found>(id && !listed ? { op: "search", field: "series", text: id } : undefined);
  return listed ?? reply?.unlisted?.find((each) => each.id === id);
}

/** Where there is a size to give, the search takes that too. */
export function SeriesFinder({
  within,
  close,
  canClear,
}: {
  within: Path;
  close(): void;
  canClear?: boolean;
}) {
  const isSized = Boolean(fieldAt(current.value.kind, [...within, "nominal"]));
  function pick(series: string, nominal?: string) {
    setAll(within, { series, ...(isSized && nominal && { nominal, diameter: undefined }) });
    close();
    if (isSized && !nominal) focusOn(`[name="${nameOf([...within, "nominal"])}"]`);
  }
  return (
    <Finder
      field="series"
      example={isSized ? _("2 in sch 40 PVC, type L") : _("sch 40, type L, PE100")}
      items={data.series}
      others={canClear ? [{ id: "", name: _("No series") }] : []}
      pick={pick}
    />
  );
}

export function SeriesInput({ within = [] }: { within?: Path }) {
  const { answer, name, id, value, taken, error } = useField([...within, "series"]);
  const label = useSeries(taken ?? value)?.name ?? (value || _("Choose…"));
  return (
    <Row
      id={id}
      label={_("Pipe series")}
      help={_("A series of the catalogue.")}
      error={error}
      note={answer?.report?.notes[name]}
    >
      <div class={error ? "control invalid" : "control"}>
        <DialogButton
          id={id}
          name={name}
          aria-describedby={`${id}-note`}
          label={label}
          title={_("Pipe series")}
          look="menu"
        >
          {(close) => <SeriesFinder within={within} close={close} canClear={Boolean(value)} />}
        </DialogButton>
      </div>
    </Row>
  );
}

export function NominalInput({ within }: { within: Path }) {
  const { name, id, value, error } = useField([...within, "nominal"]);
  const chosen = useField([...within, "series"]);
  const series = useSeries(chosen.taken ?? chosen.value);
  return (
    <Row id={id} label={_("Nominal size")} help={_("The size that the pipe is sold by.")} error={error}>
      <div class={error ? "control invalid" : "control"}>
        <select
          id={id}
          name={name}
          value={value}
          aria-describedby={`${id}-note`}
          onChange={({ currentTarget }) =>
            setAll(within, {
              nominal: currentTarget.value,
              ...(currentTarget.value && { diameter: undefined }),
            })
          }
        >
          <option value="">{series ? _("Choose…") : _("Choose a series first")}</option>
          {value && !series?.sizes.some(([size]) => size === value) && <option value={value}>{value}</option>}
          <Options options={series?.sizes ?? []} />
        </select>
      </div>
    </Row>
  );
}
