// Finding a field by its place in a case, and checking that a value has the shape for it.

import type { Field, Fields } from "../replies";
import { isRecord, type Path } from "./case";
import { fieldsOf } from "./data";

const own = (fields: Fields, name: string) => (Object.hasOwn(fields, name) ? fields[name] : undefined);

function child(parent: Field | undefined, step: string | number): Field | undefined {
  if (parent?.type === "list") return parent.item;
  if (parent?.type !== "group") return undefined;
  return typeof step === "number" ? Object.values(parent.fields)[step] : own(parent.fields, step);
}

export const fieldAt = (kind: string, [first, ...rest]: Path) =>
  rest.reduce(child, own(fieldsOf(kind) ?? {}, String(first)));

/** A place in words: `Section 3, length`. */
export function describePlace(kind: string, path: Path): string {
  const words = path.flatMap((step, index) => {
    const field = fieldAt(kind, path.slice(0, index + 1));
    if (field?.type === "list" && index + 1 < path.length) return [];
    const isItem = fieldAt(kind, path.slice(0, index))?.type === "list";
    return isItem ? `${field?.label} ${Number(step) + 1}` : (field?.label ?? String(step));
  });
  return words
    .map((word, index) => (index && word.length > 2 ? word.toLowerCase() : word))
    .join(" ")
    .replace(/\b(\w+) \1\b/, "$1")
    .replace(/(\d) /g, "$1, ");
}

export function fits(field: Field | undefined, value: unknown): boolean {
  if (!field) return false;
  if (value === null || value === "") return true;
  if (field.type === "flag") return typeof value === "boolean" || typeof value === "string";
  if (field.type !== "list" && field.type !== "group")
    return typeof value === "string" || typeof value === "number";
  if (field.type === "list" || field.isPositional)
    return Array.isArray(value) && value.every((item, index) => fits(child(field, index), item));
  return isRecord(value) && Object.entries(value).every(([name, item]) => fits(child(field, name), item));
}

export const holdsField = (fields: Fields, name: string): boolean =>
  Object.values(fields).some(function holds(field): boolean {
    return (
      field.name === name ||
      (field.type === "list" ? holds(field.item) : field.type === "group" && holdsField(field.fields, name))
    );
  });
