// Moving a section, and repeating it.
import { useState } from "preact/hooks";
import { changeList } from "../../parts/fields/changes";
import { Icon } from "../../parts/icon";
import type { Value } from "../../replies";
import { _, ngettext } from "../../state/language";
import { announce } from "../../state/messages";
import { fieldAt } from "../../state/schema";
import { offerUndo } from "../../state/session";

const PATH = ["sections"];

export function Tools({ index, count, open }: { index: number; count: number; open(index: number): void }) {
  const [times, setTimes] = useState("");
  const field = fieldAt("pipeline", PATH);
  const room = (field?.type === "list" ? field.maximum : 0) - count;

  function move(to: number) {
    changeList(PATH, (items) =>
      items.map((item, at) => items[at === index ? to : at === to ? index : at] ?? item),
    );
    open(to);
  }

  function repeat() {
    const copies = Number(times || 1);
    if (!Number.isInteger(copies) || copies < 1 || copies > room) {
      announce(
        room > 0
          ? _("Type a number of copies from 1 to {most}.", { most: room })
          : _("The pipeline already has the maximum number of sections."),
      );
      return;
    }
    changeList(PATH, (items) =>
      items.flatMap((item, at) => (at === index ? Array<Value>(copies + 1).fill(item) : [item])),
    );
    setTimes("");
    offerUndo(
      copies > 1 ? ngettext("Added {count} copy.", "Added {count} copies.", copies) : _("Duplicated."),
    );
  }

  return (
    <div class="tools">
      <button type="button" aria-label={_("Move up")} disabled={index === 0} onClick={() => move(index - 1)}>
        <Icon name="up" />
      </button>
      <button
        type="button"
        aria-label={_("Move down")}
        disabled={index === count - 1}
        onClick={() => move(index + 1)}
      >
        <Icon name="down" />
      </button>
      <button type="button" class="wide" onClick={repeat}>
        {_("Duplicate")}
      </button>
      <label class="bound">
        ×
        <span class="control">
          <input
            aria-label={_("Number of copies")}
            inputMode="numeric"
            placeholder="1"
            autocomplete="off"
            value={times}
            onInput={({ currentTarget }) => setTimes(currentTarget.value)}
          />
        </span>
      </label>
    </div>
  );
}
