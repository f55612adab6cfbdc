// A sheet's sections as worksheets: a summary, then one for each table, chart and long list. Python writes the file.
import { ask } from "../engine/client";
import { fileNameOf } from "../engine/files";
import { rowsOf } from "../parts/charts/export";
import type { Answer, Diagram, Drawn, Figure, Step, Table, Verdict, WorksheetContent } from "../replies";
import { textAt } from "../state/case";
import { _ } from "../state/language";
import { downloadBase64 } from "../state/transfer";
import { shownUnit } from "../state/units";
import { printedSections } from "./choices";
import {
  imprintText,
  type Section,
  type Sheet,
  type Stated,
  signaturesOf,
  stampOf,
  titleOf,
} from "./section";

type Row = WorksheetContent["rows"][number];

const sentences = (texts: (string | undefined)[] = []): Row[] =>
  texts.flatMap((text) => (text ? [["", text]] : []));

const withUnit = (label: string, unit: string) => (unit ? `${label} (${shownUnit(unit)})` : label);

/** From a number as Python wrote it. What is no number stays as it is shown. */
function numberCell(shown: string, exact = shown): Row[number] {
  const value = Number(exact.replace(/\s/g, "").replace(",", ".").replace("−", "-") || Number.NaN);
  return Number.isFinite(value) ? [value, shown] : shown;
}

const figureRow = ({ label, number, unit, exact }: Figure): Row => [
  withUnit(label, unit),
  numberCell(number, exact),
];

/** Its words follow its number, if they say more. */
function factRows({ label, text, figure }: Stated): Row[] {
  if (!figure) return [[label, text]];
  const isSaid = text === `${figure.number} ${figure.unit}`.trim();
  return [figureRow(figure), ...sentences(isSaid ? [] : [text])];
}

function outcomeRows({ report, warnings }: Answer): Row[] {
  const outcome = report?.outcome;
  const boxed = warnings.filter(({ role }) => role === "failure" || (outcome && role === "doubt"));
  return [
    ...(outcome ? [[_("Result"), outcome.sentence]] : []),
    ...sentences([...boxed.map(({ message }) => message), ...(outcome?.findings ?? []), outcome?.unchecked]),
  ];
}

const verdictRows = ({ sentence, span, consequence, findings, details, basis, trust }: Verdict) =>
  sentences([`${sentence} ${span}`, consequence, ...findings, ...details, basis, trust]);

function stepRow({ title, equation, numbers, result, note }: Step): Row {
  const sum = [equation, numbers, result].filter(Boolean).join(" = ");
  return [title, [sum, note].filter(Boolean).join("\n")];
}

const wordsOf = (section: Section): Row[] => [
  ...(section.outcome ? outcomeRows(section.outcome) : []),
  ...(section.headline ?? []).map(figureRow),
  ...sentences(section.lead),
  ...(section.verdict ? verdictRows(section.verdict) : []),
  ...(section.facts ?? []).flatMap(factRows),
  ...(section.figures ?? []).map(figureRow),
  ...sentences(section.warnings?.map(({ message }) => message)),
  ...(section.steps ?? []).map(stepRow),
  ...sentences(section.lines),
];

/** A number's cell has only the number, so what is said beside it gets a column of its own. */
function tableRows(table: Table): Row[] {
  const [headings = []] = rowsOf(table);
  const beside = table.rows.map(({ cells }) =>
    cells.map(({ text, value }) => (value === null ? undefined : text.match(/\((.*)\)$/s)?.[1])),
  );
  const hasBeside = headings.map((_heading, at) => beside.some((row) => row[at]));
  const isPercent = (at: number) =>
    table.rows.some(({ cells }) => cells[at]?.value && cells[at].text.endsWith("%"));
  const remarks = table.rows.map(({ is_marked, is_failing }) =>
    [is_failing && _("Fails"), is_marked && _("Highlighted")].filter(Boolean).join(", "),
  );
  const hasRemarks = remarks.some(Boolean);
  return [
    [
      ...headings.flatMap((heading, at) => [
        isPercent(at) && !String(heading).includes("%") ? `${heading} (%)` : heading,
        ...(hasBeside[at] ? [_("Location")] : []),
      ]),
      ...(hasRemarks ? [_("Remark")] : []),
    ],
    ...table.rows.map(({ cells }, row) => [
      ...cells.flatMap(({ text, value }, at): Row => {
        const words = text === "–" ? "" : text;
        const cell: Row[number] = value === null ? words : [value, text.replace(/\(.*/s, "")];
        return hasBeside[at] ? [cell, beside[row]?.[at] ?? ""] : [cell];
      }),
      ...(hasRemarks ? [remarks[row] ?? ""] : []),
    ]),
  ];
}

/** What joins what, and the figures that are written on it. */
const diagramRows = ({ nodes, links, flow_unit, pressure_unit }: Diagram): Row[] => [
  [_("From"), _("To"), _("Pipe"), withUnit(_("Flow"), flow_unit)],
  ...links.map(({ start, end, way, size, flow }) => [
    ...(way < 0 ? [end, start] : [start, end]).map((at) => nodes[at]?.name ?? ""),
    size,
    numberCell(flow),
  ]),
  [],
  [_("Node"), withUnit(_("Pressure"), pressure_unit)],
  ...nodes.map(({ name, text }) => [name, numberCell(text)]),
];

function exhibitRows(drawn: Drawn): Row[] {
  if (drawn.type === "table") return tableRows(drawn);
  return drawn.type === "diagram" ? diagramRows(drawn) : rowsOf(drawn);
}

function exhibitSheet(drawn: Drawn): WorksheetContent {
  const rows = exhibitRows(drawn);
  // A worksheet's name may be cut short, so its title is over it too.
  return { name: drawn.title, rows: [[drawn.title], ...rows, [], [drawn.caption]], bold: [0], header: 1 };
}

function worksheetsOf(sheet: Sheet): WorksheetContent[] {
  const { content } = sheet;
  const rows: Row[] = [
    [titleOf(content)],
    ...signaturesOf(content).map(({ label, text }) => [label, text]),
    ...sentences([textAt(content, "notes"), stampOf(sheet)]),
  ];
  const summary: WorksheetContent = { name: _("Summary"), rows, bold: [0], header: null };
  const worksheets = [summary];
  for (const section of printedSections(sheet)) {
    const [words, title] = [wordsOf(section), section.title];
    if (section.isLong && title)
      worksheets.push({ name: title, rows: [[title], ...words], bold: [0], header: null });
    else if (words.length) {
      rows.push([]);
      if (title) summary.bold.push(rows.push([title]) - 1);
      rows.push(...words);
    }
    worksheets.push(...(section.drawn ?? []).map(exhibitSheet));
  }
  rows.push([], ...sentences([imprintText()]));
  return worksheets;
}

export async function downloadWorkbook(sheet: Sheet): Promise<void> {
  const content = await ask<string>({ op: "workbook", worksheets: worksheetsOf(sheet) });
  downloadBase64(`${fileNameOf(sheet.content)}.xlsx`, content);
}
