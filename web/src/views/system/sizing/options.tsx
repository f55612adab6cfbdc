// What few designs need: two sizes to a pipe, passing by both equations, and the cost of pumping.
import { setAll } from "../../../parts/fields/changes";
import { FieldInput } from "../../../parts/fields/field";
import { keepFocusNear } from "../../../parts/fields/focus";
import { useField } from "../../../parts/fields/form";
import { isHazenWilliams } from "../../../parts/fields/method";
import { filledIn, Section } from "../../../parts/fields/section";
import { flagAt, valueAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { current, offerUndo } from "../../../state/session";
import { rowsOf } from "../editing";
import { sizesItself } from "./fields";
import { useOnceTrue } from "./use-once-true";

const ENERGY = ["energy"];

/** A pipe's price has the same name, so this one's unit must be its own. */
const PER_KWH = { us: "/kWh", si: "/kWh" };

export function RarerChoices() {
  // A run gives both designs, so this is for a case that sizes itself.
  const asksEquations = useOnceTrue(Boolean(current.value.size_by) || (sizesItself() && isHazenWilliams()));
  if (asksEquations)
    return (
      <Section title={_("Two sizes per pipe, and passing by both equations")} names={["split", "size_by"]} />
    );
  const summary = flagAt(current.value, "split") ? _("yes") : "";
  return <Section title={_("Two sizes per pipe")} names={["split"]} summary={summary} />;
}

function removeEnergy(): void {
  keepFocusNear();
  setAll([], { energy: undefined });
  offerUndo(_("Removed."));
}

export function Energy() {
  const hasEnergy = Boolean(current.value.energy);
  const hasPump = rowsOf("links").some((link) => valueAt(link, ["pump"]));
  const { error } = useField(ENERGY);
  if (!useOnceTrue(hasEnergy || hasPump)) return null;
  const summary = filledIn(["price", "hours", "years", "discount_rate"], ENERGY).join(" · ");
  return (
    <Section title={_("Energy")} names={ENERGY} summary={summary}>
      <p class="aside hint">
        {_(
          "Sizes are then chosen for the lowest combined cost of pipes and pumping. This needs a price list, each pump's efficiency, and “?” as one pump's head.",
        )}
      </p>
      {error && <p class="note error">{error}</p>}
      <FieldInput name="price" within={ENERGY} likelyUnit={PER_KWH} />
      <FieldInput name="hours" within={ENERGY} />
      <FieldInput name="years" within={ENERGY} />
      <FieldInput name="discount_rate" within={ENERGY} />
      {hasEnergy && (
        <button type="button" class="quiet" onClick={removeEnergy}>
          {_("Remove energy cost")}
        </button>
      )}
    </Section>
  );
}
