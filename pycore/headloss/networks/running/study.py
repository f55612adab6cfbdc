"""A model run, converted to the other equation, and run again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import inf, isfinite
from typing import Any

from headloss.errors import InputError, UnreadableError, quoted
from headloss.jobs.work import READING, Work
from headloss.language import _, joined
from headloss.networks.running import conversion
from headloss.networks.running import engine as en
from headloss.networks.running.model import Model, read_model
from headloss.networks.running.simulation import Run, simulation_of
from headloss.physics.constants import FOOT, INCH
from headloss.version import __version__

Runner = Callable[[Callable[..., Work[Any]], Sequence[tuple[Any, ...]]], Work[list[Any]]]
"""It gives a job an engine, once for each set of arguments."""

EQUATIONS = ("Hazen-Williams", "Darcy-Weisbach")
TO_BALANCE = _("Under [OPTIONS], raise Trials, or add DAMPLIMIT 0.01.")
_SLOWEST = 0.3
_NARROWEST = 0.001
_PRESSURE_UNITS = ("psi", "kPa", "m", "bar", "ft")


@dataclass(slots=True)
class Study:
    """In SI. A pair is by Hazen-Williams and then by Darcy-Weisbach, whichever the model began with."""

    is_us: bool
    was_darcy: bool
    viscosity: float
    gravity: float
    """The liquid's specific gravity."""
    duration: int
    start: int
    """The time of day at which the run begins."""
    pressure_unit: str
    elevations: Sequence[float]
    """Of the junctions."""
    pipes: list[int]
    """Their indexes among the links. The lists of numbers follow this."""
    diameters: list[float]
    lengths: list[float]
    coefficients: list[float]
    """As the file has them."""
    c: list[float] = field(default_factory=list)
    roughness: list[float] = field(default_factory=list)
    placeholders: list[int] = field(default_factory=list)
    """The links, always shut, that have no real size."""
    time: int = 0
    runs: Sequence[Run] = ()
    converted: bytes = b""
    void: str = ""
    """Why the two cannot be compared."""

    @property
    def roughness_unit(self) -> float:
        return (FOOT if self.is_us else 1) / 1000

    @property
    def end(self) -> float:
        """The first time at which either run is unbalanced."""
        return min((run.unbalanced_at for run in self.runs if run.unbalanced_at is not None), default=inf)

    @property
    def cut_off(self) -> set[int]:
        """The junctions that have no supply at the time studied, by one equation or both."""
        return self.runs[0].cut_off | self.runs[1].cut_off

    def moment(self, time: float) -> str:
        """As the model's clock has it, and as the option `time` takes it."""
        if not self.start:
            return clock(time)
        day, of_day = divmod(self.start + time, 86_400)
        if not day:
            return _("{time} ({elapsed} into the run)", time=clock(of_day), elapsed=clock(time))
        return _(
            "{time} on day {day} ({elapsed} into the run)",
            time=clock(of_day),
            day=f"{day + 1:.0f}",
            elapsed=clock(time),
        )


def clock(seconds: float) -> str:
    """
    >>> clock(27_000)
    '7:30'
    """
    return f"{int(seconds // 3600)}:{int(seconds % 3600 // 60):02}"


def make_study(run: Runner, model: Model, basis: str, time: int | None) -> Work[Study]:
    study: Study = (yield from run(_describe, [(model, time)]))[0]
    if study.void:
        return study
    velocities, runs = [1.0] * len(study.pipes), []
    if basis == "model":
        runs = yield from run(_run, [(model, time)])
        time = study.time = runs[0].time if time is None else time
        if void := _imbalance(runs, study):
            return replace(study, void=void)
        velocities = [max(_SLOWEST, runs[0].velocities[index]) for index in study.pipes]
    matched = (
        _(
            "Each pipe has the same head loss by both equations, at its velocity at {time}.",
            time=clock(study.time),
        )
        if runs
        else _("Each pipe has the same head loss by both equations at 1 m/s.")
    )
    _convert(study, model, velocities, matched)
    models = model, read_model(study.converted)
    runs += yield from run(_run, [(each, time) for each in models[len(runs) :]])
    study.time = time or 0
    if void := _imbalance(runs, study):
        return replace(study, void=void)

    # Both must cover the same hours, and be studied at the same time.
    study.runs = runs
    if (end := study.end) < inf and runs[0].unbalanced_at != end:
        (runs[0],) = yield from run(_run, [(model, time, end)])
    study.time = runs[0].time if time is None else time
    if (end < inf and runs[1].unbalanced_at != end) or (time is None and runs[1].time != study.time):
        again = yield from run(_run, [(models[1], study.time, end)])
        runs[1] = replace(again[0], unbalanced_at=end if runs[1].unbalanced_at == end else None)
    study.runs = runs[::-1] if study.was_darcy else runs
    opened = [
        link
        for link in study.placeholders
        if any(link not in (each.history.always_shut or ()) for each in runs)
    ]
    return replace(study, void=_unreal(opened, model))


