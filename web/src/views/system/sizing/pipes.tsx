// The pipes to size, those that are already laid, and those that may be left out.
import { setAll } from "../../../parts/fields/changes";
import { Section } from "../../../parts/fields/section";
import { flagAt, valueAt } from "../../../state/case";
import { _, ngettext, pgettext } from "../../../state/language";
import { firstFew, MOST_IN_PLACE, Ticks } from "../scenarios/ticks";
import { isToBeSized } from "./fields";
import { markLaid, type Pipe, tickPipes } from "./ticked";

const namesOf = (pipes: Pipe[]) => pipes.map(({ name }) => name);

function named(pipes: Pipe[], names: string[]): Pipe[] {
  const wanted = new Set(names);
  return pipes.filter(({ name }) => wanted.has(name));
}

export function PipesToSize({ pipes }: { pipes: Pipe[] }) {
  const ticked = pipes.filter(({ isTicked }) => isTicked);
  const fixed = pipes.filter(({ link, isLaid }) => isLaid || isToBeSized(link));
  const free = pipes.filter(({ link, isLaid }) => !isLaid && !isToBeSized(link));
  const unknowns = pipes.filter(({ link }) => isToBeSized(link)).length;
  return (
    <div class="to-size">
      {pipes.length - unknowns > 1 && pipes.length <= MOST_IN_PLACE && (
        <div class="all-or-none">
          <button
            type="button"
            class="quiet"
            aria-label={_("Select all pipes")}
            onClick={() => tickPipes(free, true)}
          >
            {pgettext("pipes", "All")}
          </button>
          <button
            type="button"
            class="quiet"
            aria-label={_("Select no pipes")}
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
      {unknowns > 0 && unknowns < pipes.length && (
        <p class="aside">{_("A pipe whose diameter is “?” is always sized.")}</p>
      )}
    </div>
  );
}

/** A pipe that keeps its size is still bought, unless it is in the ground. */
export function LaidPipes({ pipes }: { pipes: Pipe[] }) {
  const kept = pipes.filter(({ isTicked }) => !isTicked);
  if (!kept.length) return null;
  return (
    <div class="laid">
      <Ticks
        label={_("Existing pipes (not to be bought)")}
        name="sizing.laid"
        names={namesOf(kept)}
        ticked={namesOf(kept.filter(({ isLaid }) => isLaid))}
        tick={(names, isLaid) => markLaid(named(kept, names), isLaid)}
      />
    </div>
  );
}

export function OptionalPipes({ sizable }: { sizable: Pipe[] }) {
  // A lateral's outlets would go with it.
  const pipes = sizable.filter(({ link, isLaid }) => !isLaid && !valueAt(link, ["outlets"]));
  const optional = namesOf(pipes.filter(({ link }) => flagAt(link, "optional")));
  function mark(names: string[], isOptional: boolean) {
    const flags = named(pipes, names).map(({ index }) => [`[${index}].optional`, isOptional || undefined]);
    setAll(["links"], Object.fromEntries(flags));
  }
  if (!pipes.length) return null;
  return (
    <Section title={_("Optional pipes")} names={[]} summary={firstFew(optional)}>
      <Ticks
        label={_("Pipes that may be omitted, such as a new main beside an old one.")}
        name="sizing.optional"
        names={namesOf(pipes)}
        ticked={optional}
        tick={mark}
      />
    </Section>
  );
}
