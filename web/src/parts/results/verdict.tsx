import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import type { Remedy, Verdict } from "../../replies";
import { pathOf, sameValue, textAt } from "../../state/case";
import { _ } from "../../state/language";
import { current, opened } from "../../state/session";
import { read, write } from "../../state/storage";
import { applyRemedy } from "../fields/remedies";
import { Icon } from "../icon";
import { Prose } from "./prose";

interface Switch {
  /** What the switch filled in, and what undoes it. */
  filled: Remedy["fill"];
  back: Remedy["fill"];
  opened: number;
  kind: string;
}

const STORED = "way-back";
const switched = signal<Switch | undefined>(undefined);

function switchMethod(action: Remedy): void {
  const names = [...action.clear, ...Object.keys(action.fill)];
  const back = Object.fromEntries(names.map((name) => [name, textAt(current.value, ...pathOf(name))]));
  switched.value = { filled: action.fill, back, opened: opened.value, kind: current.value.kind };
  applyRemedy(action);
}

/** It puts back only what the switch changed, so later edits stay. It is stored with its case, to outlive a reload. */
export function WayBack() {
  const content = current.value;
  useLayoutEffect(() => {
    const stored = read(STORED);
    if (typeof stored === "object" && sameValue(stored.case, content))
      switched.value = { ...(stored.switch as unknown as Switch), opened: opened.value };
  }, [opened.value, content.kind]);
  const { filled = {}, back, kind, opened: then } = switched.value ?? {};
  // Sections that have moved would get each other's C.
  const holds =
    then === opened.value &&
    kind === content.kind &&
    Object.entries(filled).every(
      ([name, text]) => name === "roughness" || textAt(content, ...pathOf(name)) === text,
    );
  useLayoutEffect(() => {
    if (holds) write(STORED, { case: content, switch: switched.value });
  }, [holds, content]);
  if (!holds || !back) return null;
  return (
    <button type="button" onClick={() => applyRemedy({ label: "", clear: [], fill: back })}>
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

interface Props {
  verdict: Verdict;
  /** On paper nothing is folded, and there is nothing to tap. */
  isWhole?: boolean;
  act?(action: Remedy): void;
}

export function VerdictBox({ verdict, isWhole, act = switchMethod }: Props) {
  const { tone, action, sentence, span } = verdict;
  const reasons = (
    <>
      <Paragraph text={verdict.details.join(" ")} />
      <Paragraph text={`${verdict.basis} ${verdict.trust}`} look="basis" />
    </>
  );
  return (
    <div class={`callout ${tone}`} data-verdict={tone}>
      <Icon name={tone === "agrees" ? "tick" : tone === "unsafe" ? "warning" : "info"} />
      <div>
        <strong>
          <Prose text={sentence} /> {span && <span class="range">{span}</span>}
        </strong>
        <Paragraph text={verdict.consequence} />
        {verdict.findings.length > 0 && (
          <ul>
            {verdict.findings.map((text) => (
              <li key={text}>
                <Prose text={text} />
              </li>
            ))}
          </ul>
        )}
        {isWhole || !action ? (
          reasons
        ) : (
          <div class="why">
            {(tone !== "agrees" || act !== switchMethod) && (
              <button type="button" onClick={() => act(action)}>
                {action.label}
              </button>
            )}
            <details class="section">
              <summary>{_("Why")}</summary>
              {reasons}
            </details>
          </div>
        )}
      </div>
    </div>
  );
}
