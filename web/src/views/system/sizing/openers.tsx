// The ways into Choose sizes, whose own code is fetched on first use.
import { signal } from "@preact/signals";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { BROKEN_OFF } from "../../../engine/protocol";
import { reloadWithWork } from "../../../engine/release";
import { Dialog } from "../../../parts/dialog";
import { FetchTrouble } from "../../../parts/fetch-trouble";
import { AnswerContext } from "../../../parts/fields/form";
import { filledIn } from "../../../parts/fields/section";
import { isInside } from "../../../state/case";
import { _, ngettext } from "../../../state/language";
import { toast } from "../../../state/messages";
import { current, opened } from "../../../state/session";
import { priceList, SIZING_FIELDS, seriesOnOffer, sizesItself } from "./fields";

/** It is one dialog for the view, so that it outlasts the button that opened it. */
const wanted = signal<{ startsAtOnce: boolean } | undefined>(undefined);
const shut = () => (wanted.value = undefined);
opened.subscribe(shut);

export function openSizing(startsAtOnce = false): void {
  // It is about the rows, and in the dialog its Undo would seem to be about the sizes.
  toast.value = undefined;
  wanted.value = { startsAtOnce };
}

const fetched = signal<typeof import("./form") | undefined>(undefined);

function Awaited() {
  const [hasFailed, setFailed] = useState(false);
  useLayoutEffect(() => {
    import("./form").then(
      (module) => (fetched.value = module),
      () => setFailed(true),
    );
  }, []);
  if (!hasFailed) return <progress aria-label={_("Choose sizes")} />;
  // A browser remembers an import that failed until the page is loaded again.
  return (
    <FetchTrouble
      title={_("Part of the calculator could not be fetched.")}
      reason={BROKEN_OFF}
      retry={reloadWithWork}
    />
  );
}

export function SizingDialog() {
  useLayoutEffect(() => shut, []);
  const [how, Form] = [wanted.value, fetched.value?.SizingForm];
  if (!how) return null;
  return (
    <Dialog title={_("Choose sizes")} onClose={shut}>
      {(close) => (Form ? <Form {...how} close={close} /> : <Awaited />)}
    </Dialog>
  );
}

export const ChooseSizes = () => (
  <button type="button" aria-haspopup="dialog" onClick={() => openSizing()}>
    {_("Choose sizes…")}
  </button>
);

function heldForSizing(): string[] {
  const [pipes, series] = [priceList().length, seriesOnOffer().length];
  const isLacking = !pipes && !series && sizesItself();
  return [
    isLacking ? _("No pipe series or price list yet") : "",
    pipes ? ngettext("Price list of {count} pipe", "Price list of {count} pipes", pipes) : "",
    series ? ngettext("{count} pipe series available", "{count} pipe series available", series) : "",
    ...filledIn(["split", "size_by"]),
    current.value.energy ? _("Energy") : "",
  ].filter(Boolean);
}

/** A line of the form for the dialog's fields, once the case has any or needs some. */
export function SizingSummary() {
  const error = useContext(AnswerContext)?.errors.find(({ field }) =>
    SIZING_FIELDS.some((name) => isInside(field, name)),
  );
  const summary = error?.reason ?? heldForSizing().join(" · ");
  if (!summary) return null;
  return (
    <div class="section on-offer">
      <button type="button" aria-haspopup="dialog" onClick={() => openSizing()}>
        {_("Available pipes…")}
        <span class={error ? "aside ink-bad" : "aside"}>{summary}</span>
      </button>
    </div>
  );
}
