// The fields that depend on the friction method, which several views share.

import { takenLiquid, takenMethod } from "../../engine/use-answer";
import { type Path, textAt } from "../../state/case";
import { data } from "../../state/data";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { useField } from "./form";
import { filledIn, optionName, Section } from "./section";

const has = (name: string, within: Path = []) => textAt(current.value, ...within, name) !== "";

const liquid = () => takenLiquid.value ?? textAt(current.value, "liquid");
const isWater = () => ["", "water"].includes(liquid());

export function liquidFields(): string[] {
  const isMixed = !/^$|water/i.test(liquid());
  const mixture = ["concentration", "concentration_by"].filter((name) => isMixed || has(name));
  return ["liquid", ...mixture, "temperature", "viscosity", "density"];
}

/** A form keeps its shape while a blank method follows the coefficient, so that no field moves as it is typed in. */
export const methodOf = () =>
  has("method")
    ? (takenMethod.value ?? textAt(current.value, "method"))
    : isWater()
      ? "hazen-williams"
      : "darcy-weisbach";
export const isHazenWilliams = () => methodOf() === "hazen-williams";

/** A coefficient that the method does not use stays in sight for as long as it is filled in. */
export const coefficientsInSight = (within: Path) =>
  Object.entries(data.coefficients)
    .filter(
      ([method, coefficient]) =>
        method === methodOf() ||
        (has(coefficient, within) && !(isHazenWilliams() && coefficient === "roughness")),
    )
    .map(([, coefficient]) => coefficient);

export function MethodSections({ hasOneCoefficient = true }: { hasOneCoefficient?: boolean }) {
  const roughness = hasOneCoefficient && !coefficientsInSight([]).includes("roughness") ? ["roughness"] : [];
  const check = [...roughness, "roughness_from", "reference_velocity", "tolerance"].filter(
    (name) => isHazenWilliams() || has(name),
  );
  const method = [
    "method",
    ...(isHazenWilliams() || has("form") ? ["form"] : []),
    ...liquidFields(),
    hasOneCoefficient ? "friction_factor" : "altitude",
  ];
  const { value, taken } = useField(["method"]);
  const methodName = optionName(["method"], taken || value || "hazen-williams");
  return (
    <>
      <Section
        title={_("Method and liquid")}
        names={method}
        summary={[methodName, ...filledIn(method.slice(1))].join(" · ")}
      />
      {check.length > 0 && <Section title={_("Darcy-Weisbach check")} names={check} />}
    </>
  );
}
