import type { Path } from "../../state/case";
import { _ } from "../../state/language";
import { FieldInput } from "./field";

export const EMITTER_NAMES = ["k", "flow", "pressure", "exponent"];

/** A sprinkler, at a node or at a section's end. */
export function EmitterFields({ at }: { at: Path }) {
  return (
    <>
      <FieldInput name="k" within={at} />
      <FieldInput name="flow" within={at} label={_("Or a flow of")} />
      <FieldInput name="pressure" within={at} />
      <FieldInput name="exponent" within={at} showHelp />
    </>
  );
}
