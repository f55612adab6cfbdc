// A wide screen's page for a case with rows: the grid across the top, and the answer always in sight.

import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { AnswerContext } from "../parts/fields/form";
import { LiveForm } from "../parts/fields/live-form";
import { Icon } from "../parts/icon";
import { lookOf } from "../parts/results/outcome";
import { Summary, statusText } from "../parts/results/summary";
import { listedWarnings } from "../parts/results/warnings";
import { _, ngettext } from "../state/language";
import { opened } from "../state/session";
import { shownUnit } from "../state/units";
import { About, AboutFields } from "./case-form";
import { CannotSave } from "./save-form";
import { Actions, Starters } from "./toolbar";

function AnswerStrip({ children }: { children: ComponentChildren }) {
  const answer = useContext(AnswerContext);
  const { headline: [first] = [], outcome } = answer?.report ?? {};
  const warnings = answer ? listedWarnings(answer).length : 0;
  const status = answer ? statusText(answer) : _("Starting Python…");
  const words = first ? answer?.report?.scenario : status;
  return (
    <div class="answer-strip">
      {outcome && (
        <span class={`chip ${lookOf(outcome).tone}`}>
          <Icon name={lookOf(outcome).icon} />
          {outcome.brief}
        </span>
      )}
      {first && (
        <span>
          {first.label}{" "}
          <strong>
            {first.number} {shownUnit(first.unit)}
          </strong>
        </span>
      )}
      <span class={answer?.errors.length ? "words ink-bad" : "words"} title={words}>
        {words}
      </span>
      {children}
      <button type="button" class="quiet" onClick={() => document.getElementById("answer")?.scrollIntoView()}>
        {warnings ? ngettext("{count} warning", "{count} warnings", warnings) : _("Full answer")}
      </button>
    </div>
  );
}

interface Props {
  /** In the strip of the answer. */
  shown?: ComponentChildren;
  rows: ComponentChildren;
  /** Under the grid, on the left: the active row's details, and the case's other fields. */
  fields: ComponentChildren;
  /** Beside those. */
  picture: ComponentChildren;
  /** In the answer's card. */
  progress?: ComponentChildren;
  /** The other results. */
  children: ComponentChildren;
}

export function Workbench({ shown, rows, fields, picture, progress, children }: Props) {
  return (
    <div class="workbench">
      <div class="top">
        <Starters />
        <Actions />
      </div>
      <CannotSave />
      <AnswerStrip>{shown}</AnswerStrip>
      <LiveForm key={opened.value} look="card" label={_("Inputs")}>
        <About />
        {rows}
      </LiveForm>
      <div class="columns">
        <LiveForm key={opened.value} look="card" label={_("Details and settings")}>
          {fields}
          <AboutFields />
        </LiveForm>
        <div class="outputs picture">
          {picture}
          <p class="card aside awaited">{_("The drawing appears here once the case is solved.")}</p>
        </div>
      </div>
      <div class="outputs">
        <Summary>{progress}</Summary>
        {children}
      </div>
    </div>
  );
}
