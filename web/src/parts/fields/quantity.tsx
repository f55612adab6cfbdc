import { useMemo, useRef, useState } from "preact/hooks";
import type { QuantityField, System } from "../../replies";
import { type Path, textAt, withValue } from "../../state/case";
import { _ } from "../../state/language";
import { fieldAt } from "../../state/schema";
import { decimalMark } from "../../state/session";
import { shownUnit, unitOptions } from "../../state/units";
import { systemOf, useField } from "./form";
import { convertExample } from "./rewriting";
import { Options, Row } from "./row";
import { hasOwnUnit, joinUnit, splitUnit } from "./unit-text";

/** In characters. A longer unit takes room from its number. */
const LONGEST_USUAL_UNIT = 9;

interface Props {
  field: QuantityField;
  path: Path;
  label?: string;
  showHelp?: boolean;
  /** In a scenario's change: the typed value, perhaps none, that a blank leaves as it is. */
  otherwise?: string;
  /** For a blank field, in place of the unit that others of its name have. */
  likelyUnit?: Record<System, string>;
  /** Whether it usually holds a name, for which a phone needs its letters. */
  isName?: boolean;
}

export function QuantityInput(props: Props) {
  const { field, path, label = field.label, showHelp, otherwise, likelyUnit, isName } = props;
  const { answer, content, key, name, id, value, error, set } = useField(path);
  const system = systemOf(answer);
  const [units, options] = useMemo(() => {
    const offered = [...new Set([...field.units[system], ...field.units.us, ...field.units.si])];
    return [offered, <Options key="options" options={unitOptions(offered)} />] as const;
  }, [field, system]);
  const usual = field.units[system][0] ?? "";
  const read = answer?.fields[key];

  // What was typed stays as typed, for as long as it stands for the value in the case.
  const typed = useRef({ text: "", value: "", unit: "" });
  const [, redraw] = useState({});
  const split = splitUnit(value, units);
  const isAsTyped = value !== "" && typed.current.value === value;
  const text = isAsTyped ? typed.current.text : split.text;
  const isUnknown = value.trim() === "?";
  // A case shows each name in one sort of unit, and a valve's setting has two.
  const declared = fieldAt(content.kind, path);
  const hasTwoSorts = declared?.type === "quantity" && Boolean(declared.instead);
  // The unit chosen while these are blank is theirs alone, and changes no result's.
  const isUnitLocal = hasTwoSorts || otherwise !== undefined || Boolean(likelyUnit);
  // Two fields of one name, such as a fitting's K and a sprinkler's, may not share their units.
  const blankUnit =
    [
      isUnitLocal && typed.current.unit,
      otherwise && splitUnit(otherwise, units).unit,
      likelyUnit?.[system],
      textAt(content, "show", field.name),
      (!value || isUnknown) && answer?.units === system && answer.fields[field.name]?.unit,
    ].find((each) => each && units.includes(each)) || usual;
  const unit = split.unit ?? (value && !isUnknown ? "" : blankUnit);
  const ownsUnit = !split.unit && hasOwnUnit(value);

  function change(nextText: string, nextUnit: string) {
    const next = joinUnit(nextText, nextUnit);
    typed.current = { text: nextText, value: next, unit: nextUnit };
    // A field that is cleared shows its computed value in the unit that it had.
    const shown = next && next.trim() !== "?" ? undefined : nextUnit;
    if (isUnitLocal) redraw({});
    set(next, isUnitLocal ? content : withValue(content, ["show", field.name], shown));
  }

  function type(nextText: string) {
    change(nextText, ownsUnit ? (isAsTyped && typed.current.unit) || blankUnit : unit);
    if (name === key && hasOwnUnit(nextText)) convertExample(key);
  }

  function chooseUnit(nextUnit: string) {
    change(split.text, nextUnit);
    if (name === key) convertExample(key, nextUnit);
  }

  const computed = value && !isUnknown ? undefined : answer?.report?.computed[key];
  // A system's “?” diameter comes to a pipe in words, which has its own unit.
  const isChosenPipe = path[0] === "links" && field.name === "diameter" && isUnknown;
  const computedText = isChosenPipe ? computed : `${computed} ${shownUnit(unit)}`;
  const fallback =
    otherwise !== undefined ? undefined : field.defaults[unit]?.replace(".", decimalMark.value);
  const unchanged = otherwise
    ? _("Without this change: {value}", { value: shownUnit(otherwise) })
    : undefined;
  const reading = [...new Set([read?.echo, read?.converted])].filter(Boolean).join(" = ");
  const note =
    isUnknown && computed ? (
      <strong class="ink-first">{`= ${computedText}`}</strong>
    ) : value && reading ? (
      `= ${shownUnit(reading)}`
    ) : (
      (answer?.report?.notes[key] ?? unchanged ?? (showHelp && field.help))
    );

  return (
    <Row id={id} label={label} help={field.help} error={error} note={note}>
      <div class={`control${computed ? " computed" : ""}${error ? " invalid" : ""}`}>
        <input
          id={id}
          name={name}
          type="text"
          inputMode={isName ? "text" : "decimal"}
          enterKeyHint="next"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          data-quantity={field.mayBeUnknown ? "askable" : ""}
          value={text}
          // A number is never cut off: its unit moves under it first.
          style={{ minWidth: `min(100%, ${(text || computed || fallback || "").length}ch + 0.9rem)` }}
          // A new row copies the last, and typing must not add to that.
          onFocus={({ currentTarget }) =>
            !isAsTyped && currentTarget.closest(".line") && currentTarget.select()
          }
          placeholder={computed ?? fallback}
          aria-invalid={Boolean(error)}
          aria-describedby={`${id}-note ${id}-computed`}
          onInput={({ currentTarget }) => type(currentTarget.value)}
        />
        <span id={`${id}-computed`} hidden>
          {computed && _("Computed: {value}", { value: computedText ?? "" })}
        </span>
        {usual && (
          <select
            aria-label={_("Unit of {label}", { label })}
            class={unit.length > LONGEST_USUAL_UNIT ? "long-unit" : undefined}
            data-unit-of={name}
            value={unit}
            hidden={ownsUnit}
            onChange={({ currentTarget }) => chooseUnit(currentTarget.value)}
          >
            {!units.includes(unit) && <option value={unit}>{shownUnit(unit) || _("no unit")}</option>}
            {options}
          </select>
        )}
      </div>
    </Row>
  );
}
