// What a scenario changes in one node, or in the links of one label. A blank field is left as typed.
import { useContext, useState } from "preact/hooks";
import { DialogButton } from "../../../parts/dialog";
import { removeItem } from "../../../parts/fields/changes";
import { focusOn } from "../../../parts/fields/focus";
import { AnswerContext, useField } from "../../../parts/fields/form";
import { QuantityInput } from "../../../parts/fields/quantity";
import { Options, Row } from "../../../parts/fields/row";
import { RemoveButton } from "../../../parts/icon";
import type { ChoiceField, FlagField, Value } from "../../../replies";
import { flagAt, nameOf, type Path, pathOf, textAt, textIn, valueAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { fieldAt, quantityBeside } from "../../../state/schema";
import { current } from "../../../state/session";
import { AnyField, isFilled, labelOf, placesOf } from "../any-field";
import { nameIn } from "../editing";

/** A pipe is laid or left out, and a node is drawn, in every scenario alike. */
const UNCHANGING = ["optional", "existing", "x", "y"];

const YES_OR_NO = [
  ["true", _("yes")],
  ["false", _("no")],
] as const;

/** A choice or a flag, with one more option, since here “no” is a change too. */
function ChangedChoice({
  field,
  path,
  label,
}: {
  field: ChoiceField | FlagField;
  path: Path;
  label: string;
}) {
  const { name, id, value, taken, error, set } = useField(path);
  const isFlag = field.type === "flag";
  const options = isFlag ? YES_OR_NO : field.options;
  const chosen = value && (isFlag ? String(flagAt(value)) : (taken ?? value));
  return (
    <Row id={id} label={label} help={field.help} error={error}>
      <div class={error ? "control invalid" : "control"}>
        <select
          id={id}
          name={name}
          value={chosen}
          aria-describedby={`${id}-note`}
          onChange={({ currentTarget: { value: next } }) => set(isFlag && next ? next === "true" : next)}
        >
          <option value="">{_("Unchanged")}</option>
          {chosen && !options.some(([option]) => option === chosen) && (
            <option value={chosen}>{chosen}</option>
          )}
          <Options options={options} />
        </select>
      </div>
    </Row>
  );
}

/** What all these rows have at a place, if they agree. */
function common(rows: Value[], place: string): string {
  const [text = "", other] = new Set(rows.map((row) => textIn(row, place)));
  return other === undefined ? text : "";
}

function ChangedField({ row, place, rows }: { row: Path; place: string; rows: Value[] }) {
  const [path, label] = [[...row, ...pathOf(place)], labelOf(row, place)];
  const field = fieldAt("system", path);
  if (field?.type === "choice" || field?.type === "flag")
    return <ChangedChoice field={field} path={path} label={label} />;
  if (field?.type !== "quantity") return <AnyField row={row} place={place} />;
  const choice = [...pathOf(place).slice(0, -1), field.instead?.choice ?? ""];
  const chosen = textAt(current.value, ...row, ...choice) || common(rows, nameOf(choice));
  return (
    <QuantityInput
      field={quantityBeside(field, chosen)}
      path={path}
      label={label}
      otherwise={common(rows, place)}
    />
  );
}

/** A new change offers the numbers that its row has. */
function likelyPlaces(at: Path, nameField: string, typed: Value): string[] {
  const places = placesOf(at).filter((place) => ![nameField, "closed"].includes(place));
  if (places.some((place) => isFilled(at, place))) return [];
  const always = nameField === "id" ? ["elevation", "draw"] : ["closed"];
  const isNumber = (place: string) => fieldAt("system", [...at, ...pathOf(place)])?.type === "quantity";
  const numbers = places.filter((place) => isNumber(place) && textIn(typed, place));
  return [...always, ...numbers, ...(valueAt(typed, ["pump"]) ? ["pump.count"] : [])];
}

interface Props {
  at: Path;
  nameField: string;
  /** The typed rows that it changes. There are none while its name is wrong. */
  rows: Value[];
}

export function Change({ at, nameField, rows }: Props) {
  const error = useContext(AnswerContext)?.errors.find(({ field }) => field === nameOf(at));
  // A field stays in sight while it is blank.
  const [shown, setShown] = useState(() => new Set(likelyPlaces(at, nameField, rows[0] ?? {})));
  const name = nameIn(current.value, ...at, nameField);
  const places = placesOf(at);
  for (const place of places) if (place === nameField ? !rows.length : isFilled(at, place)) shown.add(place);
  const others = places.filter(
    (place) => place !== nameField && !shown.has(place) && !UNCHANGING.includes(place),
  );

  function show(place: string) {
    setShown(new Set([...shown, place]));
    focusOn(`[name="${nameOf(at)}.${place}"]`);
  }

  return (
    <fieldset class="item" aria-label={name}>
      <div class="item-head">
        <span>{name}</span>
        <RemoveButton
          label={_("Remove the change to {name}", { name })}
          onClick={() => removeItem(at.slice(0, -1), Number(at.at(-1)))}
        />
      </div>
      <p class="note error">{error?.reason}</p>
      {places.map(
        (place) => shown.has(place) && <ChangedField key={place} row={at} place={place} rows={rows} />,
      )}
      <DialogButton
        label={_("Change another field…")}
        title={_("Field to change for {name}", { name })}
        look="quiet"
      >
        {(close) => (
          <ul class="entries">
            {others.map((place) => (
              <li key={place}>
                <button
                  type="button"
                  class="entry"
                  value={place}
                  onClick={() => {
                    show(place);
                    close();
                  }}
                >
                  {labelOf(at, place)}
                </button>
              </li>
            ))}
          </ul>
        )}
      </DialogButton>
    </fieldset>
  );
}
