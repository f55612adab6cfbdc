import { useMemo, useRef } from "preact/hooks";
import { openAnyFile } from "../engine/any-file";
import { engine } from "../engine/client";
import { ignoreSecondTap } from "../parts/double-tap";
import { saveBackup } from "../state/backup";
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
import { isView, VIEWS } from "../state/views";
import { MOST_DRAFTS } from "../state/work";
import { caseName, distinctionOf } from "./case-names";
import { CannotSave } from "./save-form";

const REASONS = {
  newer: _("Saved by a newer version of headloss. Update to open it."),
  damaged: _("Damaged. It cannot be opened."),
};

function duplicate({ case: content, memo }: CaseRecord): void {
  const title = _("{title} (copy)", { title: caseName(content).slice(0, 190) });
  ignoreSecondTap();
  announce(
    writeRecord(newKey("saved/"), { case: { ...content, title }, memo })
      ? _("Duplicated.")
      : _("There is not enough browser storage for a copy."),
  );
}

function discard(key: string, name: string): void {
  const text = readText(key) ?? "";
  ignoreSecondTap();
  remove(key);
  announce(_("Deleted “{name}”.", { name }), { label: _("Undo"), run: () => writeText(key, text) });
}

/** Which of several versions this is, and what it has where they differ. `all` are the newest first. */
function Version({ record, all }: { record: CaseRecord; all: CaseRecord[] }) {
  const others = all.filter((each) => each !== record);
  if (!others.length) return null;
  const inFolder = all.filter(({ key }) => key.split("/")[0] === record.key.split("/")[0]);
  const number = String(inFolder.length - inFolder.indexOf(record));
  const parts = [
    inFolder.length > 1 && _("Version {number} of {total}", { number, total: inFolder.length }),
    distinctionOf(
      record.case,
      others.map((each) => each.case),
    ),
  ];
  return <span class="aside">{parts.filter(Boolean).join(" · ")}</span>;
}

interface Props {
  record: CaseRecord | Unreadable;
  namesakesOf(record: CaseRecord): CaseRecord[];
  close(): void;
}

function Entry({ record, namesakesOf, close }: Props) {
  const name = isReadable(record) ? caseName(record.case) : REASONS[record.reason];
  function open(found: CaseRecord) {
    close();
    openCase(found.case, found);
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
            <Version record={record} all={namesakesOf(record)} />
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
        onClick={() => discard(record.key, name)}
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
  const byName = new Map<string, CaseRecord[]>();
  const fullName = ({ case: content }: CaseRecord) => `${content.kind} ${caseName(content)}`;
  for (const record of [...saved, ...drafts].filter(isReadable))
    byName.set(fullName(record), [...(byName.get(fullName(record)) ?? []), record]);
  const namesakesOf = (record: CaseRecord) => byName.get(fullName(record)) ?? [];
  const list = (label: string, records: (CaseRecord | Unreadable)[]) => (
    <ul class="entries" aria-label={label}>
      {records.map((record) => (
        <Entry key={record.key} record={record} namesakesOf={namesakesOf} close={close} />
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
