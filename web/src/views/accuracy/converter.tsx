import { signal } from "@preact/signals";
import { useContext } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import { FieldInput } from "../../parts/fields/field";
import { AnswerContext, type Scope, ScopeContext, systemOf } from "../../parts/fields/form";
import { Figures } from "../../parts/results/figures";
import { Warnings } from "../../parts/results/warnings";
import { Working } from "../../parts/results/working";
import type { Answer, Case } from "../../replies";
import { textAt, withValue } from "../../state/case";
import { _ } from "../../state/language";
import { current, decimalMark } from "../../state/session";

const OPPOSITES: Record<string, string> = { c: "roughness", roughness: "c" };

/** Unset until the converter is edited. Till then it follows the pipe. */
const edited = signal<Case | undefined>(undefined);

function fromPipe(answer: Answer | undefined): Case {
  const known = (name: string) => {
    const computed = answer?.report?.computed[name];
    return (
      textAt(current.value, name) || (computed ? `${computed} ${answer?.fields[name]?.unit}`.trim() : "")
    );
  };
  const coefficient = known("c") ? "c" : "roughness";
  return {
    kind: "convert",
    decimal: decimalMark.value,
    form: known("form"),
    diameter: known("diameter"),
    [coefficient]: known(coefficient),
  };
}

export function Converter() {
  const pipe = useContext(AnswerContext);
  const content = { ...(edited.value ?? fromPipe(pipe)), units: systemOf(pipe) };
  const { reply: answer } = useReply<Answer>({ op: "answer", case: content, charts: {} });
  const scope: Scope = {
    prefix: "convert.",
    read: () => content,
    write: (next, field) =>
      (edited.value = OPPOSITES[field] ? withValue(next, [OPPOSITES[field]], undefined) : next),
  };
  const figures = [...(answer?.report?.headline ?? []), ...(answer?.report?.figures ?? [])];
  return (
    <section class="card converter" aria-label={_("Converter")}>
      <div class="card-head">
        <h2>{_("Convert between C and roughness")}</h2>
        {edited.value && (
          <button type="button" class="quiet" onClick={() => (edited.value = undefined)}>
            {_("Use my pipe")}
          </button>
        )}
      </div>
      <p class="aside hint">
        {_(
          "Enter C or roughness. The two are equivalent only at the diameter, velocity and temperature given.",
        )}
      </p>
      <div class="halves">
        <div>
          <ScopeContext.Provider value={scope}>
            <AnswerContext.Provider value={answer}>
              {["c", "roughness", "diameter", "velocity", "temperature"].map((name) => (
                <FieldInput key={name} name={name} />
              ))}
            </AnswerContext.Provider>
          </ScopeContext.Provider>
        </div>
        <div class="stack">
          <Figures figures={figures.map((figure) => ({ ...figure, key: scope.prefix + figure.key }))} />
          {answer && !figures.length && !answer.errors.length && <p>{answer.message}</p>}
          {answer && <Warnings warnings={answer.warnings} />}
        </div>
      </div>
      <Working steps={answer?.working ?? []} look="section" />
    </section>
  );
}
