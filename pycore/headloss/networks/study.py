"""A model run, converted to the other equation, and run again."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import isfinite

from headloss.errors import InputError, UnreadableError, quoted
from headloss.networks import conversion
from headloss.networks import engine as en
from headloss.networks.model import Model, read_model
from headloss.networks.simulation import Run, simulation_of
from headloss.spreadsheets.sheet import Work
from headloss.version import __version__

EQUATIONS = ("Hazen-Williams", "Darcy-Weisbach")
_SLOWEST = 0.3
_NARROWEST = 0.001


@dataclass(slots=True)
class Study:
    """In SI. A pair is by Hazen-Williams and then by Darcy-Weisbach, whichever the model began with."""

    is_us: bool
    was_darcy: bool
    viscosity: float
    gravity: float
    """The liquid's specific gravity."""
    duration: int
    elevations: Sequence[float]
    """Of the junctions."""
    pipes: list[int]
    """Their indexes among the links. The next four follow this."""
    diameters: list[float]
    lengths: list[float]
    c: list[float] = field(default_factory=list)
    roughness: list[float] = field(default_factory=list)
    time: int = 0
    runs: Sequence[Run] = ()
    converted: bytes = b""
    void: str = ""
    """Why the two cannot be compared."""


def clock(seconds: float) -> str:
    """
    >>> clock(27_000)
    '7:30'
    """
    return f"{int(seconds // 3600)}:{int(seconds % 3600 // 60):02}"


def make_study(opener: en.Opener, model: Model, basis: str, time: int | None) -> Work[Study]:
    links, of_pipes = model.sections[b"LINK"], set(model.sections[b"PIPE"])
    pipes = [index for index, line in enumerate(links) if line in of_pipes]
    with simulation_of(opener, model) as first:
        call, values = first.call, first.engine.values
        if (formula := call("getoption", en.FORMULA)) > 1:
            raise UnreadableError("This model uses Chezy-Manning. Only H-W and D-W models can be audited.")
        if call("getcount", en.LINK_COUNT) != len(links) or first.junctions != len(
            model.sections.get(b"JUNC", ())
        ):
            raise UnreadableError("EPANET skips some of this file. Open it in EPANET, and export it again.")
        if time is not None and time > first.duration:
            raise InputError("time", f"The model runs only to {clock(first.duration)}. Give an earlier time.")
        diameters, lengths, walls = (values("link", code) for code in (en.DIAMETER, en.LENGTH, en.ROUGHNESS))
        study = Study(
            first.is_us,
            formula == 1,
            conversion.VISCOSITY * call("getoption", en.VISCOSITY),
            call("getoption", en.GRAVITY),
            first.duration,
            [first.length * each for each in values("node", en.ELEVATION)[: first.junctions]],
            pipes,
            [first.diameter * diameters[index] for index in pipes],
            [first.length * lengths[index] for index in pipes],
        )
        if void := _placeholders(study, model, walls):
            study.void = void
            return study
        own = yield from first.run(EQUATIONS[study.was_darcy], time)
    study.time = own.time if time is None else time
    if void := _imbalance(own, study, study.was_darcy):
        study.void = void
        return study

    velocities = [max(_SLOWEST, own.velocities[index]) if basis == "model" else 1.0 for index in pipes]
    written = _convert(study, [walls[index] for index in pipes], velocities, first.length / 1000)
    where = f"each pipe's velocity at {clock(study.time)}" if basis == "model" else "1 m/s"
    study.converted = model.converted(
        {links[index]: wall for index, wall in zip(pipes, written, strict=True)},
        {
            links[index]: (lengths[index], diameters[index])
            for index in pipes
            if len(model.words(links[index])) < 5
        },
        b"H-W" if study.was_darcy else b"D-W",
        f"Converted from {EQUATIONS[study.was_darcy]} by headloss {__version__}, to lose the same head at {where}.",
    )
    with simulation_of(opener, read_model(study.converted)) as second:
        other = yield from second.run(EQUATIONS[not study.was_darcy], study.time)
    study.runs = (other, own) if study.was_darcy else (own, other)
    study.void = _imbalance(other, study, not study.was_darcy)
    return study


def _convert(study: Study, walls: list[float], velocities: list[float], roughness_unit: float) -> list[float]:
    """Fills in both walls, and gives the new one as the file has it."""
    old = [wall * roughness_unit for wall in walls] if study.was_darcy else walls
    convert = lru_cache(None)(conversion.c_from_roughness if study.was_darcy else conversion.roughness_from_c)
    new = [convert(*each, study.viscosity) for each in zip(old, study.diameters, velocities, strict=True)]
    study.c, study.roughness = (new, old) if study.was_darcy else (old, new)
    return new if study.was_darcy else [each / roughness_unit for each in new]


def _placeholders(study: Study, model: Model, walls: Sequence[float]) -> str:
    odd = [
        index
        for index, diameter, length in zip(study.pipes, study.diameters, study.lengths, strict=True)
        if not (_NARROWEST <= diameter < 1e4 and isfinite(length) and 0 < walls[index] < 1e9)
    ]
    if not odd:
        return ""
    first = quoted(model.name(model.words(model.sections[b"LINK"][odd[0]])[0]))
    return f"{len(odd)} of the pipes, such as {first}, have a placeholder for a size or wall. Give their real ones."


def _imbalance(run: Run, study: Study, is_darcy: bool) -> str:
    if run.unbalanced_at is None or run.unbalanced_at > study.time:
        return ""
    return (
        f"EPANET cannot balance it by {EQUATIONS[is_darcy]} at {clock(run.unbalanced_at)}. Raise its Trials."
    )
