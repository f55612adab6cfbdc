// The fields of one scenario, and its line of summary.
import { useContext } from "preact/hooks";
import { changeList } from "../../../parts/fields/changes";
import { FieldInput } from "../../../parts/fields/field";
import { AnswerContext } from "../../../parts/fields/form";
import { Section } from "../../../parts/fields/section";
import type { Value } from "../../../replies";
import { flagAt, isInside, listAt, nameOf, type Path, textAt, valueAt } from "../../../state/case";
import { _, ngettext } from "../../../state/language";
import { current } from "../../../state/session";
import { shownUnit } from "../../../state/units";
import { nameIn, nodeNames, rowsOf } from "../editing";
import { Changes } from "./changes";
import { onlyShuts, ShutLinks } from "./shutting";
import { firstFew, Ticks } from "./ticks";

function fireSummary(scenario: Value): string {
  if (!valueAt(scenario, ["fire"])) return "";
  const flow = shownUnit(textAt(scenario, "fire", "flow")) || "…";
  const { length } = listAt(scenario, ["fire", "at"]);
  return ngettext(
    "fire flow of {flow} at {count} hydrant",
    "fire flow of {flow} at {count} hydrants",
    length,
    {
      flow,
    },
  );
}

function changedNames(scenario: Value): string {
  const links = listAt(scenario, ["links"]).filter((change) => !onlyShuts(change));
  const nodes = listAt(scenario, ["nodes"]).map((change) => nameIn(change, "id"));
  return firstFew([...nodes, ...links.map((change) => nameIn(change, "label"))]);
}

export function scenarioSummary(scenario: Value): string {
  const given = (say: (text: string) => string, text: string) => text && say(text);
  const text = (name: string) => shownUnit(textAt(scenario, name));
  const labels = (isShut: boolean) =>
    firstFew(
      listAt(scenario, ["links"])
        .filter((change) => textAt(change, "closed") && flagAt(change, "closed") === isShut)
        .map((change) => nameIn(change, "label")),
    );
  const parts = [
    given((factor) => _("demands × {factor}", { factor }), text("demand_factor")),
    given((minimum) => _("min {minimum}", { minimum }), text("minimum_pressure")),
    fireSummary(scenario),
    given((c) => `C ${c}`, text("c")),
    given((roughness) => `ε ${roughness}`, text("roughness")),
    given((links) => _("closes {links}", { links }), labels(true)),
    given((links) => _("opens {links}", { links }), labels(false)),
    given((names) => _("changes {names}", { names }), changedNames(scenario)),
  ];
  return parts.filter(Boolean).join(" · ") || _("as typed");
}

function Hydrants({ at }: { at: Path }) {
  const name = nameOf(at);
  const error = useContext(AnswerContext)?.errors.find(({ field }) => isInside(field, name));
  const ticked = listAt(current.value, at).map((id) => nameIn(id));

  function tick(names: string[], isTicked: boolean) {
    const kept = (ids: Value[]) => ids.filter((id) => !names.includes(nameIn(id)));
    changeList(at, (ids) => (isTicked ? [...ids, ...names.filter((id) => !ticked.includes(id))] : kept(ids)));
  }

  // A fixed pressure is no hydrant. Whatever is ticked is listed, so that it can be unticked.
  const fixed = new Set(
    rowsOf("nodes").flatMap((node) => (textAt(node, "pressure") ? nameIn(node, "id") : [])),
  );
  const names = [...new Set([...nodeNames().filter((id) => !fixed.has(id)), ...ticked])];
  return (
    <Ticks
      label={_("Hydrants, each in turn")}
      name={name}
      names={names}
      ticked={ticked}
      tick={tick}
      error={error?.reason}
    />
  );
}

export function ScenarioFields({ at }: { at: Path }) {
  const scenario = valueAt(current.value, at) ?? {};
  const [fire, changed] = [fireSummary(scenario), changedNames(scenario)];
  return (
    <>
      <FieldInput name="name" within={at} />
      <FieldInput name="demand_factor" within={at} />
      <FieldInput name="minimum_pressure" within={at} showHelp />
      <ShutLinks at={[...at, "links"]} />
      <Section title={_("Fire")} within={at} names={["fire"]} summary={fire} startsOpen={Boolean(fire)}>
        <FieldInput name="flow" within={[...at, "fire"]} showHelp />
        <Hydrants at={[...at, "fire", "at"]} />
      </Section>
      <Section
        title={_("C or roughness of every pipe")}
        within={at}
        names={["c", "roughness"]}
        startsOpen={Boolean(textAt(scenario, "c") || textAt(scenario, "roughness"))}
      />
      <Section
        title={_("Changes to nodes and links")}
        within={at}
        names={["nodes", "links"]}
        summary={changed}
        startsOpen={Boolean(changed)}
      >
        <Changes at={at} />
      </Section>
    </>
  );
}
