// What became of the last paste or file: its questions, or what it changed and left out. It stays until closed.
import { useLayoutEffect, useRef } from "preact/hooks";
import { listAt, nameOf, type Path, sameValue } from "../../state/case";
import { _, ngettext } from "../../state/language";
import { current, edit, offerUndo, opened } from "../../state/session";
import { keepFocusNear } from "../fields/focus";
import { Icon } from "../icon";
import { finishImport, hasSameRows, type Import, latest, type Source } from "./importing";
import { TableQuestions } from "./questions";

const close = () => (latest.value = undefined);

function Questions({ asking: { reply, answers } }: { asking: Import }) {
  return (
    <>
      {reply.tables?.map((table) => (
        <TableQuestions key={table.key} table={table} said={answers[table.key]} />
      ))}
      {reply.problem && (
        <p class="note error" role="alert">
          {reply.problem}
        </p>
      )}
      <div class="buttons">
        <button type="button" class="primary" disabled={!reply.case} onClick={finishImport}>
          {_("Use these rows")}
        </button>
      </div>
    </>
  );
}

function onRecalled({ recalled = {}, answers }: Import): string[] {
  const labels = Object.entries(recalled).flatMap(([key, { columns = {} }]) =>
    Object.keys(columns).filter((label) => columns[label] === answers[key]?.columns?.[label]),
  );
  const quoted = labels.map((text) => _("“{text}”", { text }));
  return labels.length
    ? [
        _("These columns are read as you chose for an earlier table: {columns}.", {
          columns: quoted.join(", "),
        }),
      ]
    : [];
}

/** For as long as nothing else has changed. */
function Undo({ before, after }: NonNullable<Import["written"]>) {
  if (sameValue(before, after) || !sameValue(after, current.value)) return null;
  function undo() {
    keepFocusNear();
    edit(before);
  }
  return (
    <button type="button" onClick={undo}>
      {_("Undo")}
    </button>
  );
}

function Report({ done }: { done: Import }) {
  const { unlisted = {}, onUnlisted = [] } = done.reply;
  const notes = [...onRecalled(done), ...(done.reply.notes ?? []), ...onUnlisted];
  const count = Object.values(unlisted).flat().length;
  const areInPlace = done.written && hasSameRows(done.written.after, current.value, Object.keys(unlisted));

  function removeUnlisted() {
    const lists = Object.entries(unlisted).map(([list, indexes]) => [
      list,
      listAt(current.value, [list]).filter((_row, at) => !indexes.includes(at)),
    ]);
    edit({ ...current.value, ...Object.fromEntries(lists) });
    offerUndo(_("Removed."));
    latest.value = { ...done, reply: { ...done.reply, unlisted: {}, onUnlisted: [] } };
  }

  return (
    <>
      {notes.length > 0 && (
        <ul>
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      <div class="buttons">
        <button type="button" onClick={() => (latest.value = { ...done, isAsking: true })}>
          {_("How it was read")}
        </button>
        {done.source.isInDialog && done.written && <Undo {...done.written} />}
        {count > 0 && areInPlace && (
          <button type="button" onClick={removeUnlisted}>
            {ngettext(
              "Remove the {count} row that is not in the table",
              "Remove the {count} rows that are not in the table",
              count,
            )}
          </button>
        )}
      </div>
    </>
  );
}

/** Where its cells were put: in a pipe's survey, in the price list, or else among the rows. */
const placeOf = ({ at = [], of }: Source["cells"] = {}) => (of === "sizes" ? of : nameOf(at));

/** The panel takes the focus once. It is drawn anew whenever its row is chosen, as by an arrow key in the grid. */
let met: Import | undefined;

/** `at` is the pipe whose survey it is for, or the price list. */
export function ImportPanel({ at = [] }: { at?: Path }) {
  const panel = useRef<HTMLElement>(null);
  const shown = latest.value;
  const isHere = placeOf(shown?.source.cells) === nameOf(at);
  const { written, isAsking } = shown ?? {};
  const isItsCase = shown?.kind === current.value.kind && shown.opening === opened.value;
  const isUndone =
    written && !sameValue(written.before, written.after) && sameValue(written.before, current.value);

  useLayoutEffect(() => {
    if (!panel.current || (met?.source === shown?.source && met?.isAsking === isAsking)) return;
    met = shown;
    const asked = panel.current.querySelector<HTMLElement>(".invalid select");
    (asked ?? panel.current).focus({ preventScroll: true });
    (asked ?? panel.current).scrollIntoView({ block: asked ? "center" : "nearest" });
  }, [shown?.source, isAsking]);

  if (!shown || !isItsCase || !isHere || (isUndone && !isAsking)) return null;
  const title = written ? _("How it was read") : _("Choose how to read the table. Nothing has changed yet.");
  return (
    <section ref={panel} class="imported" tabIndex={-1} aria-label={_("How it was read")}>
      <div class="item-head">
        <h3>{isAsking ? title : shown.reply.summary}</h3>
        <button type="button" class="quiet" aria-label={_("Dismiss")} onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      {isAsking ? <Questions asking={shown} /> : <Report done={shown} />}
    </section>
  );
}
