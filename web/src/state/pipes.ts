// A C or roughness that the user did not type, and a material picked earlier, give way to a pipe of another material.
import type { Case } from "../replies";
import { fieldOf, listAt, partOf, textAt, textIn, valueIn } from "./case";
import { isFromExample } from "./examples";
import { forget, type Note, type Noted, notesOn, putBack, type Rule, setAside, withTyped } from "./memo";

const MATERIAL_FIELDS = ["material", "age", "c_source"];

/** The part's C and material will not come back with Hazen-Williams. */
export const forgetSetAsideC = (noted: Noted, part: string) =>
  ["c", ...MATERIAL_FIELDS].reduce((each, name) => forget(each, "method", part + name), noted);

/** What Python has said that each name is made of. */
const materials = new Map<string, string>();

export const materialOf = (text: string) => materials.get(text);

export function learnMaterials(content: Case, madeOf: Record<string, string>): void {
  for (const [place, material] of Object.entries(madeOf)) materials.set(textIn(content, place), material);
}

/** A diameter that names a pipe wins over a series beside it. */
export function pipeText(content: Case, part: string): string {
  const diameter = textIn(content, `${part}diameter`);
  return materials.has(diameter) ? diameter : textIn(content, `${part}series`) || diameter;
}

/** A pipe that is chosen is noted with the one before it, until Python has said what it is made of. */
export const notePipe: Rule = (after, { before, places, isRunOn }) => {
  if (places.some((place) => fieldOf(place) === "material")) return forget(after, "pipe");
  const chosen = places.filter((place) => ["series", "diameter"].includes(fieldOf(place)));
  const waiting = notesOn(before, "pipe");
  const notes = chosen.map((place): Note => {
    const typed = waiting.find((note) => partOf(note.place) === partOf(place))?.typed;
    const value = valueIn(after.case, place);
    return { about: "pipe", place, value, typed: typed ?? pipeText(before.case, partOf(place)) };
  });
  const others = after.memo.filter((note) => note.about !== "pipe" || !chosen.includes(note.place));
  const noted = { case: after.case, memo: [...others, ...notes] };
  return isRunOn ? noted : forget(noted, "gave-way");
};

const hasOffers = (content: Case) =>
  Boolean(textAt(content, "series")) ||
  listAt(content, ["series"]).length > 0 ||
  listAt(content, ["sizes"]).some((size) => textAt(size, "diameter"));

/**
 * A “?” as a system pipe's diameter asks for its size, so the one that was picked goes.
 * Its series would narrow the search, so that stays only if the case offers nothing else.
 */
export const askForSize: Rule = (after, { field = "" }) => {
  const isAsked = /^links\[\d+\]\.diameter$/.test(field) && textIn(after.case, field).trim() === "?";
  if (!isAsked) return after;
  const outdated = hasOffers(after.case) ? ["nominal", "series"] : ["nominal"];
  return withTyped(after, Object.fromEntries(outdated.map((name) => [partOf(field) + name, undefined])));
};

function giveWay(noted: Noted, part: string, madeOf: Record<string, string>, material: string): Noted {
  const has = (name: string) => Boolean(textIn(noted.case, part + name));
  const coefficients = ["c", "roughness"].filter((name) => isFromExample(noted, part + name));
  const isOtherMaterial = has("material") && madeOf[`${part}material`] !== material;
  const names = [...coefficients, ...(isOtherMaterial ? MATERIAL_FIELDS : [])];
  const values = Object.fromEntries(names.map((name) => [part + name, undefined]));
  if (!names.length) return noted;
  // Whichever of C and roughness goes, the method must stay.
  const method = textIn(noted.case, "method");
  if (!coefficients.includes("roughness")) {
    const isForCheck = has("roughness") && coefficients.includes("c") && !method;
    return setAside(noted, "gave-way", { ...values, ...(isForCheck && { method: "hazen-williams" }) });
  }
  const next = setAside(noted, "gave-way", {
    ...values,
    ...(!has("c") && !method && { method: "darcy-weisbach" }),
  });
  // What that roughness stood for goes with it.
  return forgetSetAsideC(next, part);
}

/** A name that is being typed passes through others, so each key starts again from what there was before it. */
export function settlePipes(noted: Noted, madeOf: Record<string, string>): Noted {
  let next = putBack(forget(noted, "pipe"), "gave-way");
  const restored = Object.fromEntries(
    notesOn(noted, "gave-way").map(({ place, typed }) => [place, materialOf(String(typed)) ?? ""]),
  );
  for (const { place, typed } of notesOn(noted, "pipe")) {
    const part = partOf(place);
    const material = madeOf[`${part}diameter`] ?? madeOf[`${part}series`];
    if (material && material !== materialOf(String(typed)))
      next = giveWay(next, part, { ...restored, ...madeOf }, material);
  }
  return next;
}
