import { useEffect, useLayoutEffect } from "preact/hooks";
import { enginePhase } from "../../engine/client";
import { useReply } from "../../engine/use-reply";
import { SeriesInput } from "../../parts/fields/catalog-pipe";
import { FieldInput } from "../../parts/fields/field";
import { liquidFields } from "../../parts/fields/method";
import { Section } from "../../parts/fields/section";
import { ProgressBar } from "../../parts/progress";
import { EngineStatus, statusText } from "../../parts/results/summary";
import type { Answer, ListedPage, Solved, TableOptions } from "../../replies";
import { FileViews } from "../../shell/header";
import { Page } from "../../shell/page";
import { current, opened, preferredUnits } from "../../state/session";
import { ListingCard } from "./listing";
import { Counts, Downloads, Findings, Notes, Obstacle } from "./overview";
import { ReadingSection } from "./reading";
import { ScatterCard } from "./scatter";
import { Introduction, SourceCard } from "./source";
import { isRestoring, listed, restoreTable, source } from "./state";
import { cancel, progress, request, solveAgain, useSolved } from "./work";

const CHECK = ["tolerance", "roughness", "roughness_from", "reference_velocity"];
const EVERY_PIPE = ["c", "c_source", "safety_factor"];

/** What the status line, and on a phone the dock, say. */
function statusOf(
  { problem, reading, summary }: Solved,
  options: TableOptions | undefined,
  isCancelled: boolean,
): Pick<Answer, "status" | "message"> {
  if (problem) return { status: "invalid", message: "The table cannot be read." };
  if (options?.errors.length) return { status: "invalid", message: statusText(options) };
  if (summary) return { status: "ok", message: summary.progress };
  if (reading?.questions.length) return { status: "need-more", message: "Nothing is solved yet." };
  return {
    status: "empty",
    message: isCancelled ? "Cancelled." : source.value ? "Working…" : "No table is open.",
  };
}

export function TableView() {
  useEffect(() => void restoreTable(), []);
  const { key, solved, isCurrent, isCancelled } = useSolved();
  const { problem, reading, summary } = solved;
  const units = current.value.units ?? reading?.units ?? preferredUnits.value;
  const options = useReply<TableOptions>({
    op: "table",
    action: "options",
    case: { ...current.value, units },
  });
  const rows = useReply<ListedPage>(
    summary && isCurrent ? request("rows", { wish: listed.value, key }) : undefined,
  );
  const { status, message } = statusOf(solved, options.reply, isCancelled);

  const phase = enginePhase.value;
  const isSettled = !isRestoring.value && isCurrent && options.isCurrent && (!summary || rows.isCurrent);
  useLayoutEffect(() => {
    document.documentElement.dataset.engine = phase === "ready" && !isSettled ? "loading" : phase;
  }, [phase, isSettled]);

  return (
    <Page answer={options.reply && { ...options.reply, status, message }}>
      <div class="columns schedule">
        <div class="inputs">
          <FileViews />
          <SourceCard template={options.reply?.template} description={reading?.description} />
          <form
            key={opened.value}
            class="card"
            aria-label="Options"
            onSubmit={(event) => event.preventDefault()}
          >
            <ReadingSection solved={solved} />
            <Section title="Method and liquid" names={["method", "form", ...liquidFields()]} />
            <Section title="Darcy-Weisbach check" names={CHECK} />
            <Section title="For every pipe" names={["series", ...EVERY_PIPE]}>
              <SeriesInput />
              {EVERY_PIPE.map((name) => (
                <FieldInput key={name} name={name} showHelp />
              ))}
            </Section>
          </form>
        </div>
        <div class="outputs" aria-busy={!isCurrent}>
          {!source.value && <Introduction />}
          <section class="card summary" aria-label="Answer" hidden={!source.value && phase !== "failed"}>
            <div id="answer" role="status">
              <p data-status={status} class="status">
                {message}
              </p>
              {summary && <p class="aside">{summary.method}</p>}
            </div>
            <EngineStatus hasAnswer={false} />
            {problem && <Obstacle title={source.value?.name ?? ""} reasons={[problem]} />}
            {reading && reading.questions.length > 0 && (
              <Obstacle title="Settle this first, under “How it was read”." reasons={reading.questions} />
            )}
            {isCancelled && (
              <div class="buttons">
                <button type="button" class="primary" onClick={solveAgain}>
                  Start again
                </button>
              </div>
            )}
            {summary && <Counts summary={summary} />}
            {summary && <Findings summary={summary} />}
            {reading && <Notes reading={reading} />}
            {reading && summary && (
              <Downloads prefersWorkbook={reading.prefersWorkbook} isReady={isCurrent} />
            )}
            <ProgressBar progress={progress} cancel={cancel} />
          </section>
          {summary?.plot && <ScatterCard plot={summary.plot} />}
        </div>
      </div>
      {summary && <ListingCard listing={rows.reply} groups={summary.groups} />}
    </Page>
  );
}
