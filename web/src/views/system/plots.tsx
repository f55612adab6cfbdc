// The profile and the system curve. Each costs every keystroke, so it is asked for, and printed, only while it is open.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { ChartCard } from "../../parts/charts/card";
import { AnswerContext } from "../../parts/fields/form";
import { Options } from "../../parts/fields/row";
import { Switch } from "../../parts/switch";
import type { ChartOptions } from "../../replies";
import { listAt, valueAt } from "../../state/case";
import { _, pgettext } from "../../state/language";
import { opened } from "../../state/session";
import { nameIn, nodeNames, rowsOf } from "./editing";

type Plot = "profile" | "system-curve";

const MODES = [
  ["grade", pgettext("hydraulic grade line", "Hydraulic grade")],
  ["pressure", _("Pressure")],
] as const;

/** What the user has opened or closed, and chosen. Neither is a part of the case. */
const toggled = signal<Partial<Record<Plot, boolean>>>({});
const chosen = signal<{ to?: string; from?: string; mode?: string; link?: string }>({});
opened.subscribe(() => {
  toggled.value = {};
  chosen.value = {};
});

const choose = (name: string, value: string) => (chosen.value = { ...chosen.value, [name]: value });

const pumps = () =>
  rowsOf("links").flatMap((link, index): [string, string][] => {
    const name = nameIn(link, "label") || `${nameIn(link, "from")} → ${nameIn(link, "to")}`;
    return valueAt(link, ["pump"]) ? [[String(index), name]] : [];
  });

const sourceNames = () =>
  rowsOf("nodes")
    .filter((node) => nameIn(node, "pressure") || valueAt(node, ["supply"]))
    .map((node) => nameIn(node, "id"));

function isOpen(plot: Plot): boolean {
  if (plot === "system-curve") return pumps().length > 0 && (toggled.value[plot] ?? true);
  const isOfUse = rowsOf("links").some(
    (link) => valueAt(link, ["valve"]) || listAt(link, ["profile"]).length,
  );
  return toggled.value[plot] ?? isOfUse;
}

/** A choice lapses while the case lacks what it names. */
function choice(name: "to" | "from" | "link", offered: () => string[]): Record<string, string> {
  const value = chosen.value[name];
  return value && offered().includes(value) ? { [name]: value } : {};
}

export function plotsWanted(): ChartOptions {
  const mode = chosen.value.mode ?? "grade";
  return {
    ...(isOpen("profile") && {
      profile: { ...choice("to", nodeNames), ...choice("from", sourceNames), mode },
    }),
    ...(isOpen("system-curve") && { "system-curve": choice("link", () => pumps().map(([index]) => index)) }),
  };
}

interface Props {
  plot: Plot;
  title: string;
  /** Why Python may have nothing to draw. */
  reason: string;
  controls(options: Record<string, string>): ComponentChildren;
}

function AskedPlot({ plot, title, reason, controls }: Props) {
  const drawn = useContext(AnswerContext)?.charts[plot];
  const options = plotsWanted()[plot];

  function toggle(event: Event) {
    event.preventDefault();
    toggled.value = { ...toggled.value, [plot]: !options };
  }

  return (
    <details class="card section fold asked" open={Boolean(options)}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button */}
      <summary onClick={toggle}>{drawn && options ? drawn.title : title}</summary>
      {options && (
        <ChartCard drawn={drawn} reason={drawn === null ? reason : undefined}>
          {controls(options)}
        </ChartCard>
      )}
    </details>
  );
}

function Choice(props: { name: string; label: string; options: [string, string][]; value?: string }) {
  const { name, label, options, value = options[0]?.[0] } = props;
  return (
    <label class="choice">
      {label}
      <select
        name={`plot.${name}`}
        value={value}
        onChange={({ currentTarget }) => choose(name, currentTarget.value)}
      >
        <Options options={options} />
      </select>
    </label>
  );
}

const orDefault = (names: string[]): [string, string][] => [
  ["", _("Default")],
  ...names.map((name): [string, string] => [name, name]),
];

function profileControls({ from, to, mode = "" }: Record<string, string>) {
  const sources = sourceNames();
  return (
    <>
      {sources.length > 1 && (
        <Choice name="from" label={pgettext("link", "From")} options={orDefault(sources)} value={from} />
      )}
      <Choice name="to" label={pgettext("link", "To")} options={orDefault(nodeNames())} value={to} />
      <Switch label={_("Chart")} options={MODES} value={mode} onChange={(next) => choose("mode", next)} />
    </>
  );
}

export function Plots() {
  const isUnfinished = Boolean(useContext(AnswerContext)?.report?.headway);
  const offered = pumps();
  return (
    <>
      <AskedPlot
        plot="profile"
        title={_("Profile")}
        reason={_("No open path leads from a source to that node. Choose another node.")}
        controls={profileControls}
      />
      {offered.length > 0 && (
        <AskedPlot
          plot="system-curve"
          title={_("System curve")}
          reason={
            isUnfinished
              ? _("The curves are drawn once every scenario is solved.")
              : _("There is no system curve for this pump.")
          }
          controls={({ link }) =>
            offered.length > 1 && <Choice name="link" label={_("Pump")} options={offered} value={link} />
          }
        />
      )}
    </>
  );
}
