// What the case on screen holds for choosing sizes.
import type { Value } from "../../../replies";
import { listAt, textAt } from "../../../state/case";
import { current } from "../../../state/session";
import { rowsOf } from "../editing";

export const SIZING_FIELDS = ["sizes", "series", "split", "size_by", "energy"];

export const isToBeSized = (link: Value) => textAt(link, "diameter").trim() === "?";

export const sizesItself = () => rowsOf("links").some(isToBeSized);

export const priceList = () => listAt(current.value, ["sizes"]);

/** The case has one name, or a list of them. */
export function seriesOnOffer(): string[] {
  const alone = textAt(current.value, "series");
  return alone ? [alone] : listAt(current.value, ["series"]).map((name) => textAt(name));
}
