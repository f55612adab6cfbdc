import { addItem, removeItem } from "../../parts/fields/changes";
import { EMITTER_NAMES, EmitterFields } from "../../parts/fields/emitter";
import { nextPipe } from "../../parts/fields/entry";
import { FieldInput } from "../../parts/fields/field";
import { Label, PipeDetails, PipeFields, Pump } from "../../parts/fields/pipe-or-pump";
import { filledIn, Section } from "../../parts/fields/section";
import { RemoveButton } from "../../parts/icon";
import { PipePickers } from "../../parts/rows/pipe-pickers";
import type { Value } from "../../replies";
import { listAt, type Path, valueAt } from "../../state/case";
import { _ } from "../../state/language";
import { current } from "../../state/session";

export function kindOf(section: Value | undefined) {
  if (valueAt(section, ["pump"])) return "pump";
  return valueAt(section, ["parallel"]) ? "parallel" : "pipe";
}

export const kindAt = (at: Path) => kindOf(valueAt(current.value, at));

function Parallel({ at }: { at: Path }) {
  const path = [...at, "parallel"];
  const branches = listAt(current.value, path);
  return (
    <>
      {branches.map((_pipes, branch) => {
        const [pipes, number] = [listAt(current.value, [...path, branch]), String(branch + 1)];
        return (
          <div key={branch} class="item">
            {pipes.map((_fields, pipe) => {
              const name =
                pipes.length > 1
                  ? _("Branch {branch}, pipe {pipe}", { branch: number, pipe: String(pipe + 1) })
                  : _("Branch {number}", { number });
              const place = [...path, branch, pipe];
              return (
                <fieldset key={pipe} aria-label={name}>
                  <div class="item-head">
                    <span>{name}</span>
                    <FieldInput name="closed" within={place} />
                    {branches.length + pipes.length > 2 && (
                      <RemoveButton
                        label={_("Remove {name}", { name })}
                        onClick={() =>
                          pipes.length > 1 ? removeItem([...path, branch], pipe) : removeItem(path, branch)
                        }
                      />
                    )}
                  </div>
                  <PipeFields at={place} />
                  <PipeDetails at={place} />
                </fieldset>
              );
            })}
            <button type="button" class="quiet" onClick={() => addItem([...path, branch], nextPipe(pipes))}>
              {_("Add a pipe to branch {number}", { number })}
            </button>
          </div>
        );
      })}
      <button
        type="button"
        class="add"
        onClick={() => addItem(path, [nextPipe(listAt(branches, [branches.length - 1]))])}
      >
        {_("Add a branch")}
      </button>
    </>
  );
}

export function SectionFields({ at }: { at: Path }) {
  const kind = kindAt(at);
  const emitter = [...at, "emitter"];
  return (
    <>
      {kind === "pipe" ? <PipeFields at={at} /> : kind === "pump" ? <Pump at={at} /> : <Parallel at={at} />}
      <FieldInput name="elevation" within={at} label={_("Elevation at its end")} />
      {kind === "pipe" && <FieldInput name="closed" within={at} />}
      <Section
        title={_("Demand or sprinkler at its end")}
        within={at}
        names={["draw", "emitter"]}
        summary={[...filledIn(["draw"], at), ...filledIn(EMITTER_NAMES, emitter)].join(" · ")}
      >
        <FieldInput name="draw" within={at} />
        <EmitterFields at={emitter} />
      </Section>
      <Section
        title={_("Pressure limits at its end")}
        within={at}
        names={["minimum_pressure", "maximum_pressure"]}
      />
      {kind === "pipe" ? <PipeDetails at={at} /> : <Label at={at} />}
    </>
  );
}

/** Those that the grid has no column for. */
export function SectionDetails({ at }: { at: Path }) {
  const Details = { pipe: PipePickers, pump: Pump, parallel: Parallel }[kindAt(at)];
  return <Details at={at} />;
}
