// The sprinkler form's fields, in the order in which a designer is given them.
import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { FieldInput } from "../../../parts/fields/field";
import { AnswerContext, ScopeContext, useField } from "../../../parts/fields/form";
import { Row } from "../../../parts/fields/row";
import type { Case } from "../../../replies";
import { textAt, withValues } from "../../../state/case";
import { _ } from "../../../state/language";
import { fieldAt } from "../../../state/schema";

export const OWN_ROWS = "own-rows";
const BASIS = ["design_density", "design_area", "hose_allowance"];
const RARER = ["minimum_flow", "open_lines", "open_heads"];

export const layoutOf = (form: Case) => textAt(form, "layout") || "tree";

/** What is typed for another layout waits in the form, and is no part of this one. */
export function shownPart(form: Case): Case {
  const layout = layoutOf(form);
  if (layout !== OWN_ROWS)
    return withValues(form, { coverage: undefined, ...(layout !== "grid" && { far_main_size: undefined }) });
  const names = ["kind", "units", "decimal", "show", "layout", "hazard", "coverage", ...BASIS];
  return Object.fromEntries(Object.entries(form).filter(([name]) => names.includes(name))) as Case;
}

function Group({ title, hint, children }: { title: string; hint?: string; children: ComponentChildren }) {
  return (
    <fieldset>
      <legend>{title}</legend>
      {hint && <p class="aside hint">{hint}</p>}
      {children}
    </fieldset>
  );
}

function Fields({ names, within }: { names: string[]; within?: string }) {
  return (
    <>
      {names.map((name) => (
        <FieldInput key={name} name={name} within={within ? [within] : []} isName={name === "diameter"} />
      ))}
    </>
  );
}

const Sizes = ({ name, rows }: { name: string; rows?: number }) => (
  <FieldInput name={name} rows={rows} note={fieldAt("sprinklers", [name])?.help} />
);

function Shorthand({ within }: { within: string }) {
  const { answer, key, name, id, value, error, set } = useField([within, "fittings"]);
  const read = answer?.fields[key];
  return (
    <Row id={id} label={_("Fittings")} help="" error={error} note={read?.echo || _("Such as 2E T GV CV")}>
      <div class={error ? "control invalid" : "control"}>
        <input
          id={id}
          name={name}
          type="text"
          class="words"
          autocomplete="off"
          spellcheck={false}
          value={value || read?.short || ""}
          aria-invalid={Boolean(error)}
          aria-describedby={`${id}-note`}
          onInput={({ currentTarget }) => set(currentTarget.value)}
        />
      </div>
    </Row>
  );
}

/** `working` follows the fields that it comes from, where there is no room for it beside them. */
export function Groups({ working }: { working: ComponentChildren }) {
  const form = useContext(ScopeContext).read();
  const answer = useContext(AnswerContext);
  const layout = layoutOf(form);
  const hasRarer = RARER.some((name) => form[name] || answer?.errors.some(({ field }) => field === name));
  const basis = (
    <Group title={_("Design basis")}>
      <FieldInput name="hazard" />
      <p class="aside hint">{answer?.report?.notes.hazard}</p>
      <Fields names={BASIS} />
      {layout === OWN_ROWS && <FieldInput name="coverage" showHelp />}
    </Group>
  );
  if (layout === OWN_ROWS) return basis;
  return (
    <>
      {basis}
      <Group title={_("Flow test at the source")}>
        <Fields within="supply" names={["static", "residual", "flow"]} />
      </Group>
      <Group title={_("Sprinklers")}>
        <Fields names={["k", "minimum_pressure", "head_spacing", "line_spacing"]} />
        <FieldInput name="elevation" showHelp />
      </Group>
      {working}
      <Group title={_("Branch lines and mains")}>
        <Fields names={["lines", "heads"]} />
        <FieldInput name="end_length" showHelp />
        <Sizes name="line_sizes" rows={2} />
        <Sizes name="main_sizes" />
        {layout === "grid" && <FieldInput name="far_main_size" showHelp isName />}
        <FieldInput name="feed_length" showHelp />
        <Fields names={["c", "tees"]} />
      </Group>
      <Group title={_("Riser")}>
        <FieldInput name="length" within={["riser"]} showHelp />
        <Fields within="riser" names={["diameter"]} />
        <Shorthand within="riser" />
      </Group>
      <Group title={_("Backflow preventer")}>
        <FieldInput name="loss" within={["backflow"]} showHelp />
      </Group>
      <Group title={_("Underground")}>
        <Fields within="underground" names={["length", "diameter", "c"]} />
        <Shorthand within="underground" />
      </Group>
      {/* It is opened for the user, but never closed under them. */}
      <details class="section" ref={(details) => void (hasRarer && details?.setAttribute("open", ""))}>
        <summary>{_("Without a design area")}</summary>
        {RARER.map((name) => (
          <FieldInput key={name} name={name} showHelp />
        ))}
      </details>
    </>
  );
}
