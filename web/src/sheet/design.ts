// The sheet of a solved pipeline or system. Page one is what a reviewer reads, and the rest is what they check.
import { listedWarnings } from "../parts/results/warnings";
import type { Answer, Case, DesignSheet, Drawn, Notice, Report } from "../replies";
import { _, ngettext } from "../state/language";
import { isChosen } from "./choices";
import { assumptionsText, checkedFigures, decimalText, inputsSection, workingSection } from "./general";
import { otherInputs, scenarioChanges } from "./given";
import type { Extra, Section, Sheet } from "./section";

/** So that page one is one page. The rest lead page two. */
const MOST_IN_THE_BOX = 5;
const MOST_WARNINGS = 3;

const GRAPH = { tallest: 400, lowest: 220, perLine: 13, linesBeside: 20, lettersInLine: 120 };

const isInBox = ({ role }: Notice) => role === "failure" || role === "doubt";

/** Whatever Darcy-Weisbach finds is for the cross-check, since its margins are not those of the tables. */
const darcyFindings = ({ outcome }: Report) => (outcome && outcome.passes !== "yes" ? outcome.findings : []);

/** The form puts the design area where it needs most, but the rows may have been changed since. */
const isAreaMisplaced = ({ sections }: DesignSheet) =>
  sections.positions?.some((each) => each.type === "table" && each.rows.some((row) => row.is_failing));

/** The answer looks only for the nearest peak along the lines. The sheet tries more, so its finding stands. */
function withAreaInDoubt(answer: Answer, report: Report): [Answer, Report] {
  const code = "area-misplaced";
  const message = _(
    "The design area is not in its most hydraulically demanding position, so this sheet understates the pressure required.",
  );
  const doubt: Notice = { code, message, role: "doubt", remedies: [] };
  const sentence = _("No check fails, but the design is still in doubt.");
  const { outcome } = report;
  return [
    { ...answer, warnings: [doubt, ...answer.warnings.filter((each) => each.code !== code)] },
    outcome?.passes === "yes" ? { ...report, outcome: { ...outcome, sentence, is_in_doubt: true } } : report,
  ];
}

/** The graph is drawn for the room that the words should leave, as a page cannot be measured before it prints. */
function graphHeight(content: Case, sections: Section[]): number {
  const lines = (text = "") =>
    text.split("\n").reduce((sum, line) => sum + Math.ceil(line.length / GRAPH.lettersInLine), 0);
  const used = sections.flatMap(({ outcome, warnings = [], facts = [], figures = [], drawn = [] }) => [
    ...[...(outcome?.warnings ?? []), ...warnings].map(({ message }) => lines(message)),
    ...(outcome?.report?.outcome?.findings ?? []).map((text) => lines(text)),
    0.7 * (facts.length + figures.length),
    ...drawn.map((each) => (each.type === "table" ? each.rows.length + 5 : 0)),
  ]);
  const extra =
    used.reduce((sum, each) => sum + each, lines(String(content.notes ?? ""))) - GRAPH.linesBeside;
  return Math.round(Math.max(GRAPH.lowest, GRAPH.tallest - GRAPH.perLine * Math.max(0, extra)));
}

function pageOne(content: Case, answer: Answer, report: Report, design: DesignSheet): Section[] {
  const { outcome, verdict } = report;
  const ofBox = answer.warnings.filter(isInBox).sort((one, other) => other.role.localeCompare(one.role));
  const later = [...ofBox.slice(MOST_IN_THE_BOX), ...listedWarnings(answer)];
  const isBrief = ofBox.length <= MOST_IN_THE_BOX && later.length <= MOST_WARNINGS;
  const boxed = outcome && { ...outcome, findings: outcome.passes === "yes" ? outcome.findings : [] };
  const isFormulaOff = verdict && (verdict.tone !== "agrees" || outcome?.passes === "hazen-williams-only");
  const toCrossCheck = isChosen(content.kind, "cross-check", true) ? _("See the cross-check.") : "";
  const inDesign = report.design.flatMap(({ figure }) => figure?.key || []);
  const first: Section[] = [
    {
      outcome: {
        ...answer,
        warnings: ofBox.slice(0, MOST_IN_THE_BOX),
        report: { ...report, outcome: boxed },
      },
      lines: [
        isFormulaOff ? `${verdict.sentence}${verdict.span ? "." : ""} ${toCrossCheck}` : "",
        later.length ? "" : report.advice,
        isBrief
          ? ""
          : ngettext(
              "{count} more failure or warning is on the next page.",
              "{count} more failures and warnings are on the next page.",
              later.length,
            ),
      ],
    },
    ...(report.design.length ? [{ title: _("Sprinkler design"), isHalf: true, facts: report.design }] : []),
    { title: _("Basis of design"), isHalf: true, facts: design.basis },
    {
      title: _("Results"),
      isHalf: true,
      headline: report.headline,
      lead: [report.finding],
      figures: report.figures.filter(({ key }) => !inDesign.includes(key)),
    },
    ...(design.scenarios ? [{ drawn: [design.scenarios] }] : []),
  ];
  const title = ofBox[MOST_IN_THE_BOX]?.role === "failure" ? _("More failures, and warnings") : _("Warnings");
  const warnings: Section = { title, warnings: later, lines: [report.advice] };
  if (later.length && isBrief) first.push(warnings);
  if (design.graph)
    first.push({
      id: "graph",
      label: _("Main graph"),
      drawn: [design.graph],
      height: graphHeight(content, first),
    });
  return [...first.map((each) => ({ ...each, isOnPageOne: true })), ...(isBrief ? [] : [warnings])];
}

