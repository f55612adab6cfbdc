import { BoreAndWall } from "../../parts/fields/bore-and-wall";
import { Ends } from "../../parts/fields/ends";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { MethodSections } from "../../parts/fields/method";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Section } from "../../parts/fields/section";
import { CaseForm } from "../../shell/case-form";

export function PipeForm() {
  return (
    <CaseForm>
      <p class="aside hint">Type what you know; blue values follow.</p>
      <FieldInput name="flow" />
      <FieldInput name="velocity" />
      <BoreAndWall />
      <FieldInput name="length" />
      <FieldInput name="head_loss" />
      <FieldInput name="slope" />
      <ConvertInputs />
      <Ends />
      <Fittings />
      <MethodSections />
      <Section
        title="Safety factor and other shapes"
        names={["safety_factor", "area", "perimeter", "hydraulic_radius"]}
      />
    </CaseForm>
  );
}
