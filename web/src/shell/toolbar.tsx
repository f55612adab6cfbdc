import type { ComponentChildren } from "preact";
import { Snippet } from "../embed/snippet";
import { saveAsFile } from "../engine/files";
import { printWhenDrawn } from "../parts/charts/waiting-print";
import { DialogButton } from "../parts/dialog";
import { opensFirst } from "../parts/menu";
import { SheetButton } from "../sheet/button";
import { isDesign } from "../sheet/preparing";
import { textAt } from "../state/case";
import { data } from "../state/data";
import { isEmbedded } from "../state/embedding";
import { _, pgettext } from "../state/language";
import { fitsInLink } from "../state/link";
import { locale } from "../state/locale";
import { problem } from "../state/messages";
import { blankCase, current, linkToCase, openCase } from "../state/session";
import { copyText } from "../state/transfer";
import { SaveForm } from "./save-form";
import { SavedCases } from "./saved-cases";
import { UndoButtons } from "./undo";

const TOO_LARGE_FOR_LINK = _("This case is too large for a link. Use Save, or Save as file.");

const isBlank = () =>
  Object.keys(current.value).every((name) => ["kind", "units", "decimal", "show"].includes(name));

/** Above a form: ways to start a case. */
export function Starters() {
  const { kind } = current.value;
  const examples = data.examples.filter((each) => each.kind === kind && each.decimal === locale.decimal);
  return (
    <div class="buttons starters">
      <select
        aria-label={_("Examples")}
        value=""
        onKeyDown={opensFirst}
        onChange={({ currentTarget }) => {
          const example = examples[Number(currentTarget.value)];
          currentTarget.value = "";
          if (example) openCase(example);
        }}
      >
        <option value="" disabled>
          {_("Examples")}
        </option>
        {examples.map((example, index) => (
          <option key={index} value={String(index)}>
            {textAt(example, "title")}
          </option>
        ))}
      </select>
      <button type="button" onClick={() => openCase(blankCase(kind))}>
        {pgettext("start a new case", "New")}
      </button>
      <DialogButton label={pgettext("saved cases", "Saved")} title={_("Saved cases")}>
        {(close) => <SavedCases close={close} />}
      </DialogButton>
      <UndoButtons />
    </div>
  );
}

const LONGEST_SAFE_LINK = 30_000;

/** Passes on the link to the case, or says why there is none. */
function withLink(pass: (link: string) => void): void {
  if (fitsInLink(current.value)) pass(linkToCase());
  else problem.value = TOO_LARGE_FOR_LINK;
}

function copyLink(link: string): void {
  const isSafe = link.length <= LONGEST_SAFE_LINK;
  copyText(
    link,
    isSafe ? _("Link copied.") : _("Link copied. Email may cut a link this long, so a file is safer."),
  );
}

/** Under the answer: ways to keep and pass on a case. */
export function Actions() {
  if (isEmbedded || isBlank()) return null;
  return (
    <div class="buttons actions">
      <DialogButton label={_("Save")} title={_("Save this case")}>
        {(close) => <SaveForm close={close} />}
      </DialogButton>
      <button type="button" onClick={() => withLink(copyLink)}>
        {_("Copy link")}
      </button>
      <button type="button" onClick={() => printWhenDrawn()}>
        {_("Print")}
      </button>
      {isDesign(current.value) && <SheetButton />}
      {"share" in navigator && (
        <button
          type="button"
          onClick={() => withLink((url) => navigator.share({ url }).catch(() => "cancelled"))}
        >
          {_("Share")}
        </button>
      )}
    </div>
  );
}

/** At the foot: the rarer ways. */
export function Exports({ children }: { children?: ComponentChildren }) {
  if (isEmbedded || isBlank()) return null;
  return (
    <div class={children ? "buttons actions" : "buttons actions short"}>
      <button type="button" onClick={() => saveAsFile(current.value)}>
        {_("Save as file")}
      </button>
      <DialogButton label={_("Embed")} title={_("Embed this case")}>
        {() => (fitsInLink(current.value) ? <Snippet /> : <p>{TOO_LARGE_FOR_LINK}</p>)}
      </DialogButton>
      {!isDesign(current.value) && <SheetButton />}
      {children}
    </div>
  );
}
