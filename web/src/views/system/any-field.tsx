// Any field of a node or a link, by its path in the row: for a scenario's changes, and for what a row should not hold.
import { useRef } from "preact/hooks";
import { CurvePoints } from "../../parts/fields/curve-points";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { Profile } from "../../parts/fields/profile";
import type { Field } from "../../replies";
import { type Path, pathOf, valueAt } from "../../state/case";
import { describePlace, fieldAt } from "../../state/schema";
import { current } from "../../state/session";

function placesIn(field: Field | undefined): string[] {
  if (field?.type !== "group") return [];
  return Object.values(field.fields).flatMap((each) =>
    each.type === "group" ? placesIn(each).map((inner) => `${each.name}.${inner}`) : each.name,
  );
}

/** Each field that the row at this path could have, such as `valve.setting`. A list is one. */
export const placesOf = (row: Path) => placesIn(fieldAt("system", row));

export const isFilled = (row: Path, place: string) =>
  valueAt(current.value, [...row, ...pathOf(place)]) !== undefined;

export const labelOf = (row: Path, place: string) =>
  describePlace("system", [...row, ...pathOf(place)], row.length);

function Points({ at, label }: { at: Path; label: string }) {
  return (
    <fieldset aria-label={label}>
      <p>{label}</p>
      <CurvePoints at={at} />
    </fieldset>
  );
}

export function AnyField({ row, place }: { row: Path; place: string }) {
  const [path, label] = [[...row, ...pathOf(place)], labelOf(row, place)];
  if (place === "fittings") return <Fittings within={row} />;
  if (place === "profile") return <Profile at={row} />;
  if (fieldAt("system", path)?.type === "list") return <Points at={path} label={label} />;
  return <FieldInput name={path.at(-1) ?? ""} within={path.slice(0, -1)} label={label} />;
}

/** What a file or a paste has left in a row that has no use for it. Each stays in sight once it is cleared. */
export function Strays({ row, except }: { row: Path; except: string[] }) {
  const seen = useRef(new Set<string>()).current;
  const others = placesOf(row).filter((place) => !except.includes(String(pathOf(place)[0])));
  for (const place of others) if (isFilled(row, place)) seen.add(place);
  return <>{others.map((place) => seen.has(place) && <AnyField key={place} row={row} place={place} />)}</>;
}
