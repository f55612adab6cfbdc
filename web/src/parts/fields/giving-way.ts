import { useLayoutEffect } from "preact/hooks";
import { answerOnScreen } from "../../engine/use-answer";
import type { Answer } from "../../replies";
import { partOf, sameValue, textIn } from "../../state/case";
import { _ } from "../../state/language";
import { type Noted, notesOn } from "../../state/memo";
import { toast } from "../../state/messages";
import { learnMaterials, settlePipes } from "../../state/pipes";
import { amend, offerUndo, work } from "../../state/session";

const GAVE_WAY = _("The C or roughness now comes from the pipe that you chose.");

/** A typed rating wins over the catalogue's, so that of the pipe before could pass a weaker one. */
function onKeptRating(noted: Noted, madeOf: Record<string, string>): string {
  const [rating] = notesOn(noted, "pipe")
    .filter(({ place, value, typed }) => madeOf[place] && value !== typed)
    .map(({ place }) => textIn(noted.case, `${partOf(place)}rating`));
  return rating ? _("The pressure rating is still {rating}. Check that it suits this pipe.", { rating }) : "";
}

/** Only Python knows what a pipe is made of, so its C follows the answer, as a part of the step that chose it. */
export function useGivingWay(shown: Answer | undefined): void {
  useLayoutEffect(() => {
    const before = work.peek();
    const madeOf = answerOnScreen(before.case)?.madeOf;
    if (!madeOf) return;
    learnMaterials(before.case, madeOf);
    if (!notesOn(before, "pipe").length) return;
    const next = settlePipes(before, madeOf);
    const isSame = sameValue(next.case, before.case);
    amend(isSame ? { ...next, case: before.case } : next);
    const onRating = onKeptRating(before, madeOf);
    if (!isSame && notesOn(next, "gave-way").length) offerUndo(`${GAVE_WAY} ${onRating}`.trim());
    else if (onRating) offerUndo(onRating);
    else if (!isSame && toast.peek()?.text.startsWith(GAVE_WAY)) toast.value = undefined;
  }, [shown]);
}
