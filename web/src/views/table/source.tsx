// Ways in for a table: a file, a drop, a paste, or the example.
import { useEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../../parts/icon";
import { download } from "../../state/transfer";
import { editText, openTable, openText, source } from "./state";

const openFile = (file: File | undefined) => file && openTable({ name: file.name, blob: file });

/** Anywhere on the page. Says whether a file is being dragged over it. */
function useDropAndPaste(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    function drag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") openFile(event.dataTransfer.files[0]);
    }
    function paste(event: ClipboardEvent) {
      const { target, clipboardData } = event;
      const text = clipboardData?.getData("text/plain") ?? "";
      // Into a box it is an edit, unless it replaces the whole table.
      const isBox = target instanceof HTMLTextAreaElement && target.name === "table";
      const isWhole = isBox && target.selectionEnd - target.selectionStart === target.value.length;
      if (!isWhole && target instanceof Element && target.matches("textarea, input:not([type=file])")) return;
      event.preventDefault();
      // A spreadsheet also puts a picture of the cells on the clipboard.
      if (/[\r\n]/.test(text.trim()) || (isWhole && text)) openText(text);
      else openFile([...(clipboardData?.files ?? [])].find(({ type }) => !type.startsWith("image/")));
    }
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, drag, options);
    addEventListener("paste", paste, options);
    return () => listening.abort();
  }, []);
  return isOver;
}

export function SourceCard({ template, description }: { template?: string; description?: string }) {
  const picker = useRef<HTMLInputElement>(null);
  const isOver = useDropAndPaste();
  const table = source.value;
  return (
    <section class={`card source${isOver ? " dragged-over" : ""}`} aria-label="Table">
      <div class="buttons">
        <button type="button" class={table ? undefined : "primary"} onClick={() => picker.current?.click()}>
          Open a file
        </button>
        <button type="button" disabled={!template} onClick={() => openText(template ?? "", "Example")}>
          Example
        </button>
        <button
          type="button"
          disabled={!template}
          onClick={() => download("pipes.csv", template ?? "", "text/csv")}
        >
          Template
        </button>
        <input
          ref={picker}
          type="file"
          name="table-file"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm,text/csv,text/plain"
          hidden
          onChange={({ currentTarget }) => {
            openFile(currentTarget.files?.[0]);
            currentTarget.value = "";
          }}
        />
      </div>
      {table && (
        <div class="opened">
          <div>
            <h2>{table.name}</h2>
            <p class="aside">{description}</p>
          </div>
          <button
            type="button"
            class="quiet"
            aria-label="Close the table"
            onClick={() => openTable(undefined)}
          >
            <Icon name="close" />
          </button>
        </div>
      )}
      {(!table || table.text !== undefined) && (
        <textarea
          key="text"
          name="table"
          aria-label="Table, as text"
          placeholder={"Paste cells here, with their headings,\nor drop a CSV or .xlsx file."}
          rows={5}
          wrap="off"
          spellcheck={false}
          autocapitalize="off"
          value={table?.text ?? ""}
          onInput={({ currentTarget }) => editText(currentTarget.value)}
        />
      )}
    </section>
  );
}

export function Introduction() {
  return (
    <section class="card introduction">
      <h2>Check a whole schedule of pipes</h2>
      <p>Find the pipes in which Hazen-Williams misleads, and take the results back to your spreadsheet.</p>
      <ul>
        <li>One row for each pipe, under headings with units: Flow (gpm), Q [L/s] or Diameter, mm.</li>
        <li>Give any three of flow, velocity, diameter, C and loss. Each row may leave another one blank.</li>
        <li>Titles, totals and other columns can stay. They come back as they were.</li>
        <li>The table never leaves this device.</li>
      </ul>
    </section>
  );
}
