// A pipe's ground profile: a survey pasted or opened, and its points. Only a few are in the page, so a long one stays quick.
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { LARGEST_SYSTEM_FILE } from "../../engine/any-file";
import { contentOf } from "../../engine/files";
import type { Answer, Value } from "../../replies";
import { isInside, listAt, nameOf, type Path, pathOf, textAt } from "../../state/case";
import { _, ngettext } from "../../state/language";
import { problem } from "../../state/messages";
import { current, offerUndo, opened } from "../../state/session";
import { shownUnit } from "../../state/units";
import { RemoveButton } from "../icon";
import { cellsIn, type Source, startImport } from "../importing/importing";
import { ImportPanel } from "../importing/panel";
import { changeList, removeItem } from "./changes";
import { FieldInput } from "./field";
import { focusOn, keepFocusNear } from "./focus";
import { AnswerContext } from "./form";
import { Section } from "./section";

const POINTS_IN_SIGHT = 8;

const pageOf = (index: number) => Math.floor(index / POINTS_IN_SIGHT);
const shownAt = (point: Value | undefined, place: number) => shownUnit(textAt(point ?? [], place)) || "…";
const titleOf = (index: number) => _("Point {number}", { number: String(index + 1) });

function summaryOf(points: Value[]): string {
  const ends = { first: shownAt(points[0], 0), last: shownAt(points.at(-1), 0) };
  return points.length
    ? ngettext("{count} point, at {last}", "{count} points, from {first} to {last}", points.length, ends)
    : "";
}

function Survey({ at }: { at: Path }) {
  const picker = useRef<HTMLInputElement>(null);
  const fields = useContext(AnswerContext)?.fields;
  const [typed, setTyped] = useState("");

  async function open(file: File) {
    const [opening, before] = [opened.peek(), current.peek()];
    try {
      const files = [{ name: file.name, content: await contentOf(file, LARGEST_SYSTEM_FILE) }];
      if (current.peek().kind === before.kind && opened.peek() === opening) await bring(at, { files });
    } catch (error) {
      problem.value = `${_("The file could not be opened, and nothing has changed.")} ${(error as Error).message}`;
    }
  }

  return (
    <>
      <div class="control">
        <textarea
          rows={2}
          name={`survey-${nameOf(at)}`}
          value={typed}
          aria-label={_("Paste two columns: distance, then elevation")}
          placeholder={_("Paste two columns: distance, then elevation")}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </div>
      <div class="buttons">
        {typed.trim() && (
          <button
            type="button"
            class="primary"
            onClick={() => bring(at, { text: typed, units: unitsIn(fields) }, () => setTyped(""))}
          >
            {_("Use these rows")}
          </button>
        )}
        <button type="button" onClick={() => picker.current?.click()}>
          {_("Open a survey…")}
        </button>
      </div>
      <input
        ref={picker}
        type="file"
        name="survey-file"
        hidden
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          currentTarget.value = "";
          if (file) open(file);
        }}
      />
    </>
  );
}

/** Those of the form, for cells with no headings. */
const unitsIn = (fields: Answer["fields"] = {}) => ({
  distance: fields.distance?.unit,
  elevation: fields.elevation?.unit,
});

const bring = (at: Path, cells: Source["cells"], onWritten?: () => void) =>
  startImport({ op: "system", cells: { ...cells, at }, onWritten });

/** The first reason for each point that has one. */
function faultsIn(path: Path, answer: Answer | undefined): Map<number, string> {
  const faults = new Map<number, string>();
  for (const { field, reason } of answer?.errors ?? []) {
    const index = isInside(field, nameOf(path)) && pathOf(field)[path.length];
    if (typeof index === "number" && !faults.has(index)) faults.set(index, reason);
  }
  return faults;
}

function Pager({ count, page, turn }: { count: number; page: number; turn(page: number): void }) {
  const last = pageOf(count - 1);
  return (
    <div class="pager">
      <button type="button" aria-label={_("Earlier points")} disabled={!page} onClick={() => turn(page - 1)}>
        ‹
      </button>
      <input
        type="range"
        min={0}
        max={last}
        value={page}
        aria-label={_("Ground profile")}
        aria-valuetext={titleOf(page * POINTS_IN_SIGHT)}
        onInput={({ currentTarget }) => turn(currentTarget.valueAsNumber)}
      />
      <button
        type="button"
        aria-label={_("Later points")}
        disabled={page === last}
        onClick={() => turn(page + 1)}
      >
        ›
      </button>
    </div>
  );
}

