import type { Path } from "../../state/case";
import { data } from "../../state/data";
import { DialogButton } from "../dialog";
import { setAll } from "./changes";
import { Finder } from "./finder";
import { useField } from "./form";
import { Options, Row } from "./row";

export function SeriesFinder(props: { other?: string; pick(id: string): void }) {
  return <Finder field="series" example="sch 40, type L, PE100" items={data.series} {...props} />;
}

export function SeriesInput({ within = [] }: { within?: Path }) {
  const { answer, name, id, value, taken, error, set } = useField([...within, "series"]);
  const label = data.series.find((each) => each.id === (taken ?? value))?.name ?? (value || "Choose…");
  return (
    <Row
      id={id}
      label="Pipe series"
      help="A series of the catalogue."
      error={error}
      note={answer?.report?.notes[name]}
    >
      <div class={error ? "control invalid" : "control"}>
        <DialogButton
          id={id}
          name={name}
          aria-describedby={`${id}-note`}
          label={label}
          title="Pipe series"
          look="menu"
        >
          {(close) => (
            <SeriesFinder
              other={value && "No series"}
              pick={(picked) => {
                set(picked);
                close();
              }}
            />
          )}
        </DialogButton>
      </div>
    </Row>
  );
}

export function NominalInput({ within }: { within: Path }) {
  const { name, id, value, error } = useField([...within, "nominal"]);
  const chosen = useField([...within, "series"]);
  const series = data.series.find((each) => each.id === (chosen.taken ?? chosen.value));
  return (
    <Row id={id} label="Nominal size" help="The size that the pipe is sold by." error={error}>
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
          <option value="">{series ? "Choose…" : "Choose a series first"}</option>
          {value && !series?.sizes.some(([size]) => size === value) && <option value={value}>{value}</option>}
          <Options options={series?.sizes ?? []} />
        </select>
      </div>
    </Row>
  );
}
