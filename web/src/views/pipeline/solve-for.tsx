import { useContext } from "preact/hooks";
import { AnswerContext } from "../../parts/fields/form";
import { methodOf } from "../../parts/fields/method";
import { applyRemedy } from "../../parts/fields/remedies";
import { Options, Row } from "../../parts/fields/row";
import type { Value } from "../../replies";
import { listAt, nameOf, type Path, pathOf } from "../../state/case";
import { data } from "../../state/data";
import { _ } from "../../state/language";
import { describePlace, fieldAt } from "../../state/schema";
import { current } from "../../state/session";
import { kindAt } from "./section-fields";

const ENDS: Path[] = [["flow"], ["inlet", "pressure"], ["outlet", "pressure"], ["inlet", "elevation"]];
const MOST_SECTIONS_OFFERED = 20;

function isAskable(path: Path): boolean {
  const field = fieldAt("pipeline", path);
  return field?.type === "quantity" && field.mayBeUnknown;
}

function marked(value: Value, path: Path): Path[] {
  if (typeof value === "string") return value.trim() === "?" && isAskable(path) ? [path] : [];
  if (typeof value !== "object" || !value) return [];
  return Object.entries(value).flatMap(([step, item]) =>
    marked(item, [...path, Array.isArray(value) ? Number(step) : step]),
  );
}

function placesIn(at: Path): Path[] {
  if (kindAt(at) === "pump")
    return listAt(current.value, [...at, "pump", "curve"]).length ? [] : [[...at, "pump", "head"]];
  const names = kindAt(at) === "pipe" ? ["diameter", "length", data.walls[methodOf()] ?? "c"] : [];
  return names.map((name) => [...at, name]).filter(isAskable);
}

/** Moves the “?”. The value that was found stays behind as typed. */
export function SolveFor() {
  const answer = useContext(AnswerContext);
  const unknowns = marked(current.value, []).map(nameOf);
  const sections = listAt(current.value, ["sections"]).slice(0, MOST_SECTIONS_OFFERED);
  const { length } = listAt(current.value, ["sections"]);
  const outlet: Path[] = length ? [["sections", length - 1, "elevation"]] : [];
  const offered = [
    ...ENDS,
    ...outlet,
    ...sections.flatMap((_section, index) => placesIn(["sections", index])),
  ].map(nameOf);

  function choose(place: string) {
    const found = unknowns.map((name) => {
      const number = answer?.report?.computed[name];
      return [name, number && `${number} ${answer?.fields[String(pathOf(name).at(-1))]?.unit ?? ""}`.trim()];
    });
    const clear = place.endsWith("diameter") ? [place.replace(/diameter$/, "nominal")] : [];
    applyRemedy({ label: "", clear, fill: {} }, { ...Object.fromEntries(found), [place]: "?" });
  }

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
          onChange={({ currentTarget }) => choose(currentTarget.value)}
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
