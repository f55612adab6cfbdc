// The sizes that “?” diameters came to, and the list of what to buy.
import { useContext } from "preact/hooks";
import { areRowsFixed } from "../../../embed/fixed-rows";
import { ChartCard, FoldedChart } from "../../../parts/charts/card";
import { AnswerContext } from "../../../parts/fields/form";
import { _ } from "../../../state/language";
import { priceList, seriesOnOffer } from "./fields";
import { openSizing } from "./openers";

const SIZES_IN_SIGHT = 30;

export function ChosenSizes() {
  const drawn = useContext(AnswerContext)?.charts.sizes;
  if (!drawn) return null;
  return (
    <ChartCard drawn={drawn} mostInSight={SIZES_IN_SIGHT}>
      {!areRowsFixed() && (
        <button type="button" aria-haspopup="dialog" onClick={() => openSizing(true)}>
          {_("Apply these sizes…")}
        </button>
      )}
    </ChartCard>
  );
}

/** A phone folds it away, unless the case is about buying pipe. */
export function PipeList() {
  const drawn = useContext(AnswerContext)?.charts["pipe-list"];
  const isWanted = priceList().length > 0 || seriesOnOffer().length > 0;
  return drawn && isWanted ? <ChartCard drawn={drawn} /> : <FoldedChart drawn={drawn} />;
}
