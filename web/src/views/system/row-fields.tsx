// The fields of one link, or of one node: all of them for its card, and those that the grid lacks for its details.
import { useContext } from "preact/hooks";
import { EMITTER_NAMES, EmitterFields } from "../../parts/fields/emitter";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { ScopeContext, useField } from "../../parts/fields/form";
import { Label, PipeDetails, PipeFields, Pump } from "../../parts/fields/pipe-or-pump";
import { filledIn, Section } from "../../parts/fields/section";
import { PipePickers } from "../../parts/rows/pipe-pickers";
import type { Value } from "../../replies";
import { flagAt, isRecord, listAt, type Path, textAt, valueAt } from "../../state/case";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { TANK } from "../../state/valves";
import { Strays } from "./any-field";
import { nameIn } from "./editing";
import { EndElevations } from "./end-elevations";
import { ValveAtNode } from "./ready-made";

const ANY_LINK = ["from", "to", "label", "closed", "one_way", "existing", "fittings"];

const holdsOnly = (value: Value | undefined, names: string[]) =>
  isRecord(value) && Object.keys(value).every((name) => names.includes(name));

/** A link that is fittings alone, and no pipe. */
export const isDevice = (link: Value) =>
  valueAt(link, ["fittings"]) !== undefined && holdsOnly(link, [...ANY_LINK, "diameter", "rating"]);

/** The usual device: one loss at a flow. */
const isLossLink = (link: Value) =>
  listAt(link, ["fittings"]).length === 1 &&
  holdsOnly(link, ANY_LINK) &&
  holdsOnly(valueAt(link, ["fittings", 0]), ["loss", "at"]);

const LossFields = ({ link }: { link: Path }) => (
  <>
    {["loss", "at"].map((name) => (
      <FieldInput key={name} name={name} within={[...link, "fittings", 0]} />
    ))}
  </>
);

function PumpLink({ at }: { at: Path }) {
  return (
    <>
      <Pump at={at} />
      <Strays row={at} except={["from", "to", "label", "closed", "one_way", "existing", "rating", "pump"]} />
      <FieldInput name="closed" within={at} />
      <Label at={at} flags={["existing"]} />
    </>
  );
}

function ValveSetting({ at }: { at: Path }) {
  const valve = [...at, "valve"];
  const { value, taken } = useField([...valve, "type"]);
  const isTank = (taken ?? value) === TANK;
  return (
    <>
      <FieldInput name="type" within={valve} showHelp={isTank} />
      {(!isTank || textAt(current.value, ...valve, "setting")) && (
        <FieldInput name="setting" within={valve} showHelp />
      )}
      <EndElevations link={at} />
    </>
  );
}

function ValveLink({ at }: { at: Path }) {
  return (
    <>
      <ValveSetting at={at} />
      <FieldInput name="label" within={at} />
      <Strays row={at} except={[...ANY_LINK, "valve", "diameter", "rating"]} />
      <FieldInput name="closed" within={at} />
      <Section title={_("Size, rating and more")} within={at} names={["diameter", "rating", "existing"]} />
      <Fittings within={at} title={_("Loss when fully open")} />
    </>
  );
}

function Outlets({ link, isLateral }: { link: Path; isLateral: boolean }) {
  const at = [...link, "outlets"];
  const emitter = [...at, "emitter"];
  return (
    <Section
      title={_("Outlets along the pipe")}
      within={link}
      names={["outlets"]}
      summary={[...filledIn(["count"], at), textAt(current.value, ...emitter, "flow")]
        .filter(Boolean)
        .join(" · ")}
      startsOpen={isLateral}
    >
      <FieldInput name="count" within={at} showHelp />
      <FieldInput
        name="flow"
        within={emitter}
        label={_("Flow per outlet")}
        likelyUnit={{ us: "gph", si: "L/h" }}
      />
      <FieldInput name="pressure" within={emitter} />
      <FieldInput name="k" within={emitter} label={_("Or a K-factor")} />
      <FieldInput name="exponent" within={emitter} showHelp />
      <FieldInput name="minimum_pressure" within={at} showHelp />
      {isLateral && <EndElevations link={link} />}
    </Section>
  );
}

