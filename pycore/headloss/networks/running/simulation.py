"""One model, open in EPANET and stepped through its period. What comes out is in SI."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from math import inf, isfinite

from headloss.errors import UnreadableError, quoted
from headloss.jobs.work import Work
from headloss.language import _, joined
from headloss.networks.running import engine as en
from headloss.networks.running.history import History, Zones
from headloss.networks.running.model import Model
from headloss.physics.constants import CUBIC_FOOT, FOOT, INCH

MOST_STEPS = 50_000
# EPANET's flow units in its order, each to a cubic foot a second. The first five go with feet.
_PER_CFS = (1, 448.831, 0.64632, 0.5382, 1.9837, 28.317, 1699.0, 2.4466, 101.94, 2446.6, 0.028317)


@dataclass(slots=True)
class Run:
    """The state at the time studied, and how the whole period went."""

    history: History
    time: int = 0
    """In seconds. It is that of the last step at or before the time asked for."""
    heads: Sequence[float] = ()
    velocities: Sequence[float] = ()
    statuses: Sequence[float] = ()
    cut_off: set[int] = field(default_factory=set)
    levels: dict[int, Sequence[float]] = field(default_factory=dict)
    """The heads of tanks and reservoirs, at the start of each period of the patterns."""
    unbalanced_at: int | None = None


class Simulation:
    def __init__(self, engine: en.Engine, model: Model) -> None:
        self.engine, self.call, self.model = engine, engine.call, model
        units = int(self.call("getflowunits"))
        self.is_us, self.flow = units < 5, CUBIC_FOOT / _PER_CFS[units]
        self.length, self.diameter = (FOOT, INCH) if self.is_us else (1.0, 0.001)
        self.junctions = int(self.call("getcount", en.NODE_COUNT) - self.call("getcount", en.TANK_COUNT))
        self.duration, self.accuracy = (
            int(self.call("gettimeparam", en.DURATION)),
            self.call("getoption", en.ACCURACY),
        )
        self.call("setstatusreport", 0)
        self.call("setreport", "MESSAGES NO")

    def is_balanced(self) -> bool:
        return self.call("getstatistic", en.RELATIVE_ERROR) <= self.accuracy

    def steps(self) -> Iterator[int]:
        """Each step's time, once it is solved."""
        self.call("openH")
        self.call("initH", 0)
        for _step in range(
            MOST_STEPS if self.duration <= MOST_STEPS * self.call("gettimeparam", en.STEP) else 0
        ):
            yield int(self.call("runH"))
            if not self.call("nextH"):
                return
        raise UnreadableError(
            _(
                "The model takes over 50 000 time steps, which is the limit. Shorten its Duration "
                "under [TIMES]."
            )
        )

    def run(self, time: int | None, until: float = inf) -> Work[Run]:
        """With no time, it keeps the state of greatest demand. It stops at `until`, or at an unbalanced step."""
        history, zones = History.of(self.junctions), Zones(self.model, self.junctions)
        run, values, last_period, greatest = Run(history), self.engine.values, None, -1.0
        step, pattern_step, start = (
            self.call("gettimeparam", each) for each in (en.STEP, en.PATTERN_STEP, en.PATTERN_START)
        )
        trials, elevations = self.call("getoption", en.TRIALS), values("node", en.ELEVATION)
        for now in self.steps():
            if now >= until:
                break
            if not self.is_balanced():
                run.unbalanced_at = now
                break
            if history.unstable_at is None and self.call("getstatistic", en.ITERATIONS) > trials:
                history.unstable_at = now
            heads, is_wanted = values("node", en.HEAD), time is not None and now <= time < now + step
            if (period := (now + start) // pattern_step) != last_period:
                last_period = period
                run.levels[now] = [self.length * head for head in heads[self.junctions :]]
                history.note_demands(demands := values("node", en.FULL_DEMAND)[: self.junctions])
                if time is None:
                    # A negative demand is a supply.
                    demand = sum(each for each in demands if each > 0)
                    is_wanted, greatest = demand > greatest * (1 + 1e-9), max(greatest, demand)
            shut = history.note_links(now, values("link", en.STATE))
            choked = zones.choked(heads, elevations, self.length)
            cut_off = zones.cut_off(shut | choked.keys())
            history.note_starving(now, choked, shut, cut_off)
            history.note_heads(now, heads, demands, cut_off)
            if is_wanted:
                run.time, run.heads, run.cut_off = now, heads, cut_off
                run.velocities, run.statuses = values("link", en.VELOCITY), values("link", en.STATUS)
            yield _("Running EPANET"), now / (self.duration or 1)
        run.heads, history.lowest = (
            [self.length * head for head in each] for each in (run.heads, history.lowest)
        )
        run.velocities = [self.length * abs(velocity) for velocity in run.velocities]
        if not isfinite(sum(run.heads) + sum(run.velocities)):
            run.unbalanced_at = min(run.time, run.unbalanced_at or 0)
        return run


@contextmanager
def simulation_of(opener: en.Opener, model: Model) -> Iterator[Simulation]:
    try:
        with closing(opener(model.safe)) as engine:
            yield Simulation(engine, model)
    except en.EngineError as error:
        raise UnreadableError(_refusal(str(error), model)) from None


def _refusal(report: str, model: Model) -> str:
    """EPANET's first reason. Its report quotes the line, but does not number it."""
    found = re.search(r"(Error \d+: [^\r\n]*)(?:\r?\n([^\r\n]*))?", report)
    if not found:
        return _("EPANET failed on this model. Check that it runs in EPANET itself.")
    if outdated := _only_for_epanet_2_2(model):
        return outdated
    reason = found[1].encode("latin-1", "replace").decode(model.encoding, "replace").strip(" :.")[:200]
    words = (found[2] or "").encode("latin-1", "replace").split()
    at = next(
        (at for at, line in enumerate(model.safe.split(b"\n")) if words and line.split() == words), None
    )
    where = (
        ""
        if at is None
        else _(
            "The error is on line {line}: {text}.",
            line=str(at + 1),
            text=quoted(model.name(b" ".join(words))),
        )
    )
    return joined([_("EPANET rejects this model."), f"{reason}.", where])


def _only_for_epanet_2_2(model: Model) -> str:
    for line in model.sections.get(b"PUMP", ()):
        if re.fullmatch(rb"[0-9.]+", b"".join(model.words(line)[3:4])):
            return _(
                "Line {line} defines a pump by numbers with no keyword, which EPANET 2.2 accepts and "
                "2.3 does not. Open the model in 2.2 and export it again, or give the pump a HEAD "
                "curve or a POWER.",
                line=str(line + 1),
            )
    is_darcy = any(words[-1].upper() == b"D-W" for words in model.rows(b"OPTI"))
    for line in model.sections[b"PIPE"] if is_darcy else ():
        if re.fullmatch(rb"[0.]+", b"".join(model.words(line)[5:6])):
            return _(
                "Line {line} has a roughness of 0, which EPANET 2.2 accepts and 2.3 does not. Use a "
                "roughness of 0.0001 for smooth pipes.",
                line=str(line + 1),
            )
    return ""
