// What else follows from a change to a case, in every view and whichever control made it.
import { hasOtherInputs, leaveExample } from "./examples";
import { type Change, forget, type Note, type Noted, type Rule } from "./memo";
import { keepCoefficients, keepMethod } from "./methods";
import { followLabel, followName } from "./node-names";
import { askForSize, notePipe } from "./pipes";
import { keepSetting } from "./valves";

/** What the user types is theirs, even if the example had the same. */
const claimTyped: Rule = (after, { field }) => (field ? forget(after, "example", field) : after);

/** Once the line has changed, the value that a “?” replaced is no longer its answer. */
const outdateUnknown: Rule = (after, { before, places }) => {
  const isCurrent = ({ about, place, isOutdated }: Note) =>
    about === "unknown" && !isOutdated && !places.includes(place);
  if (!after.memo.some(isCurrent) || !hasOtherInputs(before.case, after.case)) return after;
  return {
    ...after,
    memo: after.memo.map((note) => (isCurrent(note) ? { ...note, isOutdated: true } : note)),
  };
};

const RULES = [
  keepCoefficients,
  keepMethod,
  claimTyped,
  notePipe,
  askForSize,
  keepSetting,
  followName,
  followLabel,
  outdateUnknown,
  leaveExample,
];

export const followRules = (after: Noted, change: Change) =>
  RULES.reduce((noted, rule) => rule(noted, change), after);
