import { useReply } from "../../engine/use-reply";
import type { Found, PipeEntry, PipeSeries } from "../../replies";
import { nameOf, type Path } from "../../state/case";
import { data } from "../../state/data";
import { _ } from "../../state/language";
import { announce } from "../../state/messages";
import { fieldAt } from "../../state/schema";
import { current } from "../../state/session";
import { DialogButton } from "../dialog";
import { setAll } from "./changes";
import { Finder } from "./finder";
import { focusOn } from "./focus";
import { useField } from "./form";
import { Options, Row } from "./row";

/** Python has those that are not in the list. */
export function useSeries(id: string) {
  const listed = data.series.find((each) => each.id === id);
  const { reply } = useReply<Found>(id && !listed ? { op: "search", field: "series", text: id } : undefined);
  return listed ?? reply?.unlisted?.find((each) => each.id === id);
}

type Size = PipeSeries["sizes"][number];

/** The same size in another series, or else the one that stands for it in the trade. */
function sizeLike([, label, inches]: Size, { sizes }: PipeSeries): Size | undefined {
  return sizes.find((size) => size[1] === label) ?? sizes.find((size) => inches && size[2] === inches);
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
  const [chosen, nominal] = [useField([...within, "series"]), useField([...within, "nominal"])];
  const before = useSeries(chosen.taken ?? chosen.value);

  /** A bare 20 is millimetres in one series and inches in the next, so the size never carries over as it is. */
  function changeSeries(text: string, after?: PipeSeries) {
    const inSeries = (text?: string) => before?.sizes.find(([value]) => value === text);
    const size =
      inSeries(nominal.value) ??
      inSeries(nominal.taken) ??
      data.series.flatMap(({ sizes }) => sizes).find(([, label]) => label === nominal.value);
    const like = size && after && sizeLike(size, after);
    // One that the new series lacks keeps its unit, and Python asks for another.
    const isUnread = !size && chosen.value && /^\d+$/.test(nominal.value.trim());
    const kept = like?.[0] ?? size?.[1] ?? (isUnread ? undefined : nominal.value);
    setAll(within, { series: text, ...(isSized && { nominal: kept }) });
    close();
    if (size && like && like[1] !== size[1])
      announce(
        _("{before} is now {after}, the matching size in this pipe series.", {
          before: size[1],
          after: like[1],
        }),
      );
    else if (isSized && !like) focusOn(`[name="${nameOf([...within, "nominal"])}"]`);
  }

  function pick(id: string, choice?: { entry: PipeEntry; found: Found }) {
    const { series = id, size } = choice?.entry ?? {};
    if (isSized && size) {
      setAll(within, { series, nominal: size.nominal, diameter: undefined });
      return close();
    }
    changeSeries(
      series,
      [...data.series, ...(choice?.found.unlisted ?? [])].find((each) => each.id === id),
    );
  }

  function pickBore(diameter: string) {
    setAll(within, { series: undefined, nominal: undefined, diameter });
    close();
  }

  return (
    <Finder
      field="series"
      example={isSized ? _("2 in sch 40 PVC, type L") : _("sch 40, type L, PE100")}
      items={data.series}
      others={canClear ? [{ id: "", name: _("No pipe series") }] : []}
      isSized={isSized}
      pick={pick}
      pickBore={isSized ? pickBore : undefined}
    />
  );
}

export function SeriesInput({ within = [] }: { within?: Path }) {
  const { answer, name, id, value, taken, error } = useField([...within, "series"]);
  const listed = useSeries(taken ?? value);
  const label = answer?.fields[name]?.echo ?? listed?.name ?? (value || _("Choose…"));
  return (
    <Row
      id={id}
      label={_("Pipe series")}
      help={_("A pipe material and class from the catalogue, such as Schedule 40 steel.")}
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
          <Options options={series?.sizes.map(([size, label]) => [size, label]) ?? []} />
        </select>
      </div>
    </Row>
  );
}
