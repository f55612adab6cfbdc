import type { Figure } from "../../replies";

export function Value({ figure }: { figure: Figure }) {
  return (
    <span
      class={figure.key === "class" ? `value marking ${figure.unit}` : "value"}
      data-result={figure.key || undefined}
      data-si={figure.key ? figure.si : undefined}
      title={`${figure.exact} ${figure.unit}`}
    >
      {figure.number} <span class="unit">{figure.unit}</span>
    </span>
  );
}

export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl class="figures">
      {figures.map((figure) => (
        <div key={figure.key || figure.label}>
          <dt>{figure.label}</dt>
          <dd>
            <Value figure={figure} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
