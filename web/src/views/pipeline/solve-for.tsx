import { answerOnScreen } from "../../engine/use-answer";
import { methodOf } from "../../parts/fields/method";
import { Options, Row } from "../../parts/fields/row";
import { opensFirst } from "../../parts/menu";
import type { Answer, Case } from "../../replies";
import {
  fieldOf,
  leavesOf,
  listAt,
  nameOf,
  type Path,
  partOf,
  pathOf,
  textIn,
  type Values,
} from "../../state/case";
import { data } from "../../state/data";
import { _ } from "../../state/language";
import { notesOn, putBack, setAside, withTyped } from "../../state/memo";
import { materialOf, pipeText } from "../../state/pipes";
import { describePlace, fieldAt } from "../../state/schema";
import { current, editNoted, work } from "../../state/session";
import { kindAt } from "./section-fields";

const ENDS: Path[] = [["flow"], ["inlet", "pressure"], ["outlet", "pressure"], ["inlet", "elevation"]];
const MOST_SECTIONS_OFFERED = 20;

function isAskable(path: Path): boolean {
  const field = fieldAt("pipeline", path);
  return field?.type === "quantity" && field.mayBeUnknown;
}

const unknownsIn = (content: Case) =>
  leavesOf(content)
    .filter(([path, value]) => String(value).trim() === "?" && isAskable(path))
    .map(([path]) => nameOf(path));

function placesIn(at: Path): Path[] {
  if (kindAt(at) === "pump")
    return listAt(current.value, [...at, "pump", "curve"]).length ? [] : [[...at, "pump", "head"]];
  const names = kindAt(at) === "pipe" ? ["diameter", "length", data.coefficients[methodOf()] ?? "c"] : [];
  return names.map((name) => [...at, name]).filter(isAskable);
}

/** With enough figures for a level to keep its centimetres. */
function foundValue(answer: Answer | undefined): string | undefined {
  const { headline = [], figures = [] } = answer?.report ?? {};
  const found = [...headline, ...figures].find(({ key }) => key === "unknown");
  const number = found && String(Number(Number(found.exact.replace(",", ".")).toPrecision(6)));
  return number && `${number.replace(".", answer?.decimal ?? ".")} ${found.unit}`.trim();
}

function isFromCatalogue(place: string): boolean {
  const part = partOf(place);
  const hasMaterial = textIn(current.value, `${part}material`) || materialOf(pipeText(current.value, part));
  return Object.values(data.coefficients).includes(fieldOf(place)) && Boolean(hasMaterial);
}

/** Moves the “?”. What it replaced comes back, unless the line has changed and a new value has been found. */
function solveFor(place: string, unknowns: string[]): void {
  const found = foundValue(answerOnScreen(current.value));
  const left: Values = {};
  for (const name of unknowns) {
    const [note] = notesOn(work.value, "unknown", name);
    // A field that was blank has nothing to come back, unless the catalogue gave its value.
    const hadValue =
      notesOn(work.value, "unknown").some(({ typed }) => typed !== undefined) || isFromCatalogue(name);
    if (note && !(found && (note.isOutdated || !hadValue))) continue;
    left[name] = found;
    if (fieldOf(name) === "diameter") left[`${partOf(name)}nominal`] = undefined;
  }
  const size = fieldOf(place) === "diameter" ? { [`${partOf(place)}nominal`]: undefined } : {};
  const asked = { ...size, [place]: "?" };
  const restored = withTyped(putBack(work.value, "unknown"), left);
  editNoted(setAside(restored, "unknown", asked), undefined, Object.keys(asked));
}

export function SolveFor() {
  const unknowns = unknownsIn(current.value);
  const sections = listAt(current.value, ["sections"]).slice(0, MOST_SECTIONS_OFFERED);
  const { length } = listAt(current.value, ["sections"]);
  const outlet: Path[] = length ? [["sections", length - 1, "elevation"]] : [];
  const offered = [
    ...ENDS,
    ...outlet,
    ...sections.flatMap((_section, index) => placesIn(["sections", index])),
  ].map(nameOf);

  return (
    <Row
      id="solve-for"
      label={_("Solve for")}
      help={_("The one value to find.")}
      note={_("Or type ? in a field.")}
    >
      <div class="control">
        <select
          id="solve-for"
          value={unknowns[0] ?? ""}
          aria-describedby="solve-for-note"
          onKeyDown={opensFirst}
          onChange={({ currentTarget }) => solveFor(currentTarget.value, unknowns)}
        >
          <option value="" disabled>
            {_("Choose…")}
          </option>
          <Options
            options={[...new Set([...offered, ...unknowns.slice(0, 1)])].map((name) => [
              name,
              describePlace("pipeline", pathOf(name)),
            ])}
          />
        </select>
      </div>
    </Row>
  );
}
