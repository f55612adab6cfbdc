import { BoreAndCoefficient } from "../../parts/fields/bore-and-coefficient";
import { Ends } from "../../parts/fields/ends";
import { FieldInput } from "../../parts/fields/field";
import { Fittings } from "../../parts/fields/fittings";
import { MethodSections } from "../../parts/fields/method";
import { ConvertInputs } from "../../parts/fields/remedies";
import { Section } from "../../parts/fields/section";
import { CaseForm } from "../../shell/case-form";
import { _ } from "../../state/language";

export function PipeForm() {
  return (
    <CaseForm>
      <p class="aside hint">{_("Type what you know. Results are blue.")}</p>
      <FieldInput name="flow" />
      <FieldInput name="velocity" />
      <BoreAndCoefficient />
      <FieldInput name="length" />
      <FieldInput name="head_loss" />
      <FieldInput name="slope" />
      <ConvertInputs />
      <Ends />
      <Fittings />
      <MethodSections />
      <Section
        title={_("Safety factor and other shapes")}
        names={["safety_factor", "area", "perimeter", "hydraulic_radius"]}
      />
    </CaseForm>
  );
}
