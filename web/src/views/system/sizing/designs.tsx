// What the search found: the cost of each design, and all about the one that is picked.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../../../parts/icon";
import { Figures, Value } from "../../../parts/results/figures";
import { Prose } from "../../../parts/results/prose";
import type { Design } from "../../../replies";
import { textAt } from "../../../state/case";
import { _ } from "../../../state/language";
import { current } from "../../../state/session";
import { Changes } from "./changes";

function Cost({ design: { title, figures } }: { design: Design }) {
  const [cost] = figures;
  return (
    <>
      <span>{title}</span>
      <strong>{cost ? <Value figure={cost} /> : _("No sizes pass")}</strong>
      {cost && <span class="aside">{cost.label}</span>}
    </>
  );
}

function Choices({ designs, picked, pick }: { designs: Design[]; picked: Design; pick(id: string): void }) {
  return (
    <div class="opinions">
      {designs.map((design) => (
        <button
          key={design.id}
          type="button"
          class="cost"
          data-design={design.id}
          aria-pressed={design === picked}
          onClick={() => pick(design.id)}
        >
          <Cost design={design} />
        </button>
      ))}
    </div>
  );
}

const Sentences = ({ texts }: { texts: string[] }) => (
  <>
    {texts.map((text) => (
      <p key={text}>
        <Prose text={text} />
      </p>
    ))}
  </>
);

function Findings({ design }: { design: Design }) {
  if (design.case) return <Sentences texts={design.findings} />;
  return (
    <div class="callout unsafe">
      <Icon name="cross" />
      <div>
        <Sentences texts={design.findings} />
      </div>
    </div>
  );
}

function Cautions({ warnings }: { warnings: string[] }) {
  if (!warnings.length) return null;
  return (
    <ul class="warnings" aria-label={_("Warnings")}>
      {warnings.map((warning) => (
        <li key={warning}>
          <Icon name="warning" />
          <span>
            <Prose text={warning} />
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Designs({ designs, accept }: { designs: Design[]; accept(design: Design): void }) {
  const holder = useRef<HTMLElement>(null);
  const [picked, pick] = useState(textAt(current.value, "size_by"));
  const design = designs.find(({ id }) => id === picked) ?? designs[0];
  useLayoutEffect(() => {
    holder.current?.focus({ preventScroll: true });
    holder.current?.scrollIntoView({ block: "start" });
  }, []);
  if (!design) return null;
  const { figures, warnings, changes } = design;
  return (
    <section ref={holder} class="stack designs" tabIndex={-1} aria-label={_("Sizes found")}>
      {designs.length > 1 && <Choices designs={designs} picked={design} pick={pick} />}
      {designs.length === 1 && design.case && (
        <div class="cost" data-design={design.id}>
          <Cost design={design} />
        </div>
      )}
      <Findings design={design} />
      <Cautions warnings={warnings} />
      {figures.length > 1 && <Figures figures={figures.slice(1)} />}
      {design.case && (
        <button type="button" class="primary" onClick={() => accept(design)}>
          {_("Accept these sizes")}
        </button>
      )}
      {changes && changes.rows.length > 0 && <Changes table={changes} />}
    </section>
  );
}
