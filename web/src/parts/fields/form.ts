import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Answer, Case, System, Value } from "../../replies";
import { nameOf, type Path, textAt, withValue } from "../../state/case";
import { current, edit, preferredUnits } from "../../state/session";

export const AnswerContext = createContext<Answer | undefined>(undefined);

/** The field that the user changed last, which a remedy should leave alone. */
export const lastEdited = { name: "" };

/** The case that fields read and change. A side calculation has one of its own, and a prefix for its names. */
export interface Scope {
  read(): Case;
  write(next: Case, field: string): void;
  prefix: string;
}

export const ScopeContext = createContext<Scope>({ read: () => current.value, write: edit, prefix: "" });

export function systemOf(answer: Answer | undefined): System {
  const chosen = textAt(current.value, "units");
  return chosen === "us" || chosen === "si" ? chosen : (answer?.units ?? preferredUnits.value);
}

export function useField(path: Path) {
  const answer = useContext(AnswerContext);
  const scope = useContext(ScopeContext);
  const [key, content] = [nameOf(path), scope.read()];
  return {
    answer,
    content,
    key,
    name: scope.prefix + key,
    id: `field-${scope.prefix}${key}`,
    value: textAt(content, ...path),
    /** The id that Python took the value for, or that a blank implies. */
    taken: answer?.fields[key]?.taken,
    error: answer?.errors.find((each) => each.field === key)?.reason,
    set(value: Value | undefined, from = scope.read()) {
      lastEdited.name = key;
      scope.write(withValue(from, path, value), key);
    },
  };
}
