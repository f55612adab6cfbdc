import { useContext, useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import type { Materials } from "../../replies";
import { type Path, textAt } from "../../state/case";
import { _, pgettext } from "../../state/language";
import { current, decimalMark } from "../../state/session";
import { DialogButton } from "../dialog";
import { setAll } from "./changes";
import { useSearch } from "./finder";
import { AnswerContext, systemOf, useField } from "./form";
import { methodOf } from "./method";
import { Row } from "./row";

const NO_MATERIAL = { material: undefined, age: undefined, c_source: undefined };

function Picker({ within, close }: { within: Path; close(): void }) {
  const chosen = (name: string) => textAt(current.value, ...within, name);
  const [age, setAge] = useState(chosen("age"));
  const units = systemOf(useContext(AnswerContext));
  const { reply } = useReply<Materials>({
    op: "materials",
    age,
    decimal: decimalMark.value,
    units,
  });
  const needsRoughness = methodOf() === "darcy-weisbach";
  const usable = reply?.materials.filter(({ roughness }) => roughness || !needsRoughness) ?? [];
  const { box, found } = useSearch("material", _("HDPE, ductile iron, GI"), usable);

  function pick(values: Record<string, string | undefined>) {
    setAll(within, { ...NO_MATERIAL, ...values });
    close();
  }

  return (
    <div>
      {box}
      {!needsRoughness && (
        <Row
          id="material-age"
          label={_("Age in years")}
          help={_("Leave blank for new pipe.")}
          error={reply?.problem}
        >
          <div class="control">
            <input
              id="material-age"
              inputMode="decimal"
              placeholder={pgettext("age of a pipe", "New")}
              autocomplete="off"
              aria-describedby="material-age-note"
              value={age}
              onInput={({ currentTarget }) => setAge(currentTarget.value)}
            />
          </div>
        </Row>
      )}
      {Object.keys(NO_MATERIAL).some(chosen) && (
        <div class="pickers">
          <button type="button" class="quiet" onClick={() => pick({})}>
            {_("Clear material")}
          </button>
        </div>
      )}
      <p class="aside hint">
        {needsRoughness
          ? _("Handbook values, for new pipe.")
          : _("Choose a value to use that source's C. Where a source gives a range, the low end is used.")}
      </p>
      {!reply && <p>{_("The list appears once Python has started.")}</p>}
      {reply && !found.length && !reply.problem && (
        <p>{_("No material matches. Try another word, or type the value.")}</p>
      )}
      <ul class="materials">
        {found.map(({ id, name, roughness, opinions }) => (
          <li key={id}>
            <h3>
              {name}{" "}
              {roughness && !needsRoughness && (
                <span class="aside">{_("roughness {roughness} when new", { roughness })}</span>
              )}
            </h3>
            <div class="opinions">
              {needsRoughness ? (
                <button
                  type="button"
                  aria-label={_("{label}: {value}", { label: name, value: roughness })}
                  onClick={() => pick({ material: id, roughness: undefined })}
                >
                  <strong>{roughness}</strong>
                </button>
              ) : (
                opinions.map((each) => (
                  <button
                    key={each.source}
                    type="button"
                    aria-label={_("{label}: {value}", {
                      label: name,
                      value: `${each.c} ${each.name}, ${each.pipe}`,
                    })}
                    aria-pressed={chosen("material") === id && chosen("c_source") === each.source}
                    onClick={() => pick({ material: id, c_source: each.source, age, c: undefined })}
                  >
                    <strong>{each.c}</strong> {each.name} <span class="aside">{each.pipe}</span>
                  </button>
                ))
              )}
              {!needsRoughness && !opinions.length && (
                <span class="aside">{_("No source covers this age.")}</span>
              )}
            </div>
          </li>
        ))}
      </ul>
      {reply?.sources.map((source) => (
        <p key={source} class="aside">
          {source}.
        </p>
      ))}
    </div>
  );
}

export function MaterialButtons({ within }: { within: Path }) {
  const { taken } = useField([...within, "material"]);
  const isChosen = taken || Object.keys(NO_MATERIAL).some((name) => textAt(current.value, ...within, name));
  if (!isChosen && methodOf() === "modified-hazen-williams") return null;
  return (
    <DialogButton
      label={isChosen ? _("Change material…") : _("Pick a material…")}
      title={_("Material")}
      look="quiet"
    >
      {(close) => <Picker within={within} close={close} />}
    </DialogButton>
  );
}
