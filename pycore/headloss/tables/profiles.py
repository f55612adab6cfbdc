"""A survey written into one pipe of a pipeline or a system, and squared with that pipe's length and ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from headloss.cases.fields import Quantity
from headloss.errors import UnreadableError, printable
from headloss.kinds.pipe.fields import LENGTH
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.piping.fields import ELEVATION, MOST_PROFILE_POINTS, PROFILE
from headloss.kinds.system import fields as system_fields
from headloss.language import _, ngettext
from headloss.tables.reading.points import Survey

Part = dict[str, Any]
Path = Sequence[str | int]

_SAME_LEVEL = 0.005
"""In metres: less than a survey's last figure."""
_ROUNDING = 1e-9
_NO_PIPE = _("That pipe is no longer in the case.")


@dataclass(frozen=True, slots=True)
class Written:
    case: Part
    summary: str
    notes: list[str]


@dataclass(frozen=True, slots=True)
class _End:
    name: str
    part: Part
    """What holds its elevation."""
    row_of: list[Any] | None = None
    """The nodes, if it has yet to be listed among them."""


def with_profile(case: Part, at: Path, survey: Survey, mark: str) -> Written:
    """`at` is the pipe's place in the case, which is left as it was."""
    case = copy_of(case)
    pipe = part_at(case, at, _NO_PIPE)
    pipe.pop(PROFILE.name, None)
    if _count_points(case) + len(survey.distances.values) > MOST_PROFILE_POINTS:
        raise UnreadableError(PROFILE.too_many)
    ends, notes = _ends_of(case, at), list[str]()
    length = _typed(pipe, LENGTH, mark)
    if _starts_elsewhere(survey.distances.values, length):
        start = survey.distances.values[0]
        notes.append(
            _(
                "The survey starts at {distance}. That is taken as the pipe's start, and distances count from there.",
                distance=survey.distances.text(start, mark),
            )
        )
        survey = _with_distances(survey, [each - start for each in survey.distances.values])
    if _runs_backwards(survey, ends, length, mark):
        survey = _turned_round(survey)
        notes.append(
            _(
                "The survey was reversed, because its end elevations match the pipe's in the opposite "
                "direction."
            )
        )
    notes += _square_length(pipe, survey, length, mark)
    notes += _square_ends(ends, survey, _typed(pipe, LENGTH, mark), mark)
    along, up = survey.distances, survey.elevations
    pipe[PROFILE.name] = [
        [along.text(distance, mark), up.text(elevation, mark)]
        for distance, elevation in zip(along.values, up.values, strict=True)
    ]
    summary = ngettext(
        "The profile has {count} point, with elevations from {lowest} to {highest}.",
        "The profile has {count} points, with elevations from {lowest} to {highest}.",
        len(up.values),
        lowest=up.text(min(up.values), mark),
        highest=up.text(max(up.values), mark),
    )
    # What was added only to hold an elevation may have stayed empty.
    for name in (pipeline_fields.INLET.name, system_fields.NODES.name):
        if case.get(name) in ({}, []):
            del case[name]
    return Written(case, summary, notes)


def differs_in_units(case: Part, at: Path, unit: str, mark: str) -> bool:
    """Whether the pipe's length is typed in US units and this unit is metric, or the other way round."""
    try:
        typed = LENGTH.read(part_at(case, at, _NO_PIPE).get(LENGTH.name), mark).unit
    except UnreadableError:
        return False
    us = LENGTH.dimension.us
    return typed is not None and (typed in us) != (unit in us)


def copy_of(value: Any) -> Any:
    """Points are never changed in place, and may be many."""
    if isinstance(value, dict):
        return {name: item if name == PROFILE.name else copy_of(item) for name, item in value.items()}
    return [copy_of(item) for item in value] if isinstance(value, list) else value


def _count_points(value: Any) -> int:
    if isinstance(value, list):
        return sum(map(_count_points, value))
    if not isinstance(value, dict):
        return 0
    points = value.get(PROFILE.name)
    others = (item for item in value.values() if item is not points)
    return (len(points) if isinstance(points, list) else 0) + sum(map(_count_points, others))


def part_at(case: Part, at: Path, if_gone: str) -> Part:
    part: Any = case
    try:
        for step in at:
            part = part[step]
    except (LookupError, TypeError):
        part = None
    if not at or not isinstance(part, dict):
        raise UnreadableError(if_gone)
    return part


def _is_blank(part: Part, field: Quantity) -> bool:
    return part.get(field.name) is None or not str(part[field.name]).strip()


def _typed(part: Part, field: Quantity, mark: str) -> float | None:
    """None if it is blank, “?” or mistyped."""
    try:
        return field.read(part.get(field.name), mark).value
    except UnreadableError:
        return None


