import { useState } from "preact/hooks";
import { Persistence } from "../offline/persistence";
import { Row } from "../parts/fields/row";
import { Icon } from "../parts/icon";
import { textAt, withValue } from "../state/case";
import { _ } from "../state/language";
import { announce, problem } from "../state/messages";
import { current, edit } from "../state/session";
import { canSave } from "../state/storage";
import { save, savedOriginal } from "../state/work";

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

export function SaveForm({ close }: { close(): void }) {
  const [name, setName] = useState(textAt(current.value, "title"));
  const original = savedOriginal(current.value.kind);

  function finish(asNew: boolean) {
    edit(withValue(current.value, ["title"], name.trim()));
    const outcome = save(current.value, asNew);
    if (outcome === "failed") {
      problem.value = CANNOT_SAVE;
      return;
    }
    close();
    announce(
      outcome === "saved"
        ? _("Saved on this device.")
        : _("Another tab changed this case, so yours is saved beside it."),
    );
  }

  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        finish(false);
      }}
    >
      <Row id="save-name" label={_("Name")} help={_("The case's title.")} isWide>
        <div class="control">
          <input
            id="save-name"
            class="words"
            autocomplete="off"
            autofocus
            maxLength={200}
            value={name}
            onInput={({ currentTarget }) => setName(currentTarget.value)}
          />
        </div>
      </Row>
      <div class="buttons">
        <button type="submit" class="primary">
          {original ? _("Save changes") : _("Save on this device")}
        </button>
        {original && (
          <button type="button" onClick={() => finish(true)}>
            {_("Save as new")}
          </button>
        )}
      </div>
      <Persistence />
    </form>
  );
}
