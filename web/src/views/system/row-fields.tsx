// The fields of one link, or of one node.
import { EMITTER_NAMES, EmitterFields } from "../../parts/fields/emitter";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { useField } from "../../parts/fields/form";
import { Label, PipeDetails, PipeFields, Pump } from "../../parts/fields/pipe-or-pump";
import { filledIn, Section } from "../../parts/fields/section";
import { flagAt, isRecord, listAt, type Path, textAt, valueAt } from "../../state/case";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { TANK } from "../../state/valves";
import { Strays } from "./any-field";
import { nameIn } from "./editing";
import { EndElevations } from "./end-elevations";
import { ValveAtNode } from "./ready-made";

const ANY_LINK = ["from", "to", "label", "closed", "one_way", "existing", "fittings"];

const holdsOnly = (path: Path, names: string[]) => {
  const value = valueAt(current.value, path);
  return isRecord(value) && Object.keys(value).every((name) => names.includes(name));
};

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

function ValveLink({ at }: { at: Path }) {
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
      title={_("Outlets along it")}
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
        label={_("Flow of each")}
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
  const loss = [...at, "fittings", 0];
  const isLoss =
    holdsOnly(at, ANY_LINK) &&
    listAt(current.value, [...at, "fittings"]).length === 1 &&
    holdsOnly(loss, ["loss", "at"]);
  const isLateral = valueAt(current.value, [...at, "outlets"]) !== undefined;
  const mayBeOptional = !isLateral || flagAt(current.value, ...at, "optional");
  const hasProfile = listAt(current.value, [...at, "profile"]).length > 0;
  return (
    <>
      {isLoss ? (
        ["loss", "at"].map((name) => <FieldInput key={name} name={name} within={loss} />)
      ) : (
        <PipeFields at={at} />
      )}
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

export function NodeFields({ at }: { at: Path }) {
  const emitter = [...at, "emitter"];
  const limits = ["minimum_pressure", "minimum_flow", "maximum_pressure"];
  const node = nameIn(current.value, ...at, "id");
  return (
    <>
      {["id", "elevation", "pressure", "draw"].map((name) => (
        <FieldInput key={name} name={name} within={at} showHelp={name === "pressure"} />
      ))}
      <Section title={_("Minimums and maximum")} within={at} names={limits} />
      <Section title={_("Sprinkler")} within={emitter} names={EMITTER_NAMES}>
        <EmitterFields at={emitter} />
      </Section>
      <Section
        title={_("Supply, from a flow test")}
        within={[...at, "supply"]}
        names={["static", "residual", "flow"]}
      />
      {node && <ValveAtNode node={node} />}
    </>
  );
}
