// The lists of links, nodes and scenarios. Only the open row has its fields in the page, so a large system stays quick.
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { DialogButton } from "../../parts/dialog";
import { Entry, summaryOf } from "../../parts/fields/entry";
import { AnswerContext } from "../../parts/fields/form";
import { optionName } from "../../parts/fields/section";
import { cellsIn } from "../../parts/importing/importing";
import { ImportPanel } from "../../parts/importing/panel";
import { Switch } from "../../parts/switch";
import type { Value } from "../../replies";
import { isInside, isRecord, pathOf, textAt, valueAt } from "../../state/case";
import { _ } from "../../state/language";
import { ADD_ROW, AddButtons } from "./adding";
import { editing, type List, nameIn, nodeNames, rowsOf } from "./editing";
import { LinkFields, NodeFields } from "./row-fields";
import { ScenarioFields, scenarioSummary } from "./scenarios/fields";
import { isToBeSized } from "./sizing/fields";
import { ChooseSizes } from "./sizing/openers";
import { Sprinklers } from "./sprinklers";
import { OpenTables, pasteRows } from "./tables";

const ROWS_IN_SIGHT = 5;

function kindOf(link: Value): string {
  if (valueAt(link, ["pump"])) return _("Pump");
  if (valueAt(link, ["valve"]))
    return optionName(["links", 0, "valve", "type"], textAt(link, "valve", "type"));
  return valueAt(link, ["outlets"]) ? _("Lateral") : "";
}

function linkTitle(link: Value): string {
  const ends = ["from", "to"].map((end) => nameIn(link, end) || "…").join(" → ");
  return [ends, textAt(link, "label") || kindOf(link)].filter(Boolean).join(" · ");
}

/** `chosen` is the pipe that its “?” diameter came to. */
function linkSummary(link: Value, chosen?: string): string {
  const isChosen = chosen && isRecord(link) && isToBeSized(link);
  const shown = isChosen ? { ...link, diameter: `?\u00a0=\u00a0${chosen}` } : link;
  // A label takes the place of a valve's type in the title.
  const type = valueAt(link, ["valve"]) && textAt(link, "label") && kindOf(link);
  return [type, summaryOf(shown, false)].filter(Boolean).join(" · ");
}

const LISTS = {
  links: {
    first: "from",
    title: linkTitle,
    summary: linkSummary,
    remover: (number: string) => _("Remove link {number}", { number }),
    Fields: LinkFields,
  },
  nodes: {
    first: "id",
    title: (node: Value) => nameIn(node, "id") || _("New node"),
    summary: (node: Value) => summaryOf(node, false),
    remover: (number: string) => _("Remove node {number}", { number }),
    Fields: NodeFields,
  },
  scenarios: {
    first: "name",
    title: (scenario: Value) => nameIn(scenario, "name") || _("New scenario"),
    summary: scenarioSummary,
    remover: (number: string) => _("Remove scenario {number}", { number }),
    Fields: ScenarioFields,
  },
};

/** Enter goes to the next field, and from the last to the next row. */
function onEnter(event: KeyboardEvent): void {
  const row = (event.target as Element).closest("li");
  if (
    event.key !== "Enter" ||
    !row ||
    !(event.target instanceof HTMLInputElement) ||
    event.target.closest("dialog")
  )
    return;
  event.preventDefault();
  const inputs = [...row.querySelectorAll("input[type=text]")].filter(
    (each) => !each.closest("details:not([open])"),
  );
  const next = inputs[inputs.indexOf(event.target) + 1];
  const { list, index } = editing.value;
  if (next instanceof HTMLInputElement) {
    next.focus();
    next.select();
  } else if (index + 1 < rowsOf(list).length)
    editing.value = { list, index: index + 1, focus: LISTS[list].first };
  else ADD_ROW[list]();
}

