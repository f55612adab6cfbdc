// The list of sections, as a grid or as cards.
import { signal } from "@preact/signals";
import { addItem } from "../../parts/fields/changes";
import { nextPipe, summaryOf, summaryOfSome } from "../../parts/fields/entry";
import { cellsIn } from "../../parts/importing/importing";
import { pasteByHeadings } from "../../parts/rows/by-headings";
import { Cards } from "../../parts/rows/cards";
import type { InputColumn, RowList, Selection } from "../../parts/rows/list";
import { ChangeMany } from "../../parts/rows/many";
import { catalogueRemark, pipeColumns } from "../../parts/rows/pipe-columns";
import type { Rows } from "../../parts/rows/use-rows";
import { isWide, useGridParts } from "../../parts/rows/use-wide";
import type { Value } from "../../replies";
import { listAt, textAt } from "../../state/case";
import { _ } from "../../state/language";
import { current, opened } from "../../state/session";
import { kindOf, SectionDetails, SectionFields } from "./section-fields";
import { Tools } from "./tools";

const NAMES = { pipe: _("Pipe"), parallel: _("Parallel"), pump: _("Pump") };

const selection = signal<Selection>({ index: -1 });
const select = (next: Selection) => (selection.value = next);
opened.subscribe(() => select({ index: -1 }));

const sections = () => listAt(current.value, ["sections"]);
const isPipe = (section: Value) => kindOf(section) === "pipe";

function columns(): InputColumn[] {
  const { usual, others } = pipeColumns(sections(), { isPipe });
  return [
    { place: "label", aliases: [_("Section"), _("Name")], isUsual: true, mayBeCut: true },
    ...usual,
    { place: "elevation", heading: _("End elevation"), isUsual: true },
    { place: "draw", heading: _("Demand"), isUsual: true },
    { place: "minimum_pressure" },
    { place: "maximum_pressure" },
    { place: "emitter.k", heading: _("K-factor"), replaces: () => ["emitter.flow", "emitter.pressure"] },
    { place: "emitter.flow", replaces: () => ["emitter.k"] },
    { place: "emitter.pressure" },
    { place: "emitter.exponent" },
    ...others,
    { place: "closed", width: 5, suits: isPipe },
  ];
}

export const SECTIONS: RowList = {
  name: "sections",
  label: _("Sections"),
  frozen: 0,
  inputs: columns,
  results: () => [
    { keys: ["flow"], heading: _("Flow"), isUsual: true },
    { keys: ["velocity"], heading: _("Velocity"), isUsual: true },
    { keys: ["loss"], heading: _("Loss"), isUsual: true },
    { keys: ["pressure"], heading: _("End pressure"), isUsual: true, isMain: true },
    { keys: ["grade"], heading: _("Hydraulic grade") },
    { keys: ["static"], heading: _("Static") },
    { keys: ["discharge"], heading: _("Discharge") },
    { keys: ["lowest"], heading: _("Lowest pressure") },
  ],
  identity: kindOf,
  title: (section, index) => `${index + 1}. ${textAt(section, "label") || NAMES[kindOf(section)]}`,
  summary: (section) => summaryOf(section),
  remark: (section) =>
    [
      !isPipe(section) && NAMES[kindOf(section)],
      summaryOfSome(section, ["pump", "parallel", "profile"]),
      catalogueRemark(section),
    ]
      .filter(Boolean)
      .join(" · "),
  remover: (number) => _("Remove section {number}", { number }),
  next: (rows) => ({ row: nextPipe(rows), focus: "length" }),
  Fields: SectionFields,
  Details: SectionDetails,
};

function add(section: Value, focus: string): void {
  addItem(["sections"], section, { isFocused: false });
  select({ index: sections().length - 1, focus });
}

function AddButtons() {
  const pipe = () => nextPipe(sections());
  return (
    <div class="tools">
      <button type="button" class="wide" aria-label={_("Add a pipe")} onClick={() => add(pipe(), "length")}>
        + {_("Pipe")}
      </button>
      <button
        type="button"
        class="wide"
        aria-label={_("Add parallel pipes")}
        onClick={() => add({ parallel: [[pipe()], [pipe()]] }, "parallel[0][0].length")}
      >
        + {_("Parallel")}
      </button>
      <button
        type="button"
        class="wide"
        aria-label={_("Add a pump")}
        onClick={() => add({ pump: {} }, "pump.head")}
      >
        + {_("Pump")}
      </button>
    </div>
  );
}

const SectionTools = () => (
  <Tools index={selection.value.index} count={sections().length} open={(index) => select({ index })} />
);

/** A card has no columns to take cells by, so they need their headings. */
function pasteIntoCards(rows: Rows, event: ClipboardEvent): void {
  const text = cellsIn(event);
  if (!text || (event.target as Element).closest("dialog")) return;
  event.preventDefault();
  const first = Math.max(0, selection.value.index);
  pasteByHeadings(rows, text, (line) => first + line);
}

export function Sections({ rows }: { rows: Rows }) {
  const parts = useGridParts();
  const many = <ChangeMany rows={rows} onRemoved={() => select({ index: -1 })} />;
  if (!isWide())
    return (
      <>
        <div class="row-bar">
          <h2>{_("Sections")}</h2>
          {many}
        </div>
        <div onPaste={(event) => pasteIntoCards(rows, event)}>
          <Cards list={SECTIONS} rows={rows} selection={selection.value} select={select}>
            <SectionTools />
          </Cards>
        </div>
        <AddButtons />
      </>
    );
  return parts ? (
    <>
      <div class="row-bar">
        <AddButtons />
        <span>
          {many}
          <parts.ChooseColumns rows={rows} />
        </span>
      </div>
      <parts.RowGrid rows={rows} selection={selection.value} select={select} />
    </>
  ) : null;
}

/** Under the grid. */
export function SectionPanel({ rows }: { rows: Rows }) {
  const parts = useGridParts();
  return parts ? (
    <parts.RowDetails rows={rows} selection={selection.value} select={select}>
      <SectionTools />
    </parts.RowDetails>
  ) : null;
}
