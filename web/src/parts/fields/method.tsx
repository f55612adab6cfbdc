// The fields that depend on the friction method, which several views share.

import { takenMethod } from "../../engine/use-answer";
import { type Path, textAt } from "../../state/case";
import { data } from "../../state/data";
import { current } from "../../state/session";
import { useField } from "./form";
import { filledIn, optionName, Section } from "./section";

const has = (name: string, within: Path = []) => textAt(current.value, ...within, name) !== "";

/** A form keeps its shape while a blank method follows the wall, so that no field moves as it is typed in. */
export const methodOf = () =>
  has("method") ? (takenMethod.value ?? textAt(current.value, "method")) : "hazen-williams";
export const isHazenWilliams = () => methodOf() === "hazen-williams";

/** A wall that the method does not use stays in sight for as long as it is filled in. */
export const wallsInSight = (within: Path) =>
  Object.entries(data.walls)
    .filter(
      ([method, wall]) =>
        method === methodOf() || (has(wall, within) && !(isHazenWilliams() && wall === "roughness")),
    )
    .map(([, wall]) => wall);

export function MethodSections({ hasOneWall = true }: { hasOneWall?: boolean }) {
  const roughness = hasOneWall && !wallsInSight([]).includes("roughness") ? ["roughness"] : [];
  const check = [...roughness, "roughness_from", "reference_velocity", "tolerance"].filter(
    (name) => isHazenWilliams() || has(name),
  );
  const method = [
    "method",
    ...(isHazenWilliams() || has("form") ? ["form"] : []),
    "temperature",
    "viscosity",
    "density",
  ];
  const { value, taken } = useField(["method"]);
  const methodName = optionName(["method"], taken || value || "hazen-williams");
  return (
    <>
      <Section
        title="Method and liquid"
        names={method}
        summary={[methodName, ...filledIn(method.slice(1))].join(" · ")}
      />
      {check.length > 0 && <Section title="Darcy-Weisbach check" names={check} />}
    </>
  );
}
