import { useState } from "preact/hooks";
import { type Path, textAt } from "../../state/case";
import { current } from "../../state/session";
import { NominalInput, SeriesInput } from "./catalog-pipe";
import { setAll } from "./changes";
import { FieldInput } from "./field";
import { MaterialButtons } from "./material";
import { wallsInSight } from "./method";

export function Walls({ within }: { within: Path }) {
  return (
    <>
      {wallsInSight(within).map((name) => (
        <FieldInput key={name} name={name} within={within} />
      ))}
    </>
  );
}

/** A pipe's size and wall, each typed or picked from the catalogue. */
export function BoreAndWall({ within = [] }: { within?: Path }) {
  const [isPicking, setPicking] = useState(false);
  const isPicked = isPicking || ["series", "nominal"].some((name) => textAt(current.value, ...within, name));
  function toggle() {
    setPicking(!isPicked);
    if (isPicked) setAll(within, { series: undefined, nominal: undefined });
  }
  return (
    <>
      {isPicked && <SeriesInput within={within} />}
      {isPicked && <NominalInput within={within} />}
      <FieldInput name="diameter" within={within} />
      <Walls within={within} />
      <div class="pickers">
        <button type="button" class="quiet" onClick={toggle}>
          {isPicked ? "Clear pipe" : "Pick a pipe…"}
        </button>
        <MaterialButtons within={within} />
      </div>
    </>
  );
}
