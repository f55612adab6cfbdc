// A valve's setting is a pressure, a flow or nothing, by its type. One that no longer suits waits until it does.
import { pathOf, textIn, valueIn, withValue } from "./case";
import { forget, type Note, type Rule, type Topic } from "./memo";

export const REDUCING = "pressure-reducing";
export const TANK = "break-pressure";

const SETTINGS = new Map<string, Topic>([
  [REDUCING, "pressure-setting"],
  ["pressure-sustaining", "pressure-setting"],
  ["flow-control", "flow-setting"],
]);

export const keepSetting: Rule = (after, { before, field }) => {
  if (!field?.endsWith(".valve.type")) return after;
  const place = field.replace(/type$/, "setting");
  const [oldType, newType] = [textIn(before.case, field), textIn(after.case, field)];
  const [had, needs] = [SETTINGS.get(oldType), SETTINGS.get(newType)];
  const typed = valueIn(before.case, place);
  // Only Python knows the sort of a setting beside any other type, and it says if that is wrong.
  if (!newType || had === needs || (typed && !had)) return after;

  const waiting = before.memo.find((note) => note.about === needs && note.place === place)?.typed;
  const { memo } = [had, needs].reduce(
    (noted, about) => (about ? forget(noted, about, place) : noted),
    after,
  );
  const notes: Note[] = had && typed ? [{ about: had, place, value: waiting, typed }] : [];
  return { case: withValue(after.case, pathOf(place), waiting), memo: [...memo, ...notes] };
};
