// Ways in for a table: a file, a paste, or the example.
import { useEffect } from "preact/hooks";
import { openAnyFile } from "../../engine/any-file";
import { SourceCard } from "../../parts/files/source";
import { _, pgettext } from "../../state/language";
import { download } from "../../state/transfer";
import { job, ofText } from "./work";

/** Anywhere on the page. */
function paste(event: ClipboardEvent) {
  const { target, clipboardData } = event;
  const text = clipboardData?.getData("text/plain") ?? "";
  // Into a box it is an edit, unless it replaces the whole table.
  const isBox = target instanceof HTMLTextAreaElement && target.name === "table";
  const isWhole = isBox && target.selectionEnd - target.selectionStart === target.value.length;
  if (!isWhole && target instanceof Element && target.matches("textarea, input:not([type=file])")) return;
  event.preventDefault();
  // A spreadsheet also puts a picture of the cells on the clipboard.
  const file = [...(clipboardData?.files ?? [])].find(({ type }) => !type.startsWith("image/"));
  if (/[\r\n]/.test(text.trim()) || (isWhole && text)) job.open(ofText(text));
  else if (file) openAnyFile(file);
}

export function TableSource({ template = "", description }: { template?: string; description?: string }) {
  useEffect(() => {
    addEventListener("paste", paste);
    return () => removeEventListener("paste", paste);
  }, []);
  const table = job.source.value;
  return (
    <SourceCard
      job={job}
      name="table-file"
      opener={_("Open a file")}
      closer={_("Close the table")}
      earlier={_("Earlier tables")}
      aside={description}
      buttons={
        <>
          <button type="button" disabled={!template} onClick={() => job.open(ofText(template, _("Example")))}>
            {_("Example")}
          </button>
          <button
            type="button"
            disabled={!template}
            onClick={() => download(`${pgettext("in a file's name", "pipes")}.csv`, template, "text/csv")}
          >
            {_("Template")}
          </button>
        </>
      }
    >
      {(!table || table.text !== undefined) && (
        <textarea
          name="table"
          aria-label={_("Table, as text")}
          placeholder={_("Paste cells here, with their headings,\nor drop a CSV or .xlsx file.")}
          rows={5}
          wrap="off"
          spellcheck={false}
          autocapitalize="off"
          value={table?.text ?? ""}
          onInput={({ currentTarget }) =>
            job.retype(currentTarget.value ? ofText(currentTarget.value) : undefined)
          }
        />
      )}
    </SourceCard>
  );
}

export function Introduction() {
  return (
    <section class="card introduction">
      <h2>{_("Check a whole schedule of pipes")}</h2>
      <p>
        {_("Find the pipes in which Hazen-Williams misleads, and take the results back to your spreadsheet.")}
      </p>
      <ul>
        <li>{_("One row for each pipe, under headings with units: Flow (gpm), Q [L/s] or Diameter, mm.")}</li>
        <li>
          {_(
            "Give three of flow, velocity, diameter, C and loss, including C or loss. The unknowns may differ from row to row.",
          )}
        </li>
        <li>{_("Titles, totals and other columns can stay. They appear unchanged in the results file.")}</li>
        <li>{_("The table never leaves this device.")}</li>
      </ul>
    </section>
  );
}
