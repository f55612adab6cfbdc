// Which pipes are to be sized. That is no part of the case, so the memo keeps what differs from the usual choice.
import type { Value } from "../../../replies";
import { flagAt, listAt, textAt, valueAt } from "../../../state/case";
import { forget, type Note, type Noted, notesOn, withTyped } from "../../../state/memo";
import { editNoted, work } from "../../../state/session";
import { nameIn, rowsOf } from "../editing";
import { isToBeSized, sizesItself } from "./fields";

export interface Pipe {
  index: number;
  link: Value;
  /** No two have the same. */
  name: string;
  isTicked: boolean;
  isLaid: boolean;
  /** Among the pipes to size. One that is marked as laid in the dialog stays there, so that nothing moves. */
  isListed: boolean;
}

/** A note goes with its row. A new row copies notes too, but has another end, so these do not hold in it. */
const placeOf = (index: number) => `links[${index}].to`;

const noteOn = ({ index, link }: Pipe, about: Note["about"]): Note => ({
  about,
  place: placeOf(index),
  value: valueAt(link, ["to"]),
});

function isPipe(link: Value): boolean {
  if (valueAt(link, ["pump"]) || valueAt(link, ["valve"])) return false;
  const hasLength = Boolean(textAt(link, "length")) || listAt(link, ["profile"]).length > 0;
  return isToBeSized(link) || hasLength;
}

function nameOf(link: Value): string {
  const ends = ["from", "to"].map((end) => nameIn(link, end) || "…").join(" → ");
  return [ends, nameIn(link, "label")].filter(Boolean).join(" · ");
}

/** Those with a “?” are always ticked. Unless there are any, all that are not laid start ticked. */
export function allPipes(): Pipe[] {
  const placesOf = (about: Note["about"]) => new Set(notesOn(work.value, about).map(({ place }) => place));
  const [toSize, toKeep, hasUnknown] = [placesOf("to-size"), placesOf("to-keep"), sizesItself()];
  const seen = new Map<string, number>();
  return rowsOf("links").flatMap((link, index) => {
    if (!isPipe(link)) return [];
    const name = nameOf(link);
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    const isChosen = hasUnknown ? toSize.has(placeOf(index)) : !toKeep.has(placeOf(index));
    const isLaid = flagAt(link, "existing") && !isToBeSized(link);
    return {
      index,
      link,
      name: count > 1 ? `${name} (${count})` : name,
      isTicked: (isChosen && !isLaid) || isToBeSized(link),
      isLaid,
      isListed: !isLaid || toKeep.has(placeOf(index)),
    };
  });
}

function withTicks({ case: content, memo }: Noted, pipes: Pipe[], isTicked: boolean): Noted {
  const places = new Set(pipes.map(({ index }) => placeOf(index)));
  const isReplaced = ({ about, place }: Note) => ["to-size", "to-keep"].includes(about) && places.has(place);
  const notes = pipes.map((pipe) => noteOn(pipe, isTicked ? "to-size" : "to-keep"));
  return { case: content, memo: [...memo.filter((note) => !isReplaced(note)), ...notes] };
}

export function tickPipes(pipes: Pipe[], isTicked: boolean): void {
  editNoted(withTicks(work.peek(), pipes, isTicked));
}

/** Either way they are still kept. */
export function markLaid(pipes: Pipe[], isLaid: boolean): void {
  const flags = pipes.map(({ index }) => [`links[${index}].existing`, isLaid || undefined]);
  editNoted(withTicks(withTyped(work.peek(), Object.fromEntries(flags)), pipes, false));
}

/** Once the sizes are written no “?” is left, and the pipes that were kept must still be kept next time. */
export function withSameTicks(noted: Noted, pipes: Pipe[]): Noted {
  const { memo } = forget(forget(noted, "to-size"), "to-keep");
  const kept = pipes.filter(({ isTicked }) => !isTicked).map((pipe) => noteOn(pipe, "to-keep"));
  return { case: noted.case, memo: [...memo, ...kept] };
}
