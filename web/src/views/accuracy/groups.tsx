import { signal } from "@preact/signals";
import { Switch } from "../../parts/switch";
import { goTo, view } from "../../state/session";

const NAMES = ["This pipe", "Methods", "Classics", "Liou 1998", "Measured"] as const;
export const group = signal<Exclude<(typeof NAMES)[number], "Measured">>("This pipe");

/** Measurements are a case of their own, so that group has its own link. */
export const Groups = () => (
  <Switch
    label="Charts"
    options={NAMES.map((name) => [name, name] as const)}
    value={view.value === "fit" ? "Measured" : group.value}
    onChange={(next) => {
      if (next !== "Measured") group.value = next;
      const wanted = next === "Measured" ? "fit" : "accuracy";
      if (wanted !== view.value) goTo(wanted);
    }}
  />
);