def _run(opener: en.Opener, model: Model, time: int | None, until: float = inf) -> Work[Run]:
    with simulation_of(opener, model) as simulation:
        return (yield from simulation.run(time, until))


def _describe(opener: en.Opener, model: Model, time: int | None) -> Work[Study]:
    yield READING, 0
    links, of_pipes = model.sections[b"LINK"], set(model.sections[b"PIPE"])
    pipes = [index for index, line in enumerate(links) if line in of_pipes]
    with simulation_of(opener, model) as first:
        call, values = first.call, first.engine.values
        if (formula := call("getoption", en.FORMULA)) > 1:
            raise UnreadableError(
                _(
                    "This model uses Chezy-Manning. Only Hazen-Williams and Darcy-Weisbach models can be "
                    "audited."
                )
            )
        if call("getcount", en.LINK_COUNT) != len(links) or first.junctions != len(
            model.sections.get(b"JUNC", ())
        ):
            raise UnreadableError(
                _("EPANET skips some of this file. Open it in EPANET, and export it again.")
            )
        if time is not None and time > first.duration:
            raise InputError(
                "time", _("The model runs only to {time}. Give an earlier time.", time=clock(first.duration))
            )
        diameters, lengths, coefficients = (
            values("link", code) for code in (en.DIAMETER, en.LENGTH, en.ROUGHNESS)
        )
        study = Study(
            first.is_us,
            formula == 1,
            conversion.VISCOSITY * call("getoption", en.VISCOSITY),
            call("getoption", en.GRAVITY),
            first.duration,
            int(call("gettimeparam", en.START_TIME)),
            _PRESSURE_UNITS[int(call("getoption", en.PRESSURE_UNIT))],
            [first.length * each for each in values("node", en.ELEVATION)[: first.junctions]],
            pipes,
            [first.diameter * diameters[index] for index in pipes],
            [first.length * lengths[index] for index in pipes],
            [coefficients[index] for index in pipes],
        )
        study.placeholders, is_open = _placeholders(study), values("link", en.FIRST_STATUS)
    return replace(study, void=_unreal([index for index in study.placeholders if is_open[index]], model))


def _convert(study: Study, model: Model, velocities: list[float], matched: str) -> None:
    """Fills in both coefficients, and the converted file."""
    old = (
        [coefficient * study.roughness_unit for coefficient in study.coefficients]
        if study.was_darcy
        else study.coefficients
    )
    convert = lru_cache(None)(conversion.c_from_roughness if study.was_darcy else conversion.roughness_from_c)
    # A placeholder gets a coefficient that will serve once it has a size like the others'.
    real = sorted(filter(_is_real, study.diameters)) or [0.1]
    bores = [bore if _is_real(bore) else real[len(real) // 2] for bore in study.diameters]
    new = [convert(*each, study.viscosity) for each in zip(old, bores, velocities, strict=True)]
    study.c, study.roughness = (new, old) if study.was_darcy else (old, new)
    per_length, per_bore = (1 / FOOT, 1 / INCH) if study.is_us else (1, 1000)
    study.converted = model.converted(
        {
            model.sections[b"LINK"][index]: (
                length * per_length,
                bore * per_bore,
                coefficient if study.was_darcy else coefficient / study.roughness_unit,
            )
            for index, length, bore, coefficient in zip(
                study.pipes, study.lengths, study.diameters, new, strict=True
            )
        },
        b"H-W" if study.was_darcy else b"D-W",
        joined(
            [
                _(
                    "Converted from {method} by headloss {version}.",
                    method=EQUATIONS[study.was_darcy],
                    version=__version__,
                ),
                matched,
            ]
        ),
    )


def _is_real(bore: float) -> bool:
    return _NARROWEST <= bore < 1e4


def _placeholders(study: Study) -> list[int]:
    return [
        index
        for index, diameter, length, coefficient in zip(
            study.pipes, study.diameters, study.lengths, study.coefficients, strict=True
        )
        if not (_is_real(diameter) and isfinite(length) and 0 < coefficient < 1e9)
    ]


def _unreal(links: list[int], model: Model) -> str:
    if not links:
        return ""
    return _(
        "Open pipes with a placeholder for their size, C or roughness: {total}, such as {pipe}. "
        "Enter their actual values, or close those pipes.",
        total=len(links),
        pipe=quoted(model.link_name(links[0])),
    )


def _imbalance(runs: list[Run], study: Study) -> str:
    """The model's own run comes first."""
    for name, run in zip(EQUATIONS[::-1] if study.was_darcy else EQUATIONS, runs, strict=False):
        if run.unbalanced_at is not None and run.unbalanced_at <= study.time:
            time = study.moment(run.unbalanced_at)
            return joined(
                [
                    _("EPANET cannot balance the model by {method} at {time}.", method=name, time=time),
                    TO_BALANCE,
                ]
            )
    return ""
