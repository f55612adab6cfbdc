import { useContext, useMemo } from "preact/hooks";
import type { ChoiceField, FlagField, QuantityField, System, TextField } from "../../replies";
import { flagAt, type Path } from "../../state/case";
import { _ } from "../../state/language";
import { fieldAt, quantityBeside } from "../../state/schema";
import { ScopeContext, useField } from "./form";
import { QuantityInput } from "./quantity";
import { changeDecimalMark } from "./rewriting";
import { Options, Row } from "./row";

interface Props {
  name: string | number;
  /** For a field of a nested part: where the part is in the case. */
  within?: Path;
  label?: string;
  showHelp?: boolean;
  /** Under a text field. */
  note?: string;
  /** Of a text field whose text must be read whole. It grows with its text, or else has this many rows. */
  rows?: number;
  likelyUnit?: Record<System, string>;
  isName?: boolean;
}

/** A quantity whose units follow the choice beside it, as a valve's setting follows its type. */
function EitherQuantity({ field, path, ...rest }: { field: QuantityField; path: Path }) {
  const { value, taken } = useField([...path.slice(0, -1), field.instead?.choice ?? ""]);
  return <QuantityInput field={quantityBeside(field, taken ?? value)} path={path} {...rest} />;
}

/** The control for a field, as Python declares it. */
export function FieldInput({ name, within = [], ...rest }: Props) {
  const path = [...within, name];
  const field = fieldAt(useContext(ScopeContext).read().kind, path);
  switch (field?.type) {
    case "quantity":
      if (field.instead) return <EitherQuantity field={field} path={path} {...rest} />;
      return <QuantityInput field={field} path={path} {...rest} />;
    case "choice":
      return <ChoiceInput field={field} path={path} showHelp={rest.showHelp} />;
    case "text":
      return <TextInput field={field} path={path} note={rest.note} rows={rest.rows} />;
    case "flag":
      return <FlagInput field={field} path={path} showHelp={rest.showHelp} />;
    default:
      return null;
  }
}

function ChoiceInput({ field, path, showHelp }: { field: ChoiceField; path: Path; showHelp?: boolean }) {
  const { name, id, value, taken, error, set } = useField(path);
  const options = useMemo(() => <Options options={field.options} />, [field]);
  // A blank method follows the coefficient, so a choice of it is always kept.
  const blank = field.name === "method" ? undefined : field.default;
  const chosen = taken || value || field.default || "";
  return (
    <Row id={id} label={field.label} help={field.help} error={error} note={showHelp && field.help}>
      <div class={error ? "control invalid" : "control"}>
        <select
          id={id}
          name={name}
          value={chosen}
          aria-describedby={`${id}-note`}
          onChange={({ currentTarget: { value: next } }) =>
            name === "decimal" ? changeDecimalMark(next) : set(next === blank ? undefined : next)
          }
        >
          {!field.options.some(([option]) => option === chosen) && (
            <option value={chosen}>{chosen || _("Not set")}</option>
          )}
          {options}
        </select>
      </div>
    </Row>
  );
}

function TextInput({ field, path, note, rows }: { field: TextField; path: Path } & Partial<Props>) {
  const { name, id, value, error, set } = useField(path);
  const isLong = rows !== undefined || field.longest > 1000;
  const shared = {
    id,
    name,
    value,
    "aria-invalid": Boolean(error),
    "aria-describedby": `${id}-note`,
    onInput: (event: { currentTarget: { value: string } }) => set(event.currentTarget.value),
  };
  return (
    <Row
      id={id}
      label={field.label}
      help={field.help}
      error={error}
      note={note}
      isWide={isLong || Boolean(note)}
    >
      <div class={error ? "control invalid" : "control"}>
        {isLong ? (
          <textarea rows={rows ?? 3} class={rows ? "growing" : undefined} {...shared} />
        ) : (
          <input type="text" class="words" autocomplete="off" {...shared} />
        )}
      </div>
    </Row>
  );
}

function FlagInput({ field, path, showHelp }: { field: FlagField; path: Path; showHelp?: boolean }) {
  const { name, id, value, error, set } = useField(path);
  const note = error ?? (showHelp && field.help);
  return (
    <>
      <label class="flag">
        <input
          type="checkbox"
          name={name}
          checked={flagAt(value)}
          aria-describedby={note ? `${id}-note` : undefined}
          onChange={({ currentTarget }) => set(currentTarget.checked || undefined)}
        />
        {field.label}
      </label>
      {note && (
        <p id={`${id}-note`} class={error ? "note of-flag error" : "note of-flag"}>
          {note}
        </p>
      )}
    </>
  );
}
