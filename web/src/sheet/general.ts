// The sheet of any answer: its inputs, results and working. A solved pipeline or system has design.ts instead.
import type { ComponentChildren } from "preact";
import { statusText } from "../parts/results/summary";
import { listedWarnings } from "../parts/results/warnings";
import type { Answer, Case, Drawn } from "../replies";
import { data } from "../state/data";
import { _, pgettext } from "../state/language";
import { alsoOnSheet } from "../state/printing";
import { typedInputs } from "../state/typed";
import type { Section, Sheet } from "./section";

const STEPS_IN_A_PAGE = 26;

export const inputsSection = (content: Case, answer?: Answer): Section => ({
  id: "inputs",
  title: _("Inputs, as typed"),
  facts: typedInputs(content, (place) => answer?.fields[place]?.plain).map(([label, text]) => ({
    label,
    text,
  })),
});

export const workingSection = ({ working }: Pick<Answer, "working">): Section => ({
  id: "working",
  title: pgettext("the steps of a calculation", "Working"),
  isLong: true,
  steps: working,
});

export const assumptionsText = (content: Case, answer?: Answer) =>
  [...(data.assumptions[content.kind] ?? []), answer?.report?.source].join(" ");

export const decimalText = (content: Case, answer?: Answer) =>
  (answer?.decimal ?? content.decimal) === ","
    ? _("This sheet uses a decimal comma.")
    : _("This sheet uses a decimal point.");

/** The verdict gives the range. */
export const checkedFigures = (answer?: Answer) =>
  answer?.report?.verdict?.figures.filter(({ key }) => !/error_(low|high)/.test(key)) ?? [];

export const exhibitSection = (drawn: Drawn, height?: number): Section => ({
  id: drawn.id,
  label: drawn.title,
  isHalf: drawn.type === "plot" || (drawn.type === "table" && drawn.columns.length <= 3),
  drawn: [drawn],
  height,
});

export function generalSheet(content: Case, answer?: Answer, exhibits?: ComponentChildren): Sheet {
  const report = answer?.report;
  const hasRows = Boolean(content.sections || content.links);
  const isDense = content.kind === "pipe" && (answer?.working.length ?? 0) > STEPS_IN_A_PAGE;
  const drawn = [...Object.values(answer?.charts ?? {}), ...alsoOnSheet.values()];
  // The working of a long line stops short, so it may not hold every basis.
  const bases = hasRows ? new Set(Object.values(report?.notes ?? {})) : [];
  const inputs: Section = {
    ...inputsSection(content, answer),
    isHalf: !hasRows,
    lines: [report?.method, decimalText(content, answer), ...bases],
  };
  const warnings = answer ? listedWarnings(answer) : [];
  const isClear = answer?.status === "ok" && !answer.warnings.length;
  const hasRemarks = isClear || warnings.length || report?.advice || report?.verdict;
  const sections: (Section | false | undefined | null | 0 | "")[] = [
    { outcome: answer },
    !content.links && inputs,
    {
      title: _("Results"),
      isHalf: true,
      headline: report?.headline,
      isOneAnswer: report?.is_one_answer,
      lead: [
        answer ? "" : _("There is no answer yet. Wait for it to appear, and print again."),
        answer && answer.status !== "ok" ? statusText(answer) : "",
        report?.finding,
      ],
      figures: [...(report?.figures ?? []), ...checkedFigures(answer)],
    },
    hasRemarks && {
      title: _("Check and warnings"),
      isHalf: true,
      verdict: report?.verdict ?? undefined,
      warnings,
      lines: [report?.advice, isClear ? _("No warnings.") : ""],
    },
    ...drawn.map((each) => each && exhibitSection(each, isDense ? 190 : undefined)),
    Boolean(exhibits) && { isHalf: true, children: exhibits },
    Boolean(content.links) && inputs,
    answer?.working.length && workingSection(answer),
    { title: _("Assumptions"), lines: [assumptionsText(content, answer)] },
  ];
  return {
    content,
    sections: sections.filter((each): each is Section => Boolean(each)),
    isUnfinished: Boolean(report?.headway),
    isDense,
    isOfFile: Boolean(exhibits),
  };
}