function Points({ path }: { path: Path }) {
  const answer = useContext(AnswerContext);
  const points = listAt(current.value, path);
  const [wanted, turn] = useState(0);
  const [edited, edit] = useState(-1);
  const page = Math.max(0, Math.min(wanted, pageOf(points.length - 1)));
  const start = page * POINTS_IN_SIGHT;
  const faults = faultsIn(path, answer);
  const isInSight = (index: number) => pageOf(index) === page;
  const [firstFault] = faults.keys();
  const hidden = [...faults].find(([index]) => !isInSight(index) && index < points.length);
  // Such as one about a point that is blank, or about the whole list.
  const general = answer?.errors.find(({ field }) => field === nameOf(path))?.reason;

  function show(index: number) {
    turn(pageOf(index));
    edit(index);
  }
  // It does not take the user away from a point that is being typed.
  useLayoutEffect(() => {
    if (firstFault !== undefined && edited < 0) show(firstFault);
  }, [firstFault]);

  function add(index: number) {
    changeList(path, (items) => [...items.slice(0, index), ["", ""], ...items.slice(index)]);
    show(index);
    focusOn(`input[name^="${nameOf([...path, index])}"]`);
  }

  function clear() {
    keepFocusNear();
    changeList(path, () => []);
    edit(-1);
    offerUndo(_("Removed."));
  }

  return (
    <>
      {general && <p class="note error">{general}</p>}
      {hidden && (
        <button type="button" class="quiet ink-bad" onClick={() => show(hidden[0])}>
          {_("{label}: {value}", { label: titleOf(hidden[0]), value: hidden[1] })}
        </button>
      )}
      {points.slice(start, start + POINTS_IN_SIGHT).map((point, offset) => {
        const index = start + offset;
        const [isOpen, fault] = [index === edited, faults.get(index)];
        const isOfWhole = answer?.errors.some(({ field }) => field === nameOf([...path, index]));
        return (
          <fieldset key={index} class={isOpen ? "point item" : "point"} aria-label={titleOf(index)}>
            <div class="item-head">
              <button
                type="button"
                class="quiet"
                aria-expanded={isOpen}
                onClick={() => edit(isOpen ? -1 : index)}
              >
                <span class="aside">{index + 1}</span>
                <span>{shownAt(point, 0)}</span>
                <span>{shownAt(point, 1)}</span>
              </button>
              {isOpen && (
                <RemoveButton
                  label={_("Remove point {number}", { number: String(index + 1) })}
                  onClick={() => {
                    removeItem(path, index);
                    edit(-1);
                  }}
                />
              )}
            </div>
            {fault && (!isOpen || isOfWhole) && <p class="note error">{fault}</p>}
            {isOpen && (
              <>
                <FieldInput name={0} within={[...path, index]} />
                <FieldInput name={1} within={[...path, index]} />
                <button type="button" class="quiet" onClick={() => add(index)}>
                  {_("Add a point before this one")}
                </button>
              </>
            )}
          </fieldset>
        );
      })}
      {points.length > POINTS_IN_SIGHT && <Pager count={points.length} page={page} turn={turn} />}
      <div class="buttons">
        <button type="button" onClick={() => add(points.length)}>
          {_("Add a point")}
        </button>
        {points.length > 0 && (
          <button type="button" onClick={clear}>
            {_("Remove all points")}
          </button>
        )}
      </div>
    </>
  );
}

export function Profile({ at }: { at: Path }) {
  const fields = useContext(AnswerContext)?.fields;
  const path = [...at, "profile"];

  // Cells pasted anywhere in it are a survey, not more rows of the list that it is in.
  function paste(event: ClipboardEvent) {
    const text = cellsIn(event);
    event.stopPropagation();
    // Beside what has been typed, they are more of the same survey.
    if (!text || (event.target instanceof HTMLTextAreaElement && event.target.value.trim())) return;
    event.preventDefault();
    bring(at, { text, units: unitsIn(fields) });
  }

  return (
    <Section
      title={_("Ground profile")}
      within={at}
      names={["profile"]}
      summary={summaryOf(listAt(current.value, path))}
    >
      <div class="profile" onPaste={paste}>
        <Survey at={at} />
        <ImportPanel at={at} />
        <Points path={path} />
      </div>
    </Section>
  );
}
