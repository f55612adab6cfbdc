import { openAsSystem } from "../../engine/as-system";
import { enginePhase, laterTrouble } from "../../engine/client";
import { useTellingHost } from "../../engine/use-answer";
import { useReply } from "../../engine/use-reply";
import { SeriesInput } from "../../parts/fields/catalog-pipe";
import { FieldInput } from "../../parts/fields/field";
import { type Scope, ScopeContext } from "../../parts/fields/form";
import { liquidFields } from "../../parts/fields/method";
import { Section } from "../../parts/fields/section";
import { ListingCard } from "../../parts/files/listing";
import { ProgressBar } from "../../parts/files/progress";
import { useListing } from "../../parts/files/use-listing";
import { EngineStatus, statusText } from "../../parts/results/summary";
import type { Answer, Case, Reading, Solved, TableOptions } from "../../replies";
import { Page } from "../../shell/page";
import { _ } from "../../state/language";
import { HAZEN_WILLIAMS } from "../../state/methods";
import { current, edit, opened, preferredUnits } from "../../state/session";
import { Counts, Downloads, Findings, Notes, Obstacle } from "./overview";
import { ReadingSection } from "./reading";
import { ScatterCard } from "./scatter";
import { Introduction, TableSource } from "./source";
import { job } from "./work";

const CHECK = ["tolerance", "roughness", "roughness_from", "reference_velocity"];
const EVERY_PIPE = ["flow", "velocity", "c", "c_source", "safety_factor"];

/** Where C comes from each row's material, a roughness that is typed for the check must not change the method. */
function checkScope(reading: Reading | undefined): Scope {
  const has = (name: string) => reading?.columns.some(({ field }) => field === name);
  const write = (next: Case, field: string) => {
    const isImplied = !next.method && !next.liquid && !has("roughness") && !has("liquid");
    const isForCheck = field === "roughness" && isImplied && has("material");
    edit(isForCheck ? { ...next, method: HAZEN_WILLIAMS } : next, field);
  };
  return { read: () => current.value, write, prefix: "" };
}

/** What the status line, and on a phone the dock, say. */
function statusOf(
  { problem, reading, summary }: Solved,
  options: TableOptions | undefined,
  stop: string | undefined,
): Pick<Answer, "status" | "message"> {
  if (problem) return { status: "invalid", message: _("The table cannot be read.") };
  if (options?.errors.length) return { status: "invalid", message: statusText(options) };
  if (summary) return { status: "ok", message: summary.progress };
  if (reading?.questions.length) return { status: "need-more", message: _("Nothing is solved yet.") };
  return {
    status: "empty",
    message: stop ?? (job.source.value ? _("Working…") : _("No table is open.")),
  };
}

export function TableView() {
  const { key, reply, stop, isCurrent } = job.useReply();
  const solved: Solved = { ...reply, ...(!isCurrent && job.progress.value && { summary: undefined }) };
  const { problem, reading, summary } = solved;
  const table = job.source.value;
  const units = current.value.units ?? reading?.units ?? preferredUnits.value;
  const options = useReply<TableOptions>({
    op: "table",
    case: { ...current.value, units },
  });
  const listing = useListing(job, "pipes", summary && key, isCurrent && options.isCurrent);
  const { status, message } = statusOf(solved, options.reply, stop);
  const counts = Object.fromEntries(summary?.groups.map(({ id, count }) => [id, count]) ?? []);
  useTellingHost(
    isCurrent && options.isCurrent && options.reply
      ? { status, message, result: status === "ok" ? { status, message, counts } : null }
      : undefined,
    key,
  );

  return (
    <Page answer={options.reply && { ...options.reply, status, message }}>
      <div class="columns schedule">
        <div class="inputs">
          <TableSource template={options.reply?.template} description={reading?.description} />
          <form
            key={opened.value}
            class="card"
            aria-label={_("Options")}
            onSubmit={(event) => event.preventDefault()}
          >
            <ReadingSection solved={solved} />
            <Section title={_("Method and liquid")} names={["method", "form", ...liquidFields()]} />
            <ScopeContext.Provider value={checkScope(reading)}>
              <Section title={_("Darcy-Weisbach check")} names={CHECK} />
            </ScopeContext.Provider>
            <Section title={_("For every pipe")} names={["series", ...EVERY_PIPE]}>
              <SeriesInput />
              {EVERY_PIPE.map((name) => (
                <FieldInput key={name} name={name} showHelp />
              ))}
            </Section>
          </form>
        </div>
        <div class="outputs" aria-busy={!isCurrent}>
          {!table && <Introduction />}
          <section
            class="card summary"
            aria-label={_("Answer")}
            hidden={!table && enginePhase.value !== "failed" && !laterTrouble.value}
          >
            <div id="answer" role="status">
              <p data-status={status} class="status">
                {message}
              </p>
              {summary && <p class="aside">{summary.method}</p>}
            </div>
            <EngineStatus hasAnswer={false} />
            {problem && <Obstacle title={table?.name ?? ""} reasons={[problem]} />}
            {reading && reading.questions.length > 0 && (
              <Obstacle
                title={_("Answer these questions first, under “How it was read”.")}
                reasons={reading.questions}
              />
            )}
            {summary && <Counts summary={summary} />}
            {summary && <Findings summary={summary} />}
            {reading && <Notes reading={reading} />}
            {reading && summary && (
              <Downloads prefersWorkbook={reading.prefersWorkbook} isReady={isCurrent} />
            )}
            {reading?.joinsNodes && summary && (
              <button type="button" onClick={() => openAsSystem(job.request("system"))}>
                {_("These pipes connect: open as a system")}
              </button>
            )}
            <ProgressBar job={job} stop={stop} isSaid />
          </section>
          {summary?.plot && <ScatterCard plot={summary.plot} />}
        </div>
      </div>
      {summary && (
        <ListingCard job={job} listing={listing} filters={summary.groups.map(({ id, label }) => [id, label])}>
          <h2>
            {_("Pipes")}{" "}
            <span class="aside">{_("Blue values are computed. Select a name to open that pipe.")}</span>
          </h2>
        </ListingCard>
      )}
    </Page>
  );
}
