// An example's values are not the user's.
import type { Case } from "../replies";
import { isInput, leavesOf, nameOf, type Path, textAt } from "./case";
import { data } from "./data";
import { differences } from "./differences";
import { FORMER_TITLE, isFormerText } from "./former-examples";
import { type Note, type Noted, notesOn, type Rule, withTyped } from "./memo";

const WORDS = ["title", "notes"];

const differInInputs = (one: Case, other: Case) => differences(one, other).some(isInput);

/** A change of the decimal mark writes the same inputs another way. */
export const hasOtherInputs = (before: Case, after: Case) =>
  before.decimal === after.decimal && differInInputs(before, after);

/** Marks what a case has from an example: all of it, or else perhaps its title and notes. */
export function exampleNotes(content: Case): Note[] {
  const examples = [...data.openings, ...data.examples];
  const whole = examples.filter((each) => each.kind === content.kind && !differInInputs(each, content));
  // Former notes do not tell which example they were of.
  const described = isFormerText(textAt(content, "notes"))
    ? examples
    : examples.filter((each) => each.notes && each.notes === content.notes);
  const isOfExample = (name: string) => {
    const text = textAt(content, name);
    if (name === "title" && whole.length && FORMER_TITLE.test(text)) return true;
    return [...whole, ...described].some((each) => textAt(each, name) === text || isFormerText(text));
  };
  const isBorrowed = (path: Path) =>
    isInput(path) ? whole.length > 0 : WORDS.includes(nameOf(path)) && isOfExample(nameOf(path));
  if (!whole.length && !described.length) return [];
  return leavesOf(content)
    .filter(([path, value]) => value !== "?" && isBorrowed(path))
    .map(([path, value]) => ({ about: "example", place: nameOf(path), value }));
}

export const isFromExample = (noted: Noted, place: string) => notesOn(noted, "example", place).length > 0;

export const withoutExampleWords = (noted: Noted) =>
  withTyped(
    noted,
    Object.fromEntries(WORDS.filter((name) => isFromExample(noted, name)).map((name) => [name, undefined])),
  );

/** Its title and notes describe its own figures, so they go with the first change to those. */
export const leaveExample: Rule = (after, { before }) => {
  const hasWords = WORDS.some((name) => isFromExample(after, name));
  return hasWords && hasOtherInputs(before.case, after.case) ? withoutExampleWords(after) : after;
};
