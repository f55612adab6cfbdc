import type { Figure } from "../../replies";
import { shownUnit } from "../../state/units";

/** The colour of each class of hydrant. */
const PAINTS: Record<string, string> = { AA: "blue", A: "green", B: "orange", C: "red" };

export function Value({ figure }: { figure: Figure }) {
  const unit = shownUnit(figure.unit);
  return (
    <span
      class={figure.key === "class" ? `value marking ${PAINTS[figure.exact] ?? ""}` : "value"}
      data-result={figure.key || undefined}
      data-si={figure.key ? figure.si : undefined}
      title={`${figure.exact} ${unit}`}
    >
      <span class="unbroken">{figure.number}</span> <span class="unit">{unit}</span>
    </span>
  );
}

/** One that the form or the verdict has said stays in the page for its hook, unseen. */
export function Figures({ figures, isSaid }: { figures: Figure[]; isSaid?(figure: Figure): boolean }) {
  return (
    <dl class="figures">
      {figures.map((figure) => (
        <div key={figure.key || figure.label} hidden={isSaid?.(figure)}>
          <dt>{figure.label}</dt>
          <dd>
            <Value figure={figure} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
