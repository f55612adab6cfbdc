import { useContext } from "preact/hooks";
import type { Figure } from "../../replies";
import { textAt } from "../../state/case";
import { isEmbedded } from "../../state/embedding";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { asPlainCell, copyText } from "../../state/transfer";
import { shownUnit } from "../../state/units";
import { AnswerContext } from "../fields/form";
import { Fold } from "../fold";
import { useKeptOpen } from "../kept-open";
import { Figures } from "./figures";
import { Working } from "./working";

const asRows = (figures: Figure[]) =>
  figures.map(({ label, exact, unit }) => [label, exact, shownUnit(unit)].join("\t")).join("\n");

/** Every result, and the working. */
export function Details({ askForWorking }: { askForWorking?(isOpen: boolean): void }) {
  const answer = useContext(AnswerContext);
  const keptOpen = useKeptOpen("all results");
  const report = answer?.report;
  const figures = [...(report?.figures ?? []), ...(report?.verdict?.figures ?? [])];
  const titled = (title: string) => [title, report?.scenario].filter(Boolean).join(" · ");
  const heading = report?.scenario ? `${_("Scenario")}\t${asPlainCell(report.scenario)}\n` : "";
  const isSaid = ({ key }: Figure) =>
    key.startsWith("comparison.error") ||
    (current.value.kind === "pipe" &&
      (key === "comparison.darcy_head_loss"
        ? Boolean(report?.headline.some((each) => each.key === "head_loss"))
        : Boolean(textAt(current.value, key)) && !(key === "flow" && current.value.safety_factor)));
  return (
    <>
      {figures.length > 0 && isEmbedded && (
        <details class="card section" ref={keptOpen}>
          <summary>{titled(_("All results"))}</summary>
          <Figures figures={figures} />
        </details>
      )}
      {report && figures.length > 0 && !isEmbedded && (
        <Fold id="results" title={titled(_("Results"))}>
          <section class="card" aria-label={_("Results")}>
            <div class="card-head">
              <h2>{titled(_("Results"))}</h2>
              <button
                type="button"
                class="quiet"
                onClick={() =>
                  copyText(
                    heading + asRows([...report.headline, ...figures]),
                    _("Results copied, at full precision."),
                  )
                }
              >
                {_("Copy results")}
              </button>
            </div>
            <Figures figures={figures} isSaid={isSaid} />
          </section>
        </Fold>
      )}
      <Working steps={answer?.working ?? []} onToggle={answer?.status === "ok" ? askForWorking : undefined} />
    </>
  );
}
