import type { Signal } from "@preact/signals";
import { Options } from "./fields/row";

interface Props {
  label: string;
  options: readonly (readonly [value: string, label: string])[];
  chosen: Signal<string>;
}

/** A choice about what is shown, which is no part of the case. */
export function Menu({ label, options, chosen }: Props) {
  return (
    <select
      aria-label={label}
      value={chosen.value}
      onChange={({ currentTarget }) => (chosen.value = currentTarget.value)}
    >
      <Options options={options} />
    </select>
  );
}