/** What tells two drawings apart. Captions do only for pumps: the others' differ by what Darcy-Weisbach adds. */
const subjectOf = (drawn: Drawn) =>
  [drawn.title, drawn.type === "plot" && drawn.y.label, drawn.id === "system-curve" && drawn.caption].join();

/** Those of these charts that the user has on screen and the sheet lacks, such as another scenario's. */
function chosenOnScreen({ charts }: Answer, { graph, sections }: DesignSheet, ids: string[]): Drawn[] {
  const printed = [graph ?? [], ...Object.values(sections)].flat().map(subjectOf);
  return ids.flatMap((id) => charts[id] ?? []).filter((drawn) => !printed.includes(subjectOf(drawn)));
}

function extrasOf({ kind }: Case, { verdict }: Report, design: DesignSheet): Extra[] {
  return [
    ...(verdict ? [{ id: "darcy", label: _("Darcy-Weisbach columns") }] : []),
    ...(kind === "system" ? [{ id: "idle", label: _("Links and nodes with no flow") }] : []),
    ...(design.scenarios ? [{ id: "every", label: _("Tables of every scenario") }] : []),
  ];
}

export function designSheet(content: Case, answer: Answer, report: Report, design: DesignSheet): Sheet {
  const { verdict } = report;
  const exhibits = (id: string, label: string, drawn = design.sections[id] ?? []): Section => ({
    id,
    label,
    drawn,
  });
  const isSystem = content.kind === "system";
  const later: Section[] = [
    { drawn: design.sections.scenarios },
    { id: "changes", title: _("What each scenario changes"), facts: scenarioChanges(content, answer) },
    exhibits("hydrants", _("Hydrants")),
    isAreaMisplaced(design)
      ? { drawn: design.sections.positions }
      : exhibits("positions", _("Positions of the design area")),
    exhibits("sizes", _("Sizes chosen")),
    { id: "given", title: _("Equipment and other inputs"), facts: otherInputs(content, answer) },
    exhibits("links", isSystem ? _("Links") : _("Sections")),
    exhibits("nodes", isSystem ? _("Nodes") : _("Pressures along the pipeline")),
    { ...exhibits("balance", _("Energy balance")), isHalf: true },
    exhibits("pipe-list", _("Pipe list")),
    {
      id: "cross-check",
      title: _("Cross-check by Darcy-Weisbach"),
      lead: [
        _(
          "This section checks Hazen-Williams against Darcy-Weisbach. The design figures are those on page one, by Hazen-Williams.",
        ),
      ],
      verdict: verdict
        ? { ...verdict, findings: [...darcyFindings(report), ...verdict.findings] }
        : undefined,
      figures: checkedFigures(answer),
    },
    { drawn: design.sections.darcy },
    {
      title: _("Method and assumptions"),
      steps: design.method,
      lines: [
        ...new Set(Object.values(report.notes)),
        `${assumptionsText(content, answer)} ${decimalText(content, answer)}`,
      ],
    },
    exhibits("graphs", _("Other graphs"), [
      ...(design.sections.graphs ?? []),
      ...chosenOnScreen(answer, design, ["supply", "profile", "system-curve"]),
    ]),
    exhibits("diagram", _("Diagram"), [
      ...(design.sections.diagram ?? []),
      ...chosenOnScreen(answer, design, ["diagram"]),
    ]),
    { ...inputsSection(content, answer), isOffByDefault: true, isLong: true },
  ];
  // It is offered though it is empty, since it is written only once it is chosen.
  const working = { ...workingSection(design), isOffByDefault: true };
  const hasContent = ({ drawn, facts, steps, verdict }: Section) =>
    drawn?.length || facts?.length || steps?.length || verdict;
  const [shown, told] = isAreaMisplaced(design) ? withAreaInDoubt(answer, report) : [answer, report];
  return {
    content,
    sections: [...pageOne(content, shown, told, design), ...later.filter(hasContent), working],
    extras: extrasOf(content, report, design),
  };
}
