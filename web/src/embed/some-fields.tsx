import { NominalInput, SeriesInput } from "../parts/fields/catalog-pipe";
import { FieldInput } from "../parts/fields/field";
import { Fittings } from "../parts/fields/fittings";
import { pathOf, withValue } from "../state/case";
import { _ } from "../state/language";
import { describePlace, fieldAt } from "../state/schema";
import { current } from "../state/session";
import { typedInputs } from "../state/typed";

/** A system's many rows would push the answer out of sight. */
const MOST_IN_SIGHT = 8;

function OneField({ name }: { name: string }) {
  const [path, { kind }] = [pathOf(name), current.value];
  const [within, last] = [path.slice(0, -1), path.at(-1) ?? ""];
  const field = fieldAt(kind, path);
  if (field && last === "fittings") return <Fittings within={within} />;
  if (!field || field.type === "list" || field.type === "group")
    return (
      <p class="note error">
        {_("“{name}” in {attribute} is not a single field of this view.", {
          name: name.slice(0, 40),
          attribute: "fields",
        })}
      </p>
    );
  if (last === "series") return <SeriesInput within={within} />;
  if (last === "nominal") return <NominalInput within={within} />;
  return <FieldInput name={last} within={within} label={describePlace(kind, path)} />;
}

/** What the case holds beside the fields on show, since the answer rests on that too. */
export function FixedInputs({ except }: { except: string[] }) {
  const rest = [...except, "decimal"].reduce(
    (content, name) =>
      fieldAt(content.kind, pathOf(name)) ? withValue(content, pathOf(name), undefined) : content,
    current.value,
  );
  const inputs = typedInputs(rest).map((row) => row.join(" "));
  if (inputs.length <= MOST_IN_SIGHT) return <p class="aside hint">{inputs.join(" · ")}</p>;
  return (
    <details class="section">
      <summary>{_("Inputs")}</summary>
      {inputs.map((input) => (
        <p key={input} class="aside">
          {input}
        </p>
      ))}
    </details>
  );
}

export function SomeFields({ names }: { names: string[] }) {
  return (
    <>
      {names.map((name) => (
        <OneField key={name} name={name} />
      ))}
      <FixedInputs except={names} />
    </>
  );
}
