// A system's three lists, as the editor of rows takes them.
import { summaryOf, summaryOfSome } from "../../parts/fields/entry";
import { optionName } from "../../parts/fields/section";
import type { CardList, InputColumn, RowList } from "../../parts/rows/list";
import { catalogueRemark, pipeColumns } from "../../parts/rows/pipe-columns";
import type { Value } from "../../replies";
import { isRecord, textAt, valueAt } from "../../state/case";
import { _, pgettext } from "../../state/language";
import { isLateral, pipeAfter } from "./adding";
import { nameIn, rowsOf, unlistedNodes } from "./editing";
import { isDevice, LinkDetails, LinkFields, NodeDetails, NodeFields } from "./row-fields";
import { ScenarioFields, scenarioSummary } from "./scenarios/fields";
import { isToBeSized } from "./sizing/fields";

const isPump = (link: Value) => Boolean(valueAt(link, ["pump"]));
const isValve = (link: Value) => Boolean(valueAt(link, ["valve"]));
const mayBePipe = (link: Value) => !isPump(link) && !isValve(link);
const isPipe = (link: Value) => mayBePipe(link) && !isDevice(link);

function kindOf(link: Value): string {
  if (isPump(link)) return _("Pump");
  if (isValve(link)) return optionName(["links", 0, "valve", "type"], textAt(link, "valve", "type"));
  return isLateral(link) ? _("Lateral") : "";
}

const endsOf = (link: Value) => ["from", "to"].map((end) => nameIn(link, end) || "…").join(" → ");
const dotted = (...parts: (string | false)[]) => parts.filter(Boolean).join(" · ");

function linkSummary(link: Value, chosen?: string): string {
  const isChosen = chosen && isRecord(link) && isToBeSized(link);
  const shown = isChosen ? { ...link, diameter: `?\u00a0=\u00a0${chosen}` } : link;
  // A label takes the place of a valve's type in the title.
  return dotted(isValve(link) && textAt(link, "label") && kindOf(link), summaryOf(shown, false));
}

function linkColumns(): InputColumn[] {
  const { usual, others } = pipeColumns(rowsOf("links"), {
    isPipe,
    hasLength: mayBePipe,
    hasSize: (link) => !isPump(link),
    hasFittings: (link) => !isPump(link),
  });
  return [
    { place: "from", isUsual: true, width: 7 },
    { place: "to", isUsual: true, width: 7 },
    { place: "label", isUsual: true, mayBeCut: true },
    ...usual,
    ...others,
    { place: "closed", width: 5 },
    { place: "one_way", width: 6, suits: mayBePipe },
    { place: "optional", suits: (link) => isPipe(link) && !isLateral(link) },
    { place: "existing" },
  ];
}

export const LINKS: RowList = {
  name: "links",
  label: _("Links"),
  frozen: 2,
  inputs: linkColumns,
  results: () => [
    { keys: ["flow"], heading: _("Flow"), isUsual: true, isMain: true },
    { keys: ["velocity"], heading: _("Velocity"), isUsual: true },
    { keys: ["friction", "valve", "other"], heading: _("Loss"), isUsual: true },
    { keys: ["start"], heading: pgettext("link", "Start pressure"), isUsual: true },
    { keys: ["end"], heading: pgettext("link", "End pressure"), isUsual: true },
    { keys: ["pump"], heading: _("Pump head") },
    { keys: ["bore"], heading: _("Bore") },
    { keys: ["slope"], heading: _("Friction slope") },
    { keys: ["lowest"], heading: _("Lowest pressure") },
    { keys: ["highest"], heading: _("Highest pressure") },
  ],
  identity: endsOf,
  title: (link) => dotted(endsOf(link), textAt(link, "label") || kindOf(link)),
  summary: linkSummary,
  remark: (link) =>
    dotted(
      isDevice(link) ? _("Loss") : kindOf(link),
      summaryOfSome(link, ["pump", "valve", "outlets", "profile"]),
      catalogueRemark(link),
    ),
  remover: (number) => _("Remove link {number}", { number }),
  next: pipeAfter,
  Fields: LinkFields,
  Details: ({ at }) => <LinkDetails at={at} columns={linkColumns().map(({ place }) => place)} />,
};

const nameOfNode = (node: Value) => nameIn(node, "id");

export const NODES: RowList = {
  name: "nodes",
  label: _("Nodes"),
  frozen: 1,
  inputs: () => [
    { place: "id", isUsual: true, width: 10 },
    { place: "elevation", isUsual: true },
    { place: "pressure", heading: _("Fixed pressure"), isUsual: true, width: 10 },
    { place: "draw", heading: _("Demand"), isUsual: true },
    { place: "minimum_pressure", isUsual: true },
    {
      place: "emitter.k",
      heading: _("K-factor"),
      isUsual: true,
      width: 11,
      replaces: () => ["emitter.flow", "emitter.pressure"],
    },
    { place: "minimum_flow", isUsual: true },
    { place: "maximum_pressure" },
    { place: "emitter.flow", replaces: () => ["emitter.k"] },
    { place: "emitter.pressure" },
    { place: "emitter.exponent" },
  ],
  results: () => [
    { keys: ["pressure"], heading: _("Pressure"), isUsual: true, isMain: true },
    { keys: ["emitter", "demand"], heading: _("Outflow"), isUsual: true },
    { keys: ["inflow"], heading: _("Supplied"), isUsual: true },
    { keys: ["static"], heading: _("Static") },
    { keys: ["grade"], heading: _("Hydraulic grade") },
  ],
  identity: nameOfNode,
  key: nameOfNode,
  title: (node) => nameOfNode(node) || _("New node"),
  summary: (node) => summaryOf(node, false),
  remark: (node) =>
    valueAt(node, ["supply"]) ? dotted(_("Flow test"), summaryOfSome(node, ["supply"])) : "",
  remover: (number) => _("Remove node {number}", { number }),
  implied: () => unlistedNodes().map((id) => ({ id })),
  next: () => ({ row: {}, focus: "id" }),
  Fields: NodeFields,
  Details: NodeDetails,
};

export const SCENARIOS: CardList = {
  name: "scenarios",
  title: (scenario) => nameIn(scenario, "name") || _("New scenario"),
  summary: scenarioSummary,
  remover: (number) => _("Remove scenario {number}", { number }),
  Fields: ScenarioFields,
};