function PipeLink({ at }: { at: Path }) {
  const isLoss = isLossLink(valueAt(current.value, at) ?? {});
  const isLateral = valueAt(current.value, [...at, "outlets"]) !== undefined;
  const mayBeOptional = !isLateral || flagAt(current.value, ...at, "optional");
  const hasProfile = listAt(current.value, [...at, "profile"]).length > 0;
  return (
    <>
      {isLoss ? <LossFields link={at} /> : <PipeFields at={at} />}
      {hasProfile && !isLateral && <EndElevations link={at} />}
      <div class="ends">
        <FieldInput name="one_way" within={at} />
        <FieldInput name="closed" within={at} />
      </div>
      {!isLoss && <Outlets link={at} isLateral={isLateral} />}
      {isLoss ? (
        <Label at={at} flags={["existing"]} />
      ) : (
        <PipeDetails at={at} flags={mayBeOptional ? ["optional", "existing"] : ["existing"]} />
      )}
    </>
  );
}

export function LinkFields({ at }: { at: Path }) {
  const has = (name: string) => Boolean(valueAt(current.value, [...at, name]));
  return (
    <>
      <div class="ends">
        <FieldInput name="from" within={at} />
        <FieldInput name="to" within={at} />
      </div>
      {has("pump") ? <PumpLink at={at} /> : has("valve") ? <ValveLink at={at} /> : <PipeLink at={at} />}
    </>
  );
}

/** `columns` are the fields that the grid deals with. */
export function LinkDetails({ at, columns }: { at: Path; columns: string[] }) {
  const link = valueAt(current.value, at) ?? {};
  if (valueAt(link, ["pump"]))
    return (
      <>
        <Pump at={at} />
        <Strays row={at} except={[...columns, "pump"]} />
      </>
    );
  if (valueAt(link, ["valve"]))
    return (
      <>
        <ValveSetting at={at} />
        <Strays row={at} except={[...columns, "valve"]} />
        <Fittings within={at} title={_("Loss when fully open")} hasShorthand={false} />
      </>
    );
  if (isLossLink(link)) return <LossFields link={at} />;
  if (isDevice(link)) return <Fittings within={at} hasShorthand={false} />;
  const isLateral = valueAt(link, ["outlets"]) !== undefined;
  return (
    <>
      <PipePickers at={at} />
      {listAt(link, ["profile"]).length > 0 && !isLateral && <EndElevations link={at} />}
      <Outlets link={at} isLateral={isLateral} />
    </>
  );
}

const Supply = ({ at }: { at: Path }) => (
  <Section
    title={_("Supply, from a flow test")}
    within={[...at, "supply"]}
    names={["static", "residual", "flow"]}
  />
);

const Position = ({ at }: { at: Path }) => (
  <Section title={_("Position in the diagram")} within={at} names={["x", "y"]} />
);

export function NodeDetails({ at }: { at: Path }) {
  const node = nameIn(useContext(ScopeContext).read(), ...at, "id");
  return (
    <>
      {node && <ValveAtNode node={node} />}
      <Supply at={at} />
      <Position at={at} />
    </>
  );
}

export function NodeFields({ at }: { at: Path }) {
  const emitter = [...at, "emitter"];
  const limits = ["minimum_pressure", "minimum_flow", "maximum_pressure"];
  const node = nameIn(current.value, ...at, "id");
  return (
    <>
      {["id", "elevation", "pressure", "draw"].map((name) => (
        <FieldInput key={name} name={name} within={at} showHelp={name === "pressure"} />
      ))}
      <Section title={_("Pressure and flow limits")} within={at} names={limits} />
      <Section title={_("Sprinkler")} within={emitter} names={EMITTER_NAMES}>
        <EmitterFields at={emitter} />
      </Section>
      <Supply at={at} />
      <Position at={at} />
      {node && <ValveAtNode node={node} />}
    </>
  );
}
