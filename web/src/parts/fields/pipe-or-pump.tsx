// The fields of a pipe or a pump that is one of many.

import { listAt, nameOf, type Path, pathOf, textAt } from "../../state/case";
import { _ } from "../../state/language";
import { putBack, setAside, withTyped } from "../../state/memo";
import { current, editNoted, work } from "../../state/session";
import { Switch } from "../switch";
import { BoreAndCoefficient } from "./bore-and-coefficient";
import { CurvePoints } from "./curve-points";
import { FieldInput } from "./field";
import { Fittings } from "./fittings";
import { coefficientsInSight } from "./method";
import { Profile } from "./profile";
import { Section } from "./section";

const PUMP_KINDS = [
  ["head", _("Fixed head")],
  ["curve", _("Curve")],
] as const;

export function PipeFields({ at }: { at: Path }) {
  return (
    <>
      <FieldInput name="length" within={at} />
      <BoreAndCoefficient within={at} />
    </>
  );
}

/** `flags` are those that only this kind of case has. */
export function PipeDetails({ at, flags = [] }: { at: Path; flags?: string[] }) {
  const roughness = coefficientsInSight(at).includes("roughness") ? [] : ["roughness"];
  return (
    <>
      <Fittings within={at} />
      <Profile at={at} />
      <Section
        title={_("Rating, label and more")}
        within={at}
        names={[
          "rating",
          "label",
          ...flags,
          ...roughness,
          "friction_factor",
          "area",
          "perimeter",
          "hydraulic_radius",
        ]}
      />
    </>
  );
}

/** Of what is not one pipe. A rating that a table or a link has left in it stays within reach. */
export function Label({ at, flags = [] }: { at: Path; flags?: string[] }) {
  const rating = textAt(current.value, ...at, "rating") ? ["rating"] : [];
  const title = flags.length ? _("Label and more") : _("Label");
  return <Section title={title} within={at} names={["label", ...rating, ...flags]} />;
}

/** Those that hold for every pipe. */
export const Limits = () => (
  <Section title={_("Velocity and friction limits")} names={["max_velocity", "max_slope"]} />
);

/** The head or the curve that is left comes back when it is chosen again. */
function givePumpBy(kind: "head" | "curve", pump: string): void {
  const [wanted, other] = [`${pump}.${kind}`, `${pump}.${kind === "head" ? "curve" : "head"}`];
  const next = setAside(putBack(work.value, "pump", wanted), "pump", { [other]: undefined });
  const lacksPoint = kind === "curve" && !listAt(next.case, pathOf(wanted)).length;
  editNoted(lacksPoint ? withTyped(next, { [wanted]: [["", ""]] }) : next);
}

export function Pump({ at }: { at: Path }) {
  const pump = [...at, "pump"];
  const curve = [...pump, "curve"];
  const kind = listAt(current.value, curve).length ? "curve" : "head";
  return (
    <>
      <div class="hint">
        <Switch
          label={_("The pump is given by")}
          options={PUMP_KINDS}
          value={kind}
          onChange={(next) => next !== kind && givePumpBy(next, nameOf(pump))}
        />
      </div>
      {(kind === "head" || textAt(current.value, ...pump, "head")) && (
        <FieldInput name="head" within={pump} />
      )}
      {kind === "curve" && <CurvePoints at={curve} />}
      <FieldInput name="count" within={pump} />
      {["efficiency", "npsh_required"].map((name) => (
        <FieldInput key={name} name={name} within={textAt(current.value, ...at, name) ? at : pump} />
      ))}
    </>
  );
}
