// Changes to several fields, or to a list, as one step.

import type { Value } from "../../replies";
import { listAt, nameOf, type Path, pathOf, withValue } from "../../state/case";
import { _ } from "../../state/language";
import { announce } from "../../state/messages";
import { current, edit } from "../../state/session";
import { focusOn, keepFocusNear } from "./focus";

/** Each name is a path under `within`. `field` groups a run of these into one step of history. */
export function setAll(within: Path, values: Record<string, Value | undefined>, field?: string): void {
  edit(
    Object.entries(values).reduce(
      (next, [name, value]) => withValue(next, [...within, ...pathOf(name)], value),
      current.value,
    ),
    field,
  );
}

export function changeList(path: Path, change: (items: Value[]) => Value[]): void {
  const items = change(listAt(current.value, path));
  edit(withValue(current.value, path, items.length ? items : undefined));
}

export function addItem(path: Path, item: Value, { isFocused = true } = {}): void {
  const name = nameOf([...path, listAt(current.value, path).length]);
  changeList(path, (items) => [...items, item]);
  if (isFocused) focusOn(`input[type=text][name^="${name}"]`);
}

export function removeItem(path: Path, index: number): void {
  const before = current.value;
  keepFocusNear();
  changeList(path, (items) => items.filter((_item, at) => at !== index));
  announce(_("Removed."), { label: _("Undo"), run: () => edit(before) });
}
