// The points of a pump's curve, in its own row or in a scenario's change to it.
import { listAt, type Path } from "../../state/case";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { RemoveButton } from "../icon";
import { addItem, removeItem } from "./changes";
import { FieldInput } from "./field";

export function CurvePoints({ at }: { at: Path }) {
  return (
    <>
      {listAt(current.value, at).map((_point, index) => (
        <fieldset key={index} class="item" aria-label={_("Point {number}", { number: String(index + 1) })}>
          <div class="item-head">
            <span>{_("Point {number}", { number: String(index + 1) })}</span>
            <RemoveButton
              label={_("Remove point {number}", { number: String(index + 1) })}
              onClick={() => removeItem(at, index)}
            />
          </div>
          <FieldInput name={0} within={[...at, index]} />
          <FieldInput name={1} within={[...at, index]} />
        </fieldset>
      ))}
      <button type="button" class="add" onClick={() => addItem(at, ["", ""])}>
        {_("Add a point")}
      </button>
    </>
  );
}
