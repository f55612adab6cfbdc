// The pipes on offer: series of the catalogue, or a price list.
import { useState } from "preact/hooks";
import { Switch } from "../../../parts/switch";
import { _, pgettext } from "../../../state/language";
import { putBack, setAside } from "../../../state/memo";
import { editNoted, work } from "../../../state/session";
import { priceList, seriesOnOffer } from "./fields";
import { PriceList } from "./prices";
import { SeriesList } from "./series";

type Offer = "series" | "sizes";

const OFFERS = [
  ["series", pgettext("of pipes", "Pipe series")],
  ["sizes", _("Price list")],
] as const;

/** A case may have only one. The other comes back when it is chosen again. */
function offerOnly(wanted: Offer): void {
  const other = wanted === "sizes" ? "series" : "sizes";
  editNoted(setAside(putBack(work.peek(), "offer", wanted), "offer", { [other]: undefined }));
}

export function OnOffer() {
  const [hasPrices, hasSeries] = [priceList().length > 0, seriesOnOffer().length > 0];
  const [offer, setOffer] = useState<Offer>(hasPrices ? "sizes" : "series");
  // The case has the last word, since a message's Undo can change it.
  const held = hasPrices ? "sizes" : "series";
  const shown = hasPrices === hasSeries ? offer : held;

  function choose(next: Offer) {
    setOffer(next);
    offerOnly(next);
  }

  return (
    <div class="offer">
      <div class="item-head">
        <h3>{_("Available pipes")}</h3>
        <Switch label={_("Available pipes")} options={OFFERS} value={shown} onChange={choose} />
      </div>
      {(shown === "series" || hasSeries) && <SeriesList />}
      {(shown === "sizes" || hasPrices) && <PriceList />}
    </div>
  );
}
