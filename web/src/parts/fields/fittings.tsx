import { useContext } from "preact/hooks";
import { listAt, nameOf, type Path, textAt, valueAt } from "../../state/case";
import { fieldAt } from "../../state/schema";
import { current } from "../../state/session";
import { DialogButton } from "../dialog";
import { RemoveButton } from "../icon";
import { addItem, removeItem } from "./changes";
import { FieldInput } from "./field";
import { Finder } from "./finder";
import { AnswerContext } from "./form";
import { optionName, Section } from "./section";

const TYPED = ["k", "equivalent_length"];

export function Fittings({ within = [] }: { within?: Path }) {
  const path = [...within, "fittings"];
  const answer = useContext(AnswerContext);
  const field = fieldAt(current.value.kind, [...path, 0, "type"]);
  const types = field?.type === "choice" ? field.options : [];
  const items = listAt(current.value, path).map((_, index) => {
    const at = [...path, index];
    const type = textAt(current.value, ...at, "type");
    const name =
      optionName([...at, "type"], answer?.fields[nameOf([...at, "type"])]?.taken ?? type) || "Other fitting";
    const typed = TYPED.filter((each) => valueAt(current.value, [...at, each]) !== undefined);
    return { at, name, count: textAt(current.value, ...at, "count") || "1", typed: type ? typed : TYPED };
  });
  return (
    <Section
      title="Fittings"
      names={["fittings"]}
      within={within}
      summary={items.map(({ count, name }) => `${count} × ${name}`).join(" · ")}
    >
      {items.map(({ at, name, typed }, index) => (
        <div key={index} class="item">
          <div class="item-head">
            <span>{name}</span>
            <RemoveButton what={name} onClick={() => removeItem(path, index)} />
          </div>
          <p class="note error">
            {answer?.errors.find((each) => each.field === nameOf([...at, "type"]))?.reason}
          </p>
          {[...typed, "count"].map((each) => (
            <FieldInput key={each} name={each} within={at} />
          ))}
        </div>
      ))}
      <DialogButton label="Add a fitting…" title="Fitting" look="add">
        {(close) => (
          <Finder
            field="type"
            example="90 elbow, NRV"
            items={types.map(([id, name]) => ({ id, name }))}
            other="Other: type its K or length"
            pick={(type) => {
              addItem(path, type ? { type } : {});
              close();
            }}
          />
        )}
      </DialogButton>
    </Section>
  );
}
