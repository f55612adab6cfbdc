// The pipes to size, and those that may be left out.
import { setAll } from "../../../parts/fields/changes";
import { Section } from "../../../parts/fields/section";
import { flagAt, valueAt } from "../../../state/case";
import { _, ngettext, pgettext } from "../../../state/language";
import { rowsOf } from "../editing";
import { firstFew, MOST_IN_PLACE, Ticks } from "../scenarios/ticks";
import { isToBeSized } from "./fields";
import { type Pipe, tickPipes } from "./ticked";

const namesOf = (pipes: Pipe[]) => pipes.map(({ name }) => name);

function named(pipes: Pipe[], names: string[]): Pipe[] {
  const wanted = new Set(names);
  return pipes.filter(({ name }) => wanted.has(name));
}

export function PipesToSize({ pipes }: { pipes: Pipe[] }) {
  const ticked = pipes.filter(({ isTicked }) => isTicked);
  const fixed = pipes.filter(({ link }) => isToBeSized(link));
  const free = pipes.filter(({ link }) => !isToBeSized(link));
  const laid = rowsOf("links").filter((link) => flagAt(link, "existing")).length;
  const remarks = [
    fixed.length > 0 && free.length > 0 && _("A pipe whose diameter is “?” is always sized."),
    laid > 0 &&
      ngettext("{count} is already laid, and is kept.", "{count} are already laid, and are kept.", laid),
  ].filter(Boolean);
  return (
    <div class="to-size">
      {free.length > 1 && pipes.length <= MOST_IN_PLACE && (
        <div class="all-or-none">
          <button
            type="button"
            class="quiet"
            aria-label={_("Tick all pipes")}
            onClick={() => tickPipes(free, true)}
          >
            {pgettext("pipes", "All")}
          </button>
          <button
            type="button"
            class="quiet"
            aria-label={_("Tick none")}
            onClick={() => tickPipes(free, false)}
          >
            {pgettext("pipes", "None")}
          </button>
        </div>
      )}
      <Ticks
        label={_("Pipes to size")}
        name="sizing.pipes"
        names={namesOf(pipes)}
        ticked={namesOf(ticked)}
        fixed={namesOf(fixed)}
        summary={ngettext("{ticked} of {count} pipe", "{ticked} of {count} pipes", pipes.length, {
          ticked: ticked.length,
        })}
        tick={(names, isTicked) => tickPipes(named(free, names), isTicked)}
      />
      {remarks.length > 0 && <p class="aside">{remarks.join(" ")}</p>}
    </div>
  );
}

export function OptionalPipes({ sizable }: { sizable: Pipe[] }) {
  // A lateral's outlets would go with it.
  const pipes = sizable.filter(({ link }) => !valueAt(link, ["outlets"]));
  const optional = namesOf(pipes.filter(({ link }) => flagAt(link, "optional")));
  function mark(names: string[], isOptional: boolean) {
    const flags = named(pipes, names).map(({ index }) => [`[${index}].optional`, isOptional || undefined]);
    setAll(["links"], Object.fromEntries(flags));
  }
  if (!pipes.length) return null;
  return (
    <Section title={_("Optional pipes")} names={[]} summary={firstFew(optional)}>
      <Ticks
        label={_("These may be left out, as a new main beside an old one may.")}
        name="sizing.optional"
        names={namesOf(pipes)}
        ticked={optional}
        tick={mark}
      />
    </Section>
  );
}
