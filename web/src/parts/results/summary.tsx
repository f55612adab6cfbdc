import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { engine, inWords, laterTrouble, retry } from "../../engine/client";
import type { Answer, Remedy } from "../../replies";
import { pathOf } from "../../state/case";
import { _ } from "../../state/language";
import { describePlace, fieldAt } from "../../state/schema";
import { current } from "../../state/session";
import { AnswerContext } from "../fields/form";
import { Remedies } from "../fields/remedies";
import { Icon } from "../icon";
import { Value } from "./figures";
import { Prose } from "./prose";
import { VerdictBox, WayBack } from "./verdict";

/** The answer, large; then the verdict and the warnings. */
export function Summary({ act, children }: { act?(action: Remedy): void; children?: ComponentChildren }) {
  const answer = useContext(AnswerContext);
  const [first, ...others] = answer?.report?.headline ?? [];
  return (
    <section class="card summary" aria-label={_("Answer")}>
      <div id="answer" role="status">
        {first && (
          <>
            <h2>{first.label}</h2>
            <p class="headline">
              <Value figure={first} />
              {others.map((figure) => (
                <span key={figure.key} class="second">
                  {" "}
                  <Value figure={figure} />
                </span>
              ))}
            </p>
          </>
        )}
        {answer && (
          <p data-status={answer.status} class={answer.status === "ok" ? "aside" : "status"}>
            {answer.status === "ok" ? <Prose text={answer.report?.method ?? ""} /> : statusText(answer)}
          </p>
        )}
      </div>
      {answer?.report?.finding && (
        <p>
          <Prose text={answer.report.finding} />
        </p>
      )}
      <EngineStatus hasAnswer={Boolean(answer)} />
      <Remedies />
      {answer?.report?.verdict && <VerdictBox verdict={answer.report.verdict} act={act} />}
      <WayBack />
      {/* The verdict has just said that one. */}
      {answer && <Warnings warnings={answer.warnings.filter(({ code }) => code !== "darcy-differs")} />}
      {children}
    </section>
  );
}

export function statusText({ errors: [error], message }: Answer): string {
  const path = pathOf(error?.field ?? "");
  const { kind } = current.value;
  return error && fieldAt(kind, path.slice(0, 1))
    ? _("{label}: {value}", { label: describePlace(kind, path), value: error.reason })
    : message;
}

export function EngineStatus({ hasAnswer }: { hasAnswer: boolean }) {
  const state = engine.value;
  const reason = state.phase === "failed" ? state.reason : laterTrouble.value;
  if (reason) {
    return (
      <div class="callout unsafe" role="alert">
        <Icon name="warning" />
        <div>
          <strong>
            {state.phase === "failed"
              ? _("The calculator could not start.")
              : _("Part of the calculator could not be fetched.")}
          </strong>
          <p>
            {_("Check your connection and try again. What you typed is kept. ({reason})", {
              reason: inWords(reason),
            })}
          </p>
          <button type="button" class="primary" onClick={retry}>
            {_("Retry")}
          </button>
        </div>
      </div>
    );
  }
  if (state.phase === "ready" || hasAnswer) return null;
  return <p class="status">{_("Starting Python. Keep typing; the answer will appear here.")}</p>;
}

export function Warnings({ warnings }: { warnings: Answer["warnings"] }) {
  if (!warnings.length) return null;
  return (
    <ul class="warnings" aria-label={_("Warnings")}>
      {warnings.map(({ code, message }) => (
        <li key={message} data-warning={code}>
          <Icon name="warning" />
          <span>
            <Prose text={message} />
          </span>
        </li>
      ))}
    </ul>
  );
}
