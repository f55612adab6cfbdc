// Changes that write values another way. Only Python reads numbers and units, so it does the writing.
import { ask } from "../../engine/client";
import { whileRewriting } from "../../engine/readiness";
import type { Case, Rewritten } from "../../replies";
import { valueIn, withValues } from "../../state/case";
import { _ } from "../../state/language";
import { holdsIn, type Note, notesOn } from "../../state/memo";
import { problem } from "../../state/messages";
import { amend, editNoted, offerUndo, work } from "../../state/session";

/** The values stay the same, and so do those that are set aside. */
export const changeDecimalMark = (mark: string) => whileRewriting(() => rewriteWithMark(mark));

async function rewriteWithMark(mark: string): Promise<void> {
  const before = work.peek();
  const notes = before.memo.filter((note) => holdsIn(before.case, note));
  const aside = Object.fromEntries(
    notes.filter((note) => note.typed).map((note) => [note.place, note.typed]),
  );
  const rewrite = (content: Case) => ask<Rewritten>({ op: "decimal", case: content, mark });
  try {
    const [now, then] = await Promise.all([rewrite(before.case), rewrite(withValues(before.case, aside))]);
    if (work.peek().origin !== before.origin) return;
    if (work.peek().case !== before.case) return rewriteWithMark(mark);
    const next = withValues(before.case, { ...now.texts, decimal: mark });
    const earlier = withValues(withValues(before.case, aside), then.texts);
    const memo = notes.map((note) => ({
      ...note,
      value: valueIn(next, note.place),
      typed: note.typed && valueIn(earlier, note.place),
    }));
    editNoted({ case: next, memo });
    if (now.note) offerUndo(now.note);
  } catch (error) {
    problem.value = _("The decimal mark was not changed. ({reason})", { reason: (error as Error).message });
  }
}

/** When a unit is chosen or typed in one field, the example's values of that sort are converted, ready to be typed over. */
export const convertExample = (place: string, unit?: string) =>
  whileRewriting(() => rewriteExample(place, unit));

async function rewriteExample(place: string, unit?: string): Promise<void> {
  const before = work.peek();
  const places = notesOn(before, "example").map((note) => note.place);
  if (!places.length) return;
  const { texts } = await ask<Rewritten>({ op: "unit", case: before.case, place, places, unit }).catch(
    (): Rewritten => ({ texts: {} }),
  );
  const now = work.peek();
  const isBeingTyped = (note: Note) => document.activeElement?.getAttribute("name") === note.place;
  const converted = notesOn(now, "example").filter(
    (note) => texts[note.place] && holdsIn(before.case, note) && !isBeingTyped(note),
  );
  if (now.origin !== before.origin || now.case.decimal !== before.case.decimal || !converted.length) return;
  amend({
    case: withValues(now.case, Object.fromEntries(converted.map((note) => [note.place, texts[note.place]]))),
    memo: now.memo.map((note) => (converted.includes(note) ? { ...note, value: texts[note.place] } : note)),
  });
}
