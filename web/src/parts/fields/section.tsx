import type { ComponentChildren } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { isInside, nameOf, type Path, textAt } from "../../state/case";
import { fieldAt } from "../../state/schema";
import { current } from "../../state/session";
import { shownUnit } from "../../state/units";
import { FieldInput } from "./field";
import { AnswerContext } from "./form";

interface Props {
  title: string;
  names: string[];
  within?: Path;
  /** In place of the list of what is filled in. */
  summary?: string;
  startsOpen?: boolean;
  children?: ComponentChildren;
}

/** Fields folded away. Its heading shows whatever is filled in, and an error unfolds it. */
export function Section({
  title,
  names,
  within = [],
  summary = filledIn(names, within).join(" · "),
  startsOpen,
  children,
}: Props) {
  const details = useRef<HTMLDetailsElement>(null);
  const hasError = useContext(AnswerContext)?.errors.some(({ field }) =>
    names.some((name) => isInside(field, nameOf([...within, name]))),
  );
  useLayoutEffect(() => {
    if (hasError && details.current) details.current.open = true;
  }, [hasError]);
  useLayoutEffect(() => {
    if (startsOpen && details.current) details.current.open = true;
  }, []);
  // Chromium's autofill studies every field of the form again at each key, so folded ones belong to none.
  function reassign() {
    for (const control of details.current?.querySelectorAll("input, select, textarea") ?? []) {
      if (!control.closest("details:not([open])")) control.removeAttribute("form");
      else if (!control.hasAttribute("form")) control.setAttribute("form", "none");
    }
  }
  useLayoutEffect(reassign);
  return (
    <details class="section" ref={details} onToggle={reassign}>
      <summary>
        <span>
          {title} {summary && <span class="aside">{summary}</span>}
        </span>
      </summary>
      {children ?? names.map((name) => <FieldInput key={name} name={name} within={within} showHelp />)}
    </details>
  );
}

export function optionName(path: Path, id: string): string {
  const field = fieldAt(current.value.kind, path);
  return (field?.type === "choice" && field.options.find(([option]) => option === id)?.[1]) || id;
}

export function filledIn(names: string[], within: Path = []): string[] {
  return names.flatMap((name) => {
    const path = [...within, name];
    const [field, value] = [fieldAt(current.value.kind, path), textAt(current.value, ...path)];
    if (!field || !value) return [];
    if (field.type === "flag") return value === "true" ? [field.label] : [];
    if (field.type === "choice") return [optionName(path, value)];
    return [field.type === "quantity" ? `${field.label} ${shownUnit(value)}` : value.slice(0, 60)];
  });
}
