// What the sprinkler form works out, before anything is written.
import type { FieldError, SprinklerPlan } from "../../../replies";
import { pathOf } from "../../../state/case";
import { _ } from "../../../state/language";
import { describePlace } from "../../../state/schema";
import { Facts } from "./facts";
import { Positions } from "./positions";

export function Working({ plan: { working, remarks } }: { plan: SprinklerPlan }) {
  return (
    <div class="heads-flowing">
      {working.length > 0 && <h3>{_("Which sprinklers flow")}</h3>}
      <Facts facts={working} />
      {remarks.map((remark) => (
        <p key={remark} class="caution">
          {remark}
        </p>
      ))}
    </div>
  );
}

export function Preview({ plan }: { plan: SprinklerPlan }) {
  const { answer, positions } = plan;
  const { design = [], outcome } = answer.report ?? {};
  const findings = answer.warnings.map(({ message }) => message);
  return (
    <div class="preview">
      <Working plan={plan} />
      {design.length > 0 && <h3>{_("Demand and supply")}</h3>}
      <Facts facts={design} />
      {outcome?.passes === "hazen-williams-only" && <p class="caution">{outcome.sentence}</p>}
      {findings.map((finding) => (
        <p key={finding} class="ink-bad">
          {finding}
        </p>
      ))}
      {positions && <h3>{positions.title}</h3>}
      {positions && <Positions table={positions} />}
    </div>
  );
}

function describeError({ field }: FieldError): string {
  return _("Check this field: {label}", { label: describePlace("sprinklers", pathOf(field)) });
}

/** In one line, which stays in sight. */
export function Brief({ plan: { answer, headway } }: { plan: SprinklerPlan }) {
  const { outcome, figures = [] } = answer.report ?? {};
  if (headway)
    return (
      <label>
        {_("Finding the most demanding area…")}
        <progress value={headway.done} max={headway.total} />
      </label>
    );
  const [error] = answer.errors;
  if (error) return <span class="ink-bad">{error.field ? describeError(error) : error.reason}</span>;
  if (!outcome) return <span class="ink-bad">{answer.message}</span>;
  const margin = figures.find(({ key }) => key === "supply_margin");
  return (
    <>
      <strong class={outcome.passes === "no" ? "ink-bad" : ""}>{outcome.brief}</strong>
      {margin
        ? _("Margin {pressure}", { pressure: `${margin.number}\u00a0${margin.unit}` })
        : _("No supply margin is checked.")}
    </>
  );
}
