import { useContext, useRef } from "preact/hooks";
import { listAt, nameOf, type Path, textAt, valueAt } from "../../state/case";
import { data } from "../../state/data";
import { _, pgettext } from "../../state/language";
import { current } from "../../state/session";
import { DialogButton } from "../dialog";
import { RemoveButton } from "../icon";
import { addItem, removeItem, setAll } from "./changes";
import { FieldInput } from "./field";
import { Finder } from "./finder";
import { AnswerContext } from "./form";
import { Candidates, Options } from "./row";
import { filledIn, Section } from "./section";

const OTHER = {
  id: "k",
  short: pgettext("fitting", "Other"),
  name: _("Other: K or length"),
  fields: ["k", "equivalent_length"],
};
const TYPED = [
  {
    id: "loss",
    short: _("Device"),
    name: _("Device: softener, backflow preventer, meter"),
    fields: ["loss", "at"],
  },
  { id: "kv", short: _("Valve"), name: _("Valve: Kv or Cv"), fields: ["kv", "cv"] },
  OTHER,
];
const STEP = ["larger_diameter", "angle"];

const familyOf = (type: string) => data.fittings.find(({ sources }) => sources.some(([id]) => id === type));

export function Fittings({
  within = [],
  title = _("Fittings and devices"),
}: {
  within?: Path;
  title?: string;
}) {
  const path = [...within, "fittings"];
  const answer = useContext(AnswerContext);
  // A fitting keeps its fields while they are blank.
  const ways = useRef<(typeof OTHER)[]>([]).current;
  const items = listAt(current.value, path).map((_fitting, index) => {
    const at = [...path, index];
    const has = (name: string) => valueAt(current.value, [...at, name]) !== undefined;
    const type = answer?.fields[nameOf([...at, "type"])]?.taken ?? textAt(current.value, ...at, "type");
    const family = familyOf(type);
    const way = TYPED.find(({ fields }) => fields.some(has)) ?? ways[index] ?? OTHER;
    ways[index] = way;
    const usual = !type ? way.fields : ["reducer", "enlargement"].includes(type) ? STEP : [];
    const typed = [...TYPED.flatMap(({ fields }) => fields), ...STEP].filter(
      (name) => usual.includes(name) || has(name),
    );
    const name = family?.name ?? (type || way.short);
    return { at, type, family, name, typed, count: textAt(current.value, ...at, "count") || "1" };
  });
  const prefersNfpa = textAt(current.value, "form") === "nfpa13";
  const offered = data.fittings.map(({ name, sources }) => {
    const ids = sources.map(([id]) => id);
    return { id: ids.find((id) => prefersNfpa && id.startsWith("nfpa13")) ?? ids[0] ?? "", ids, name };
  });
  return (
    <Section
      title={title}
      names={["fittings"]}
      within={within}
      summary={items
        .map(
          ({ at, count, name, type, typed }) =>
            `${count} × ${(!type && filledIn(typed, at).join(" ")) || name}`,
        )
        .join(" · ")}
    >
      {items.map(({ at, type, family, name, typed }, index) => (
        <div key={index} class="item">
          <div class="item-head">
            <span>{name}</span>
            {family && family.sources.length > 1 && (
              <select
                aria-label={_("Source for {fitting}", { fitting: name })}
                value={type}
                onChange={({ currentTarget }) => setAll(at, { type: currentTarget.value })}
              >
                <Options options={family.sources} />
              </select>
            )}
            <RemoveButton label={_("Remove {name}", { name })} onClick={() => removeItem(path, index)} />
          </div>
          <p class="note error">
            {answer?.errors.find((each) => each.field === nameOf([...at, "type"]))?.reason}
          </p>
          <Candidates id={`field-${nameOf([...at, "type"])}`} />
          {[...typed, "count"].map((each) => (
            <FieldInput key={each} name={each} within={at} showHelp={each === "at"} />
          ))}
        </div>
      ))}
      <DialogButton label={_("Add a fitting…")} title={_("Fitting")} look="add">
        {(close) => (
          <Finder
            field="type"
            example={_("90 elbow, NRV")}
            items={offered}
            others={TYPED}
            pick={(type) => {
              const way = TYPED.find(({ id }) => id === type);
              ways[items.length] = way ?? OTHER;
              addItem(path, way ? {} : { type });
              close();
            }}
          />
        )}
      </DialogButton>
    </Section>
  );
}