export function Rows() {
  const answer = useContext(AnswerContext);
  const { list, index: opened, focus } = editing.value;
  const [showsAll, showAll] = useState(false);
  const holder = useRef<HTMLOListElement>(null);
  const rows = rowsOf(list);
  const listed = new Set(rowsOf("nodes").map((node) => nameIn(node, "id")));
  const unlisted = nodeNames().filter((id) => !listed.has(id));
  const { title, summary, remover, Fields } = LISTS[list];
  const isInSight = (index: number) =>
    showsAll ||
    rows.length <= ROWS_IN_SIGHT + 1 ||
    index < ROWS_IN_SIGHT - 1 ||
    Math.abs(index - opened) <= 1 ||
    answer?.errors.some(({ field }) => isInside(field, `${list}[${index}]`));
  const [wrongList] = pathOf(answer?.errors[0]?.field ?? "");
  const tab = (name: List, label: string) => [name, wrongList === name ? `${label} !` : label] as const;

  useLayoutEffect(() => {
    const row = holder.current?.querySelector(".open");
    if (focus === undefined) return;
    const control = row?.querySelector<HTMLElement>(`[name="${list}[${opened}].${focus}"]`);
    control?.closest("details")?.setAttribute("open", "");
    (control ?? row?.querySelector<HTMLElement>(".entry"))?.focus({ preventScroll: true });
    // A new scenario's name is there to be typed over.
    if (focus === "name" && control instanceof HTMLInputElement) control.select();
    row?.scrollIntoView({ block: "nearest" });
    control?.scrollIntoView({ block: "nearest" });
  }, [editing.value]);

  function paste(event: ClipboardEvent) {
    const text = cellsIn(event);
    if (!text || (event.target as Element).closest("dialog")) return;
    event.preventDefault();
    pasteRows(text, answer?.fields);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears only the fields inside it
    <div class="rows" onPaste={paste} onKeyDown={onEnter}>
      <Switch
        label={_("Rows")}
        options={[
          tab("links", `${_("Links")} ${rowsOf("links").length}`),
          tab("nodes", `${_("Nodes")} ${listed.size + unlisted.length}`),
          tab("scenarios", `${_("Scenarios")} ${rowsOf("scenarios").length || ""}`.trim()),
        ]}
        value={list}
        onChange={(next) => (editing.value = { list: next, index: -1 })}
      />
      <ImportPanel />
      <ol class="line" ref={holder}>
        {rows.map(
          (row, index) =>
            isInSight(index) && (
              <Entry
                key={`${list}${index}`}
                list={list}
                index={index}
                title={title(row)}
                remover={remover(String(index + 1))}
                summary={summary(row, answer?.report?.computed[`${list}[${index}].diameter`])}
                isOpen={index === opened}
                open={(next) => (editing.value = { list, index: next })}
              >
                {() => <Fields at={[list, index]} />}
              </Entry>
            ),
        )}
      </ol>
      {rows.length > ROWS_IN_SIGHT + 1 && (
        <button type="button" class="quiet" onClick={() => showAll(!showsAll)}>
          {showsAll ? _("Show fewer") : _("Show all {number}", { number: rows.length })}
        </button>
      )}
      {list === "scenarios" && !rows.length && (
        <p class="aside purpose">
          {_(
            "A scenario is this system under other conditions, such as peak demand, a fire, old pipe or one zone running. With any, only the scenarios are judged.",
          )}
        </p>
      )}
      <AddButtons list={list} unlisted={unlisted.slice(0, showsAll ? undefined : 12)} />
      {!rows.length && <p class="aside">{_("Or add one, and paste rows from a spreadsheet into it.")}</p>}
      <div class="buttons writers">
        {rowsOf("links").length > 0 && <ChooseSizes />}
        <OpenTables />
        {list !== "scenarios" && (
          <DialogButton label={_("Sprinkler tree or grid…")} title={_("Sprinkler tree or grid")} look="quiet">
            {(close) => <Sprinklers close={close} />}
          </DialogButton>
        )}
      </div>
    </div>
  );
}
