// A sheet is an ordered list of named sections. The same list gives the printed pages and the workbook.
import type { ComponentChildren } from "preact";
import type { Answer, Case, Drawn, Fact, Figure, Notice, Step, Verdict } from "../replies";
import { textAt } from "../state/case";
import { data } from "../state/data";
import { dateText } from "../state/dates";
import { _, pgettext } from "../state/language";
import { isView, VIEWS } from "../state/views";

/** What the page states itself has no figure. */
export type Stated = Omit<Fact, "figure"> & Partial<Fact>;

/** Its parts are printed in this order. */
export interface Section {
  /** What the user's choice of it is remembered under. One with no id is always printed. */
  id?: string;
  title?: string;
  /** For the choice, if not its title. A chart or table has its own title, so its section needs none. */
  label?: string;
  isOffByDefault?: boolean;
  /** Those in a row that are each half the page's width are set in two columns. */
  isHalf?: boolean;
  isOnPageOne?: boolean;
  /** In the workbook, a long list gets a worksheet of its own. */
  isLong?: boolean;

  /** Whether the design works. */
  outcome?: Answer;
  headline?: Figure[];
  /** Whether the headline is one thing in several units. */
  isOneAnswer?: boolean;
  lead?: (string | undefined)[];
  verdict?: Verdict;
  facts?: Stated[];
  figures?: Figure[];
  warnings?: Notice[];
  steps?: Step[];
  drawn?: Drawn[];
  /** Of a chart, in pixels. */
  height?: number;
  lines?: (string | undefined)[];
  /** On paper only. */
  children?: ComponentChildren;
}

/** A choice that adds to sections, and is none itself. */
export interface Extra {
  id: string;
  label: string;
}

export interface Sheet {
  content: Case;
  sections: Section[];
  extras?: Extra[];
  isUnfinished?: boolean;
  /** Why a design has only the plain sheet of its answer. */
  fault?: string;
  /** In small type, so that one pipe with many fittings still fits one page. */
  isDense?: boolean;
  /** A link cannot reopen a file. */
  isOfFile?: boolean;
}

export const titleOf = (content: Case) =>
  textAt(content, "title") ||
  _("Calculation: {view}", { view: isView(content.kind) ? VIEWS[content.kind].label : content.kind });

export const signaturesOf = (content: Case): Stated[] =>
  Object.entries({
    project: _("Project"),
    author: _("Author"),
    date: _("Date"),
    checked: pgettext("beside the checker's signature", "Checked"),
  }).map(([name, label]) => ({ label, text: textAt(content, name) }));

/** What a reader must know before all else, if the sheet is not whole. */
export function stampOf({ isUnfinished, fault }: Sheet): string {
  if (isUnfinished)
    return _("Unfinished: the calculation is still running. Wait until it ends, and print again.");
  if (fault === undefined) return "";
  return _(
    "The full sheet could not be prepared, so this is a simplified one. Reload the page, and print again. ({reason})",
    {
      reason: fault,
    },
  );
}

export const imprintText = () =>
  _("Computed by headloss {version}, and printed on {date}.", {
    version: data.version,
    date: dateText(new Date(), { dateStyle: "long" }),
  });
