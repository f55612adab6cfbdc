import { type Path, textAt } from "../../state/case";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { DialogButton } from "../dialog";
import { NominalInput, SeriesFinder, SeriesInput } from "./catalog-pipe";
import { setAll } from "./changes";
import { FieldInput } from "./field";
import { MaterialButtons } from "./material";
import { coefficientsInSight } from "./method";

export function Coefficients({ within }: { within: Path }) {
  return (
    <>
      {coefficientsInSight(within).map((name) => (
        <FieldInput key={name} name={name} within={within} />
      ))}
    </>
  );
}

/** A pipe's size and coefficient, each typed or picked from the catalogue. */
export function BoreAndCoefficient({ within = [] }: { within?: Path }) {
  const isPicked = ["series", "nominal"].some((name) => textAt(current.value, ...within, name));
  return (
    <>
      {isPicked && <SeriesInput within={within} />}
      {isPicked && <NominalInput within={within} />}
      <FieldInput name="diameter" within={within} />
      <Coefficients within={within} />
      <div class="pickers">
        {isPicked ? (
          <button
            type="button"
            class="quiet"
            onClick={() => setAll(within, { series: undefined, nominal: undefined })}
          >
            {_("Clear pipe")}
          </button>
        ) : (
          <DialogButton label={_("Pick a pipe…")} title={_("Pipe")} look="quiet">
            {(close) => <SeriesFinder within={within} close={close} />}
          </DialogButton>
        )}
        <MaterialButtons within={within} />
      </div>
    </>
  );
}
