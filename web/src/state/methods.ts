// Changing the friction method loses no C, and typing a roughness for the check changes no method.
import type { Case } from "../replies";
import { fieldOf, leavesOf, partOf, textIn, type Values, valueIn } from "./case";
import { isFromExample } from "./examples";
import { type Note, type Noted, notesOn, putBack, type Rule, setAside, withTyped } from "./memo";
import { forgetSetAsideC, materialOf, pipeText } from "./pipes";

export const HAZEN_WILLIAMS = "hazen-williams";

/** A button that leaves Hazen-Williams clears each C. They come back with the method, however it is chosen. */
export const keepCoefficients: Rule = (after, { before, places, field }) => {
  const method = textIn(after.case, "method");
  if (method === HAZEN_WILLIAMS) return places.includes("method") ? restoreCoefficients(after) : after;
  const material = places.find((place) => fieldOf(place) === "material" && textIn(after.case, place));
  // A material that is picked meanwhile takes the place of the C, as it does under Hazen-Williams.
  if (material) return forgetSetAsideC(after, partOf(material));
  const clearsC = places.some((place) => fieldOf(place) === "c" && !textIn(after.case, place));
  if (field || !method || !(clearsC || places.includes("method"))) return after;

  const values: Values = Object.fromEntries(places.map((place) => [place, valueIn(after.case, place)]));
  // A roughness that stands for a C which the user did not type is no more theirs than that was.
  const isTyped = (c: string) => textIn(before.case, c) && !isFromExample(before, c);
  const standIns = places
    .filter((place) => fieldOf(place) === "roughness" && values[place] && !isTyped(`${partOf(place)}c`))
    .map((place): Note => ({ about: "example", place, value: values[place] }));
  return setAside({ case: before.case, memo: [...after.memo, ...standIns] }, "method", values);
};

/** Where a table has given a pipe another material or roughness, its old C must not come back. */
export function forgetReplacedCoefficients(before: Case, after: Noted): Noted {
  const isReplaced = ({ about, place }: Note) =>
    about === "method" &&
    partOf(place) !== "" &&
    ["roughness", "material"].some(
      (name) => textIn(before, partOf(place) + name) !== textIn(after.case, partOf(place) + name),
    );
  return { case: after.case, memo: after.memo.filter((note) => !isReplaced(note)) };
}

export function restoreCoefficients(noted: Noted): Noted {
  // If the “?” has moved since, a C that was unknown must not be a second one.
  const hasMoved = !notesOn(noted, "method").some(({ value }) => value === "?");
  const memo = noted.memo.filter(({ about, typed }) => !(hasMoved && about === "method" && typed === "?"));
  const restored = putBack({ ...noted, memo }, "method");
  // A roughness that was typed meanwhile is now for the check.
  const hasRoughness = JSON.stringify(restored.case).includes('"roughness":');
  return hasRoughness ? withTyped(restored, { method: HAZEN_WILLIAMS }) : restored;
}

/** With no method and no C, a roughness means Darcy-Weisbach. One that is only for the check must not. */
export const keepMethod: Rule = (after, { before, places, field }) => {
  const isWater = ["", "water"].includes(textIn(after.case, "liquid"));
  if (textIn(after.case, "method") || !isWater) return after;

  function isForCheck(part: string): boolean {
    const had = (name: string) => Boolean(textIn(before.case, part + name));
    const has = (name: string) => Boolean(textIn(after.case, part + name));
    if (!has("roughness") || has("c")) return false;
    const isCatalogued = has("series") || Boolean(materialOf(pipeText(after.case, part)));
    if (had("c")) return has("material") || isCatalogued;
    // Only a single pipe has its roughness under the heading of the check.
    const isNewlyTyped = field === `${part}roughness` && !had("roughness");
    return isNewlyTyped && (has("material") || (isCatalogued && !part));
  }
  if (!places.map(partOf).some(isForCheck)) return after;
  // The sprinkler form's C is no pipe's.
  const typed = new Set(leavesOf({ ...before.case, sprinklers: "" }).map(([path]) => path.at(-1)));
  const wasDarcy = !typed.has("c") && (typed.has("roughness") || typed.has("friction_factor"));
  return wasDarcy ? after : withTyped(after, { method: HAZEN_WILLIAMS });
};
