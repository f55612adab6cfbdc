// The ways into the sprinkler form, whose own code is fetched on first use, and the design's figures.
import { signal } from "@preact/signals";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { areRowsFixed } from "../../../embed/fixed-rows";
import { BROKEN_OFF } from "../../../engine/protocol";
import { reloadWithWork } from "../../../engine/release";
import { DialogButton } from "../../../parts/dialog";
import { FetchTrouble } from "../../../parts/fetch-trouble";
import { AnswerContext } from "../../../parts/fields/form";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";
import { Facts } from "./facts";
import { PositionsOfRows } from "./positions";

const fetched = signal<typeof import("./form") | undefined>(undefined);

/** `keepsRows` opens it on the basis alone, for rows that it did not write. */
export function Sprinklers(props: { close(): void; keepsRows?: boolean }) {
  const [hasFailed, setFailed] = useState(false);
  useLayoutEffect(() => {
    import("./form").then(
      (module) => (fetched.value = module),
      () => setFailed(true),
    );
  }, []);
  const Form = fetched.value?.SprinklerForm;
  if (Form) return <Form {...props} />;
  if (!hasFailed) return <progress aria-label={_("Sprinkler design")} />;
  // A browser remembers an import that failed until the page is loaded again.
  return (
    <FetchTrouble
      title={_("Part of the calculator could not be fetched.")}
      reason={BROKEN_OFF}
      retry={reloadWithWork}
    />
  );
}

/** It stays while the case is unsolved, since a fault in the form that it keeps can be mended only there. */
export function SprinklerDesign() {
  const facts = useContext(AnswerContext)?.report?.design ?? [];
  const isKept = Boolean(current.value.sprinklers);
  if (!facts.length && !isKept) return null;
  return (
    <section class="card sprinkler-design" aria-label={_("Sprinkler design")}>
      <div class="card-head">
        <h2>{_("Sprinkler design")}</h2>
        {!areRowsFixed() && (
          <DialogButton
            label={isKept ? _("Change the design…") : _("Choose a hazard…")}
            title={_("Sprinkler design")}
            look="quiet"
          >
            {(close) => <Sprinklers close={close} keepsRows={!isKept} />}
          </DialogButton>
        )}
      </div>
      <Facts facts={facts} />
      {facts.length > 0 && <PositionsOfRows />}
    </section>
  );
}
