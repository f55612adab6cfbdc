import { useMemo, useState } from "preact/hooks";
import { Persistence } from "../offline/persistence";
import { Row } from "../parts/fields/row";
import { Icon } from "../parts/icon";
import { textAt, withValue } from "../state/case";
import { dateText } from "../state/dates";
import { _ } from "../state/language";
import { announce, problem } from "../state/messages";
import { type CaseRecord, isReadable, recordsIn } from "../state/records";
import { current, edit, work } from "../state/session";
import { canSave, revision } from "../state/storage";
import { isOutdated, save, savedOriginal, unsave } from "../state/work";
import { caseName } from "./case-names";

const CANNOT_SAVE = _(
  "headloss cannot save on this device: the browser's storage is blocked or full. Keep your work with Copy link or Save as file.",
);

export function CannotSave() {
  if (canSave.value) return null;
  return (
    <div class="callout conservative" role="status">
      <Icon name="warning" />
      <p>{CANNOT_SAVE}</p>
    </div>
  );
}

/** Enter replaces only the case that this one began as, under its own name. Any other name makes a new case. */
export function SaveForm({ close }: { close(): void }) {
  const [typed, setTyped] = useState(textAt(current.value, "title"));
  const name = typed.trim();
  const saved = useMemo(() => recordsIn("saved/").filter(isReadable), [revision.value]);
  const original = savedOriginal(work.value);
  // With no title, a case goes by its location or its values.
  const shown = caseName(withValue(current.value, ["title"], name));
  const isNamesake = (record: CaseRecord) =>
    record.case.kind === current.value.kind && caseName(record.case).trim() === shown.trim();
  const isResaved = original !== undefined && isNamesake(original);
  const namesake = isResaved ? original : name ? saved.find(isNamesake) : undefined;
  const replaceable = namesake ?? original;

  function finish(replaced?: CaseRecord) {
    const isBeside = replaced !== undefined && replaced.key === original?.key && isOutdated(work.value);
    edit(withValue(current.value, ["title"], name));
    const saving = work.value;
    const record = save(saving, isBeside ? undefined : replaced?.key);
    if (!record) {
      problem.value = CANNOT_SAVE;
      return;
    }
    close();
    if (isBeside) announce(_("Another tab changed this case, so your version was saved as a separate case."));
    else if (!replaced) announce(_("Saved on this device."));
    else
      announce(_("Saved in place of the earlier “{name}”.", { name: caseName(replaced.case) }), {
        label: _("Undo"),
        run: () =>
          announce(
            unsave(saving, record, replaced)
              ? _("The earlier “{name}” is back. Your version is under Unsaved work.", {
                  name: caseName(replaced.case),
                })
              : CANNOT_SAVE,
          ),
      });
  }

  const note =
    namesake &&
    _("“{name}” was last saved on {date}.", {
      name: caseName(namesake.case),
      date: dateText(new Date(namesake.updated), { dateStyle: "medium", timeStyle: "short" }),
    });
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        finish(isResaved ? original : undefined);
      }}
    >
      <Row id="save-name" label={_("Name")} help={_("The case's title.")} note={note} isWide>
        <div class="control">
          <input
            id="save-name"
            class="words"
            autocomplete="off"
            autofocus
            aria-describedby="save-name-note"
            maxLength={200}
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </div>
      </Row>
      <div class="buttons">
        <button type="submit" class="primary">
          {isResaved ? _("Save changes") : replaceable ? _("Save as new") : _("Save on this device")}
        </button>
        {replaceable && (
          <button type="button" onClick={() => finish(isResaved ? undefined : replaceable)}>
            {isResaved ? _("Save as new") : _("Replace “{name}”", { name: caseName(replaceable.case) })}
          </button>
        )}
      </div>
      <Persistence />
    </form>
  );
}
