// The answer for the whole table, or what stands in its way.
import { batch } from "@preact/signals";
import { DialogButton } from "../../parts/dialog";
import { Finder } from "../../parts/fields/finder";
import { Icon } from "../../parts/icon";
import { Prose } from "../../parts/results/prose";
import type { Reading, Summary } from "../../replies";
import { withValue } from "../../state/case";
import { data } from "../../state/data";
import { _, pgettext } from "../../state/language";
import { current, edit } from "../../state/session";
import { job, readColumnAs } from "./work";

const SERIES_NOTES = ["nominal-sizes", "needs-series"];

export function Obstacle({ title, reasons }: { title: string; reasons: string[] }) {
  return (
    <div class="callout unsafe">
      <Icon name="warning" />
      <div>
        <strong>{title}</strong>
        {reasons.map((reason) => (
          <p key={reason}>{reason}</p>
        ))}
      </div>
    </div>
  );
}

export function Counts({ summary }: { summary: Summary }) {
  function showOnly(group: string) {
    job.list({ group: job.listed.value.group === group ? "" : group });
    document.getElementById("pipes")?.scrollIntoView({ block: "nearest" });
  }
  return (
    <div class="counts">
      {summary.groups.map(({ id, label, count, text }) => (
        <button
          key={id}
          type="button"
          class={count ? id.replace("disagree", "unsafe") : undefined}
          aria-pressed={job.listed.value.group === id}
          onClick={() => showOnly(id)}
        >
          <strong data-result={`count.${id}`} data-si={count}>
            {text}
          </strong>{" "}
          {label}
        </button>
      ))}
    </div>
  );
}

function Worst({ title, pipes }: { title: string; pipes: Summary["worst"] }) {
  if (!pipes.length) return null;
  return (
    <div class="worst">
      <h3>{title}</h3>
      {pipes.map(({ row, name, group, error }) => (
        <button key={row} type="button" title={_("Open in the Pipe view")} onClick={() => job.openRow(row)}>
          <span>{name}</span> <span class={`chip ${group}`}>{error}</span>
        </button>
      ))}
    </div>
  );
}

export function Findings({
  summary: { audit, verdict, tone, basis, worst, failures },
}: {
  summary: Summary;
}) {
  return (
    <>
      {audit && (
        <div class={`callout ${audit.worst.length ? "unsafe" : "agrees"}`} data-audit>
          <Icon name={audit.worst.length ? "warning" : "tick"} />
          <div>
            <strong>{audit.verdict}</strong>
            {audit.cause && <p>{audit.cause}</p>}
          </div>
        </div>
      )}
      {audit && (
        <Worst title={_("Stated and computed values, largest difference first")} pipes={audit.worst} />
      )}
      {verdict && (
        <div class={`callout ${tone}`} data-verdict={tone}>
          <Icon name={tone === "agrees" ? "tick" : tone === "unsafe" ? "warning" : "info"} />
          <div>
            <strong>
              <Prose text={verdict} />
            </strong>
            <p class="basis">{basis}</p>
          </div>
        </div>
      )}
      {!verdict && basis && <p class="aside">{basis}</p>}
      <Worst title={_("Largest errors, unsafe side first")} pipes={worst} />
      {failures.length > 0 && (
        <ul class="warnings failures" aria-label={_("Rows not solved")}>
          {failures.map((message) => (
            <li key={message}>
              <Icon name="warning" />
              <span>{message}</span>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function ApplySeries({ reading }: { reading: Reading }) {
  const column = reading.columns.find(({ field }) => field === "diameter" || field === "nominal");
  if (!column) return null;
  return (
    <DialogButton label={_("Apply a pipe series…")} title={_("Pipe series")}>
      {(close) => (
        <Finder
          field="series"
          example={_("sch 40, type L, PE100")}
          items={data.series}
          pick={(id, choice) =>
            batch(() => {
              close();
              readColumnAs(column.label, "nominal", column.unit);
              edit(withValue(current.value, ["series"], choice?.entry.series ?? id));
            })
          }
        />
      )}
    </DialogButton>
  );
}

export function Notes({ reading }: { reading: Reading }) {
  if (!reading.notes.length) return null;
  return (
    <ul class="warnings notes" aria-label={_("Notes on the table")}>
      {reading.notes.map(({ code, message }) => (
        <li key={message} data-note={code}>
          <Icon name="info" />
          <span>
            <Prose text={message} />
            {SERIES_NOTES.includes(code) && <ApplySeries reading={reading} />}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Downloads({ prefersWorkbook, isReady }: { prefersWorkbook: boolean; isReady: boolean }) {
  return (
    <div class="buttons downloads">
      {[prefersWorkbook, !prefersWorkbook].map((asWorkbook, index) => (
        <button
          key={asWorkbook}
          type="button"
          class={index ? undefined : "primary"}
          disabled={!isReady}
          onClick={() => job.save(asWorkbook ? "xlsx" : "csv", pgettext("in a file's name", "results"))}
        >
          {_("Download {format}", { format: asWorkbook ? ".xlsx" : "CSV" })}
        </button>
      ))}
      <button type="button" disabled={!isReady} onClick={() => print()}>
        {_("Print")}
      </button>
    </div>
  );
}
