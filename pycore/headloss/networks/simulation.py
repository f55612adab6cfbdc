"""One model, open in EPANET and stepped through its period. What comes out is in SI."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from math import isfinite

from headloss.errors import UnreadableError, quoted
from headloss.networks import engine as en
from headloss.networks.model import Model
from headloss.physics.constants import CUBIC_FOOT, FOOT, INCH
from headloss.spreadsheets.sheet import Work

MOST_STEPS = 50_000
# EPANET's flow units in its order, each to a cubic foot a second. The first five go with feet.
_PER_CFS = (1, 448.831, 0.64632, 0.5382, 1.9837, 28.317, 1699.0, 2.4466, 101.94, 2446.6, 0.028317)


@dataclass(slots=True)
class Run:
    """The state at the time studied, and how the whole period went."""

    time: int = 0
    """In seconds. It is that of the last step at or before the time asked for."""
    heads: Sequence[float] = ()
    velocities: Sequence[float] = ()
    statuses: Sequence[float] = ()
    levels: dict[int, Sequence[float]] = field(default_factory=dict)
    """The heads of tanks and reservoirs, at the start of each period of the patterns."""
    unbalanced_at: int | None = None


class Simulation:
    def __init__(self, engine: en.Engine) -> None:
        self.engine, self.call = engine, engine.call
        units = int(self.call("getflowunits"))
        self.is_us, self.flow = units < 5, CUBIC_FOOT / _PER_CFS[units]
        self.length, self.diameter = (FOOT, INCH) if self.is_us else (1.0, 0.001)
        self.junctions = int(self.call("getcount", en.NODE_COUNT) - self.call("getcount", en.TANK_COUNT))
        self.duration, self.accuracy = (
            int(self.call("gettimeparam", en.DURATION)),
            self.call("getoption", en.ACCURACY),
        )
        self.call("setstatusreport", 0)

    def is_balanced(self) -> bool:
        return self.call("getstatistic", en.RELATIVE_ERROR) <= self.accuracy

    def steps(self) -> Iterator[int]:
        """Each step's time, once it is solved."""
        self.call("openH")
        self.call("initH", 0)
        for _ in range(MOST_STEPS if self.duration <= MOST_STEPS * self.call("gettimeparam", en.STEP) else 0):
            yield int(self.call("runH"))
            if not self.call("nextH"):
                return
        raise UnreadableError("The model takes over 50 000 steps, which is the limit. Shorten its Duration.")

    def run(self, stage: str, time: int | None) -> Work[Run]:
        """With no time, it keeps the state of greatest demand."""
        run, values, last_period, greatest = Run(), self.engine.values, None, -1.0
        step, pattern_step, start = (
            self.call("gettimeparam", each) for each in (en.STEP, en.PATTERN_STEP, en.PATTERN_START)
        )
        for now in self.steps():
            if run.unbalanced_at is None and not self.is_balanced():
                run.unbalanced_at = now
            is_wanted = time is not None and now <= time < now + step
            if (period := (now + start) // pattern_step) != last_period:
                last_period = period
                run.levels[now] = [self.length * head for head in values("node", en.HEAD)[self.junctions :]]
                if time is None:
                    demands = values("node", en.FULL_DEMAND)[: self.junctions]
                    # A negative demand is a supply.
                    demand = sum(demands) if min(demands) >= 0 else sum(each for each in demands if each > 0)
                    is_wanted, greatest = demand > greatest * (1 + 1e-9), max(greatest, demand)
            if is_wanted:
                run.time, run.heads = now, values("node", en.HEAD)
                run.velocities, run.statuses = values("link", en.VELOCITY), values("link", en.STATUS)
            yield stage, now / (self.duration or 1)
        run.heads = [self.length * head for head in run.heads]
        run.velocities = [self.length * abs(velocity) for velocity in run.velocities]
        if not isfinite(sum(run.heads) + sum(run.velocities)):
            run.unbalanced_at = min(run.time, run.unbalanced_at or 0)
        return run


@contextmanager
def simulation_of(opener: en.Opener, model: Model) -> Iterator[Simulation]:
    try:
        with closing(opener(model.safe)) as engine:
            yield Simulation(engine)
    except en.EngineError as error:
        raise UnreadableError(_refusal(str(error), model)) from None


def _refusal(report: str, model: Model) -> str:
    """EPANET's first reason. Its report quotes the line, but does not number it."""
    found = re.search(r"(Error \d+: [^\r\n]*)(?:\r?\n([^\r\n]*))?", report)
    if not found:
        return "EPANET failed on this model. Check that it runs in EPANET itself."
    reason = found[1].encode("latin-1", "replace").decode(model.encoding, "replace").strip(" :.")[:200]
    words = (found[2] or "").encode("latin-1", "replace").split()
    at = next(
        (at for at, line in enumerate(model.safe.split(b"\n")) if words and line.split() == words), None
    )
    where = "" if at is None else f" It is on line {at + 1}: {quoted(model.name(b' '.join(words)))}."
    return f"EPANET refuses this model. {reason}.{where}"
