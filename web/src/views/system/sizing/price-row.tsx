// One pipe of the price list. Few need a rating, so its field is there only once it is wanted.
import { useState } from "preact/hooks";
import { Entry } from "../../../parts/fields/entry";
import { FieldInput } from "../../../parts/fields/field";
import { focusOn } from "../../../parts/fields/focus";
import { splitUnit } from "../../../parts/fields/unit-text";
import { textAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { fieldAt } from "../../../state/schema";
import { current } from "../../../state/session";
import { shownUnit } from "../../../state/units";
import { useOnceTrue } from "./use-once-true";

export const controlOf = (index: number, name = "") => `[name^="sizing.sizes[${index}].${name}"]`;

/** A price is likely to be for the same length as the one before it. */
export function unitBefore(index: number) {
  const field = fieldAt("system", ["sizes", index, "price"]);
  if (field?.type !== "quantity") return undefined;
  const { us, si } = field.units;
  const { unit } = splitUnit(textAt(current.value, "sizes", index - 1, "price"), [...us, ...si]);
  return { us: unit ?? us[0] ?? "", si: unit ?? si[0] ?? "" };
}

export function PriceRow(props: { index: number; isOpen: boolean; open(index: number): void }) {
  const { index } = props;
  const within = ["sizes", index];
  const text = (name: string, at = index) => textAt(current.value, "sizes", at, name);
  const rating = shownUnit(text("rating"));
  const [isAsked, setAsked] = useState(false);
  // A pipe after a rated one is likely to need a rating too.
  const hasRating = useOnceTrue(isAsked || Boolean(rating || text("rating", index - 1)));

  function addRating() {
    setAsked(true);
    focusOn(controlOf(index, "rating"));
  }

  return (
    <Entry
      {...props}
      list="sizes"
      title={text("diameter") || _("New pipe")}
      summary={[rating && _("rated {rating}", { rating }), text("price")].filter(Boolean).join(" · ")}
      remover={_("Remove size {number}", { number: String(index + 1) })}
      action={
        !hasRating && (
          <button type="button" class="quiet add-rating" aria-label={_("Add a rating")} onClick={addRating}>
            + {_("Rating")}
          </button>
        )
      }
    >
      {() => (
        <>
          <FieldInput name="diameter" within={within} isName />
          {hasRating && <FieldInput name="rating" within={within} />}
          <FieldInput name="price" within={within} likelyUnit={unitBefore(index)} />
        </>
      )}
    </Entry>
  );
}
