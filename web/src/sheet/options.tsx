// The choice of a sheet's sections, and the two ways to take it away.
import { useRef, useState } from "preact/hooks";
import { finalAnswer } from "../engine/use-answer";
import { printWhenDrawn } from "../parts/charts/waiting-print";
import { _ } from "../state/language";
import { problem } from "../state/messages";
import { choose, chooseDefaults, isChosen } from "./choices";
import { sheetNow } from "./preparing";
import type { Section } from "./section";
import { downloadWorkbook } from "./workbook";

function Ticks({ kind, legend, choices }: { kind: string; legend: string; choices: Section[] }) {
  return choices.length ? (
    <fieldset class="sheet-choices">
      <legend class="aside">{legend}</legend>
      {choices.map(({ id = "", label, title, isOffByDefault }) => (
        <label key={id}>
          <input
            type="checkbox"
            name={`sheet.${id}`}
            checked={isChosen(kind, id, !isOffByDefault)}
            onChange={({ currentTarget }) => choose(kind, id, currentTarget.checked)}
          />
          {label ?? title}
        </label>
      ))}
    </fieldset>
  ) : null;
}

export function Options({ close }: { close(): void }) {
  const [isWriting, setWriting] = useState(false);
  const now = sheetNow();
  const isWhole = Boolean(finalAnswer.value) && !now.isUnfinished;
  // The list stays while a choice has the sheet made again.
  const lastWhole = useRef(isWhole ? now : undefined);
  if (isWhole) lastWhole.current = now;
  const { sections = [], extras = [] } = lastWhole.current ?? {};
  const { kind } = now.content;
  const choices = sections.filter(({ id }) => id);

  async function download() {
    setWriting(true);
    await downloadWorkbook(sheetNow()).catch(
      (error: Error) =>
        (problem.value = _("The workbook could not be written: {reason}", { reason: error.message })),
    );
    setWriting(false);
  }

  return (
    <>
      <p>
        {_(
          "The job details, results and warnings are always on the sheet. Your choice of other sections is remembered.",
        )}
      </p>
      {!lastWhole.current && <p role="status">{_("Waiting for Python…")}</p>}
      <Ticks
        kind={kind}
        legend={_("Sections to include")}
        choices={choices.filter((each) => !each.isOffByDefault)}
      />
      <Ticks
        kind={kind}
        legend={_("More detail")}
        choices={[
          ...choices.filter((each) => each.isOffByDefault),
          ...extras.map((extra) => ({ ...extra, isOffByDefault: true })),
        ]}
      />
      <div class="buttons sheet-actions">
        <button
          type="button"
          class="primary"
          onClick={() => {
            close();
            printWhenDrawn();
          }}
        >
          {_("Print")}
        </button>
        <button
          type="button"
          disabled={isWriting || !lastWhole.current}
          onClick={() => printWhenDrawn(download)}
        >
          {_("Download .xlsx")}
        </button>
        <button type="button" class="quiet" onClick={() => chooseDefaults(kind)}>
          {_("Restore the defaults")}
        </button>
      </div>
    </>
  );
}
