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
import { AnswerContext, useField } from "./form";
import { Candidates, Options, Row } from "./row";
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

/** All the fittings as one text. */
function Shorthand({ path }: { path: Path }) {
  const { answer, key, name, id, value, error, set } = useField(path);
  const echo = value && answer?.fields[key]?.echo;
  const help = _("List fittings by NFPA 13 symbol, name or value, as in 2E T, gate valve, K 1.5, 5 psi.");
  return (
    <Row id={id} label={_("Shorthand")} help={help} error={error} note={echo ? `= ${echo}` : help} isWide>
      <div class={error ? "control invalid" : "control"}>
        <input
          type="text"
          class="words"
          id={id}
          name={name}
          value={value}
          autocomplete="off"
          spellcheck={false}
          aria-invalid={Boolean(error)}
          aria-describedby={`${id}-note`}
          onInput={({ currentTarget }) => set(currentTarget.value)}
        />
      </div>
    </Row>
  );
}

export function Fittings({
  within = [],
  title = _("Fittings and devices"),
  hasShorthand = true,
}: {
  within?: Path;
  title?: string;
  /** Not where a grid has that field. */
  hasShorthand?: boolean;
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
  const shorthand = textAt(current.value, ...path);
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
      summary={
        shorthand ||
        items
          .map(
            ({ at, count, name, type, typed }) =>
              `${count} × ${(!type && filledIn(typed, at).join(" ")) || name}`,
          )
          .join(" · ")
      }
    >
      {hasShorthand && !items.length && <Shorthand path={path} />}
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
            others={shorthand ? [] : TYPED}
            pick={(type) => {
              const way = TYPED.find(({ id }) => id === type);
              ways[items.length] = way ?? OTHER;
              if (shorthand) setAll(within, { fittings: `${shorthand}, ${type}` });
              else addItem(path, way ? {} : { type });
              close();
            }}
          />
        )}
      </DialogButton>
    </Section>
  );
}
