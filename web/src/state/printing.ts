import type { Drawn } from "../replies";

/** A table to print in place of the case. It is set until the user next touches the page. */
export let alone: Drawn | undefined;

export function printAlone(drawn: Drawn): void {
  alone = drawn;
  for (const type of ["pointerdown", "keydown"])
    addEventListener(type, () => (alone = undefined), { once: true, capture: true });
  print();
}
