import { _ } from "../../state/language";
import { FieldInput } from "./field";
import { Section } from "./section";

const NAMES = ["rise", "inlet_pressure", "outlet_pressure", "rating"];

export const Ends = () => (
  <Section title={_("Elevation and pressures")} names={NAMES}>
    {NAMES.map((name) => (
      <FieldInput key={name} name={name} showHelp={name === "rise" || name === "rating"} />
    ))}
  </Section>
);
