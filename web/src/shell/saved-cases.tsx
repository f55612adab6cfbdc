import { useMemo, useRef } from "preact/hooks";
import { openAnyFile } from "../engine/any-file";
import { engine } from "../engine/client";
import type { Case } from "../replies";
import { saveBackup } from "../state/backup";
import { listAt, textAt } from "../state/case";
import { fieldsOf } from "../state/data";
import { dateText } from "../state/dates";
import { _, ngettext, pgettext } from "../state/language";
import { announce } from "../state/messages";
import {
  type CaseRecord,
  isReadable,
  newKey,
  recordsIn,
  type Unreadable,
  writeRecord,
} from "../state/records";
import { openCase } from "../state/session";
import { readText, remove, revision, writeText } from "../state/storage";
import { shownUnit } from "../state/units";
import { isView, VIEWS } from "../state/views";
import { MOST_DRAFTS, trackOpened } from "../state/work";
import { CannotSave } from "./save-form";

const REASONS = {
  newer: _("From a newer headloss. Update to open it."),
  damaged: _("Damaged. It cannot be opened."),
};

function nameOf(content: Case): string {
  const typed = Object.values(fieldsOf(content.kind) ?? {})
    .filter(({ type }) => type === "quantity")
    .map(({ name, label }) => [["c", "cr"].includes(name) ? label : "", shownUnit(textAt(content, name))])
    .filter(([, value]) => value);
  return (
    textAt(content, "title") ||
    textAt(content, "location") ||
    (content.sections
      ? ngettext(
          "Pipeline of {count} section",
          "Pipeline of {count} sections",
          listAt(content, ["sections"]).length,
        )
      : "") ||
    (content.links
      ? ngettext("System of {count} link", "System of {count} links", listAt(content, ["links"]).length)
      : "") ||
    typed
      .slice(0, 4)
      .map((parts) => parts.join(" ").trim())
      .join(", ") ||
    _("Untitled")
  );
}

function duplicate({ case: content }: CaseRecord): void {
  const title = _("{title} (copy)", { title: nameOf(content).slice(0, 190) });
  announce(
    writeRecord(newKey("saved/"), { ...content, title })
      ? _("Duplicated.")
      : _("There is no room for a copy."),
  );
}

function discard(key: string): void {
  const text = readText(key) ?? "";
  remove(key);
  announce(_("Deleted."), { label: _("Undo"), run: () => writeText(key, text) });
}

function Entry({ record, close }: { record: CaseRecord | Unreadable; close(): void }) {
  const name = isReadable(record) ? nameOf(record.case) : REASONS[record.reason];
  function open(found: CaseRecord) {
    close();
    openCase(found.case);
    trackOpened(found.case, found);
  }
  return (
    <li>
      {isReadable(record) ? (
        <>
          <button type="button" class="entry" onClick={() => open(record)}>
            {name}
            <span class="aside">
              {isView(record.case.kind) && VIEWS[record.case.kind].label} ·{" "}
              {dateText(new Date(record.updated), { dateStyle: "medium", timeStyle: "short" })}
            </span>
          </button>
          <button
            type="button"
            class="quiet"
            aria-label={_("Duplicate {name}", { name })}
            onClick={() => duplicate(record)}
          >
            {_("Duplicate")}
          </button>
        </>
      ) : (
        <span class="entry">{name}</span>
      )}
      <button
        type="button"
        class="quiet"
        aria-label={_("Delete {name}", { name })}
        onClick={() => discard(record.key)}
      >
        {_("Delete")}
      </button>
    </li>
  );
}

export function SavedCases({ close }: { close(): void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [saved, drafts] = useMemo(
    () => [recordsIn("saved/"), recordsIn("draft/")] as const,
    [revision.value],
  );
  const list = (label: string, records: (CaseRecord | Unreadable)[]) => (
    <ul class="entries" aria-label={label}>
      {records.map((record) => (
        <Entry key={record.key} record={record} close={close} />
      ))}
    </ul>
  );
  return (
    <div class="stack">
      <CannotSave />
      {saved.length ? (
        list(pgettext("saved cases", "Saved"), saved)
      ) : (
        <p class="aside">{_("Nothing is saved on this device yet.")}</p>
      )}
      <div class="buttons">
        <button type="button" onClick={() => picker.current?.click()}>
          {_("Open a file…")}
        </button>
        {saved.length > 0 && (
          <button type="button" onClick={saveBackup}>
            {_("Back up all")}
          </button>
        )}
        {engine.value.phase !== "ready" && (
          <span class="aside">{_("A file opens once Python has started.")}</span>
        )}
        <input
          ref={picker}
          type="file"
          hidden
          onChange={async ({ currentTarget }) => {
            const file = currentTarget.files?.[0];
            if (file && (await openAnyFile(file))) close();
            currentTarget.value = "";
          }}
        />
      </div>
      {drafts.length > 0 && (
        <>
          <h3>
            {_("Unsaved work")}{" "}
            <span class="aside">
              {ngettext("the latest {count} is kept", "the latest {count} are kept", MOST_DRAFTS)}
            </span>
          </h3>
          {list(_("Unsaved work"), drafts)}
        </>
      )}
    </div>
  );
}
