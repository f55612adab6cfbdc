import type { Remedy, Verdict } from "../../replies";
import { textAt } from "../../state/case";
import { _ } from "../../state/language";
import { notesOn, withTyped } from "../../state/memo";
import { HAZEN_WILLIAMS, restoreCoefficients } from "../../state/methods";
import { editNoted, work } from "../../state/session";
import { applyRemedy } from "../fields/remedies";
import { Icon } from "../icon";
import { useKeptOpen } from "../kept-open";
import { Prose } from "./prose";

const switchMethod = (action: Remedy) => applyRemedy(action);

/** It puts back only what the switch changed, so later edits stay. */
function switchBack(): void {
  const restored = restoreCoefficients(work.value);
  const isImplied = !restored.case.method && !restored.case.liquid;
  editNoted(isImplied ? restored : withTyped(restored, { method: HAZEN_WILLIAMS }));
}

export function WayBack() {
  const isAway = textAt(work.value.case, "method") !== HAZEN_WILLIAMS;
  if (!isAway || !notesOn(work.value, "method").length) return null;
  return (
    <button type="button" onClick={switchBack}>
      {_("Back to Hazen-Williams")}
    </button>
  );
}

function Paragraph({ text, look }: { text: string; look?: string }) {
  return text.trim() ? (
    <p class={look}>
      <Prose text={text} />
    </p>
  ) : null;
}

function Findings({ verdict: { findings } }: { verdict: Verdict }) {
  return findings.length ? (
    <ul>
      {findings.map((text) => (
        <li key={text}>
          <Prose text={text} />
        </li>
      ))}
    </ul>
  ) : null;
}

function Reasons({ verdict }: { verdict: Verdict }) {
  return (
    <>
      <Paragraph text={verdict.details.join(" ")} />
      <Paragraph text={`${verdict.basis} ${verdict.trust}`} look="basis" />
    </>
  );
}

interface LineProps {
  verdict: Verdict;
  /** Not where the box above offers it already. */
  hasAction?: boolean;
  /** On paper nothing is folded. */
  isWhole?: boolean;
}

/** Under a design's outcome, where a second box would be read as judging the design too. */
export function VerdictLine({ verdict, hasAction, isWhole }: LineProps) {
  const { tone, action, sentence, span } = verdict;
  const keptOpen = useKeptOpen("verdict");
  return (
    <div>
      <details
        class={`one-line ${tone}`}
        data-verdict={tone}
        open={isWhole}
        ref={isWhole ? undefined : keptOpen}
      >
        <summary>
          <Icon name={tone === "agrees" ? "about" : tone === "unsafe" ? "warning" : "info"} />
          <span>
            <span class="lead">
              <Prose text={sentence} />
              {/* The range ends the sentence, once it is shown. */}
              {span && (
                <>
                  <span class="if-open"> {span}</span>
                  <span class="if-shut">.</span>
                </>
              )}
            </span>{" "}
            <Prose text={verdict.consequence} /> {!isWhole && <span class="opener">{_("Why")}</span>}
          </span>
        </summary>
        <div>
          <Findings verdict={verdict} />
          <Reasons verdict={verdict} />
        </div>
      </details>
      {hasAction && action && tone !== "agrees" && (
        <button type="button" class="quiet under-line" onClick={() => switchMethod(action)}>
          {action.label}
        </button>
      )}
    </div>
  );
}

interface Props {
  verdict: Verdict;
  /** On paper nothing is folded, and there is nothing to tap. */
  isWhole?: boolean;
  act?(action: Remedy): void;
}

export function VerdictBox({ verdict, isWhole, act = switchMethod }: Props) {
  const { tone, action, sentence, span } = verdict;
  const keptOpen = useKeptOpen("verdict");
  const reasons = <Reasons verdict={verdict} />;
  return (
    <div class={`callout ${tone}`} data-verdict={tone}>
      <Icon name={tone === "agrees" ? "tick" : tone === "unsafe" ? "warning" : "info"} />
      <div>
        <strong>
          <Prose text={sentence} /> {span && <span class="range">{span}</span>}
        </strong>
        <Paragraph text={verdict.consequence} />
        <Findings verdict={verdict} />
        {isWhole || !action ? (
          reasons
        ) : (
          <div class="why">
            {(tone !== "agrees" || act !== switchMethod) && (
              <button type="button" onClick={() => act(action)}>
                {action.label}
              </button>
            )}
            <details class="section" ref={keptOpen}>
              <summary>{_("Why")}</summary>
              {reasons}
            </details>
          </div>
        )}
      </div>
    </div>
  );
}