def _ends_of(case: Part, at: Path) -> list[_End | None]:
    if at[0] == system_fields.LINKS.name:
        link = part_at(case, at, _NO_PIPE)
        return [_node_called(case, link.get(end.name)) for end in (system_fields.FROM, system_fields.TO)]
    if at[0] != pipeline_fields.SECTIONS.name:
        # A scenario's survey leaves the typed nodes alone.
        return [None, None]
    index = int(at[1])
    sections = [each if isinstance(each, dict) else {} for each in case[pipeline_fields.SECTIONS.name]]
    # A blank elevation is the one before it.
    before = [
        _End(_("End of section {number}", number=str(number + 1)), section)
        for number, section in enumerate(sections[:index])
    ]
    if not isinstance(case.get(pipeline_fields.INLET.name), dict):
        case[pipeline_fields.INLET.name] = {}
    before.insert(0, _End(pipeline_fields.INLET.label, case[pipeline_fields.INLET.name]))
    typed = [each for each in before if not _is_blank(each.part, ELEVATION)]
    start = typed[-1] if typed else before[0]
    end = _End(_("End of section {number}", number=str(index + 1)), sections[index])
    if not at[2:]:
        return [start, end]
    # Between the pipes of a parallel branch there is no elevation.
    branch, number = sections[index][at[2]][at[3]], at[4]
    return [start if number == 0 else None, end if number == len(branch) - 1 else None]


def _node_called(case: Part, given: object) -> _End | None:
    name = " ".join(str("" if given is None else given).split())
    if not name:
        return None
    if not isinstance(case.get(system_fields.NODES.name), list):
        case[system_fields.NODES.name] = []
    nodes = case[system_fields.NODES.name]
    for node in nodes:
        if isinstance(node, dict) and " ".join(str(node.get(system_fields.ID.name)).split()) == name:
            return _End(printable(name), node)
    return _End(printable(name), {system_fields.ID.name: name}, nodes)


def _starts_elsewhere(distances: list[float], length: float | None) -> bool:
    """Or else its first point is some way along the pipe. The reading that better fits the length is taken."""
    first, last = distances[0], distances[-1]
    if first <= 0 or first == last:
        return first < 0
    return length is None or abs(last - first - length) < abs(last - length)


def _with_distances(survey: Survey, distances: list[float]) -> Survey:
    return replace(survey, distances=replace(survey.distances, values=distances))


def _runs_backwards(survey: Survey, ends: list[_End | None], length: float | None, mark: str) -> bool:
    """Only a survey of the whole pipe, whose ends are both typed, can show that."""
    distances, elevations = survey.distances.values, survey.elevations.values
    if distances[0] > 0 or (length is not None and distances[-1] < length * (1 - _ROUNDING)):
        return False
    start, end = (_typed(each.part, ELEVATION, mark) if each else None for each in ends)
    if start is None or end is None:
        return False
    forwards = max(abs(start - elevations[0]), abs(end - elevations[-1]))
    backwards = max(abs(start - elevations[-1]), abs(end - elevations[0]))
    return 10 * backwards + _SAME_LEVEL < forwards


def _turned_round(survey: Survey) -> Survey:
    last = survey.distances.values[-1]
    turned = _with_distances(survey, [last - each for each in reversed(survey.distances.values)])
    return replace(turned, elevations=replace(survey.elevations, values=survey.elevations.values[::-1]))


def _square_length(pipe: Part, survey: Survey, length: float | None, mark: str) -> Iterator[str]:
    along = survey.distances
    first, last = along.values[0], along.values[-1]
    reach, typed = along.text(last, mark), printable(str(pipe.get(LENGTH.name)))
    if first > 0:
        yield _(
            "Distances are measured from the pipe's start, so the first point is {distance} along the pipe.",
            distance=along.text(first, mark),
        )
    if _is_blank(pipe, LENGTH) and first < last:
        pipe[LENGTH.name] = reach
        yield _("The pipe's length is set to the survey's, {length}.", length=reach)
    elif length is not None and last > length * (1 + _ROUNDING):
        pipe[LENGTH.name] = reach
        yield _(
            "The pipe's length was {typed}, and is now the survey's, {length}.", typed=typed, length=reach
        )
    elif length is not None and last < length * (1 - _ROUNDING):
        yield _(
            "The survey ends at {distance}. The pipe keeps its length of {length}, and runs straight on to its end.",
            distance=reach,
            length=typed,
        )


def _square_ends(ends: list[_End | None], survey: Survey, length: float | None, mark: str) -> Iterator[str]:
    """A typed elevation is kept: it may be a water level, and other pipes end there too."""
    distances, up = survey.distances.values, survey.elevations
    reaches = (distances[0] == 0, length is not None and distances[-1] >= length - 1e-3)
    for end, is_reached, level in zip(ends, reaches, (up.values[0], up.values[-1]), strict=True):
        if end is None or not is_reached:
            continue
        surveyed, typed = up.text(level, mark), _typed(end.part, ELEVATION, mark)
        if _is_blank(end.part, ELEVATION):
            end.part[ELEVATION.name] = surveyed
            if end.row_of is not None:
                end.row_of.append(end.part)
            yield _(
                "{name}: the elevation is set to the survey's, {elevation}.",
                name=end.name,
                elevation=surveyed,
            )
        elif typed is not None and abs(typed - level) > _SAME_LEVEL:
            yield _(
                "{name}: the elevation of {typed} is kept, though the survey has {elevation} there.",
                name=end.name,
                typed=printable(str(end.part[ELEVATION.name])),
                elevation=surveyed,
            )
