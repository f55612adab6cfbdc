"""A table's rows written into a system's own. What the table has no column for is kept."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from math import isclose
from typing import Any

from headloss.cases.fields import Field, Flag, Quantity
from headloss.catalog import shorthand
from headloss.catalog.stock import NamedBore
from headloss.errors import UnreadableError, first_few, printable
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements import pump
from headloss.kinds.piping.elements.lateral import fields as lateral
from headloss.kinds.piping.elements.valve.fields import BREAK_PRESSURE, VALVE
from headloss.kinds.piping.fields import PROFILE
from headloss.kinds.system import fields as system_fields
from headloss.language import _
from headloss.physics.methods import DARCY_WEISBACH
from headloss.spreadsheets.sheet import as_text
from headloss.tables.fields import FITTING_FIELDS
from headloss.tables.matching import ends_of, label_of, match_links, match_nodes
from headloss.tables.old_friction import asks_for_darcy, method_of, outdated, overruling
from headloss.tables.reading.column_sets import (
    EMITTER_FLOW,
    EMITTER_K,
    EMITTER_PRESSURE,
    K_FACTOR,
    LATERAL_COLUMNS,
    LINKS,
    NODES,
    OUTLETS,
    PUMP_HEAD,
    SHORTHAND,
    VALVE_SETTING,
    VALVE_TYPE,
)
from headloss.tables.reading.entries import Entry
from headloss.tables.reading.headings import ColumnSet
from headloss.tables.reading.table import MOST_NAMED

Part = dict[str, Any]
"""A link or a node, as a case holds it."""

_FITTINGS = {each.name for each in FITTING_FIELDS}
_SHAPES = (
    pipe_fields.DIAMETER,
    pipe_fields.NOMINAL,
    pipe_fields.AREA,
    pipe_fields.PERIMETER,
    pipe_fields.HYDRAULIC_RADIUS,
)
_SAY_WHICH_PIPE = (
    pipe_fields.DIAMETER,
    pipe_fields.NOMINAL,
    pipe_fields.SERIES,
    pipe_fields.MATERIAL,
    PUMP_HEAD,
)
# What would contradict a new value, or win over it. For friction, see old_friction.py.
_RIVALS: dict[str, Sequence[Field]] = {
    pipe_fields.DIAMETER.name: _SHAPES,
    pipe_fields.NOMINAL.name: _SHAPES,
    K_FACTOR.name: (EMITTER_FLOW, EMITTER_PRESSURE),
    EMITTER_K.name: (EMITTER_FLOW, EMITTER_PRESSURE),
    EMITTER_FLOW.name: (K_FACTOR, EMITTER_K),
}


@dataclass(slots=True)
class Update:
    rows: list[Part]
    changed: int = 0
    added: int = 0
    same: int = 0
    unlisted: list[int] = field(default_factory=list)
    """The indexes of the rows that the table lacks, which are kept."""
    on_unlisted: str = ""
    notes: list[str] = field(default_factory=list)


def updated(
    rows: Sequence[Part],
    entries: Sequence[Entry],
    holds: ColumnSet,
    mark: str,
    settings: Mapping[str, Any] | None = None,
) -> Update:
    """`mark` is the decimal mark of both, and `settings` are the case's other fields."""
    columns = {name for entry in entries for name in entry}
    old = [as_entry(row, holds, columns) for row in rows]
    is_same = partial(is_same_value, holds=holds, mark=mark)
    pairs = match_links(old, entries, is_same) if holds is LINKS else match_nodes(old, entries)
    update, remarks = Update(list(rows)), defaultdict[str, list[str]](list)
    joined_ends = set(map(ends_of, old)) if holds is LINKS else set()
    for at, entry in enumerate(entries):
        if at not in pairs:
            update.rows.append(_written({}, entry, entry, holds))
            update.added += 1
            if holds is LINKS and ends_of(entry) in joined_ends:
                remarks["parallel"].append(_title(entry))
            continue
        row, before = rows[pairs[at]], old[pairs[at]]
        changes = {name: text for name, text in entry.items() if not is_same(before[name], text, name)}
        for remark in _review_link(row, before, entry, changes) if holds is LINKS else ():
            remarks[remark].append(_title(before))
        after = _written(row, entry, changes, holds)
        if holds is LINKS:
            _drop_leftovers(after, entry, changes)
        if _drop_rivals(after, entry, changes, holds) or _loses_a_total(before, entry):
            remarks["replaced"].append(_title(before))
        if holds is LINKS and _keeps_rating(before, entry, changes):
            remarks["rating kept"].append(_title(before))
        if any(not text and before[name] for name, text in changes.items()):
            remarks["cleared"].append(_title(before))
        update.rows[pairs[at]] = after
    matched = {pairs[at]: entries[at] for at in sorted(pairs)}
    if holds is LINKS and rows:
        remarks["label twice"] = _labels_reused(update.rows, len(rows))
        update.notes = _settle_friction(
            update.rows, rows, matched, mark, {**(settings or {}), "decimal": mark}
        )
    elif holds is not LINKS:
        remarks["fixed"] = _newly_fixed(update.rows, rows)
    update.changed = sum(update.rows[at] != rows[at] for at in matched)
    update.same = len(matched) - update.changed
    update.unlisted = [at for at in range(len(rows)) if at not in matched]
    update.notes += [_remark(sort, names) for sort, names in remarks.items() if names]
    if holds is not LINKS and not any(row.get(system_fields.ELEVATION.name) for row in update.rows):
        update.notes.append(_("No node has an elevation, so all are taken to be at one level."))
    if update.unlisted:
        names = first_few([_title(old[at]) for at in update.unlisted], MOST_NAMED)
        update.on_unlisted = _("Rows that are not in the table were kept: {names}.", names=names)
    return update


def _settle_friction(
    links: list[Part],
    old: Sequence[Part],
    matched: Mapping[int, Entry],
    mark: str,
    settings: Mapping[str, Any],
) -> list[str]:
    """Clears from `links` what would win over the table, and says what became of each old value."""
    cleared, kept = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    before = {at: as_entry(old[at], LINKS) for at in matched}

    def clear(at: int, name: str) -> None:
        if links[at].pop(name, None):
            cleared[name].append(_title(before[at]))

    for at, entry in matched.items():
        for name in outdated(before[at], entry, mark):
            clear(at, name)
    # The method is the whole case's. If it would stay Hazen-Williams, each link still needs its C.
    method = method_of(settings, links)
    rough = {at for at, entry in matched.items() if asks_for_darcy(entry)}
    without_c = [{**link, pipe_fields.C.name: ""} if at in rough else link for at, link in enumerate(links)]
    if rough and method is not DARCY_WEISBACH and method_of(settings, without_c) is DARCY_WEISBACH:
        method = DARCY_WEISBACH
        for at in sorted(rough):
            clear(at, pipe_fields.C.name)
    for at, entry in matched.items():
        for name in overruling(links[at], entry, method, mark):
            kept[name].append(_title(before[at]))
    notes = [
        _(
            "“{label}” was cleared in these links, so that the table's values determine their "
            "friction: {names}.",
            label=LINKS.names[name],
            names=first_few(titles, MOST_NAMED),
        )
        for name, titles in cleared.items()
    ]
    notes += [
        _(
            "“{label}” is not in the table, so these links keep their old value, which determines "
            "their friction by {method}: {names}.",
            label=LINKS.names[name],
            method=method.name,
            names=first_few(titles, MOST_NAMED),
        )
        for name, titles in kept.items()
    ]
    if method is not method_of(settings, old):
        notes.append(_("The method is now {method}.", method=method.name))
    return notes


def _labels_reused(links: Sequence[Part], old_count: int) -> list[str]:
    """The links that share a label, where one was there before and another has been added."""
    entries = [as_entry(link, LINKS) for link in links]
    reused = set(map(label_of, entries[:old_count])) & set(map(label_of, entries[old_count:])) - {""}
    return [_title(entry) for entry in entries if label_of(entry) in reused]


def _newly_fixed(nodes: Sequence[Part], old: Sequence[Part]) -> list[str]:
    """One source needs no remark."""

    def fixed(rows: Sequence[Part]) -> list[str]:
        return [_title(entry) for row in rows if (entry := as_entry(row, NODES))[system_fields.PRESSURE.name]]

    before, after = set(fixed(old)), fixed(nodes)
    return after if len(after) > 1 and not before.issuperset(after) else []


def _review_link(row: Part, before: Entry, entry: Entry, changes: Entry) -> Iterator[str]:
    """What the user should know of a match. A pump or a check valve is not turned round by the order of its ends."""
    if ends_of(before) != ends_of(entry):
        yield "moved"
    elif system_fields.FROM.name in changes:
        is_pump = pump.PUMP.name in row and not entry.get(PUMP_HEAD.name)
        is_one_way = is_pump or (
            before[system_fields.ONE_WAY.name] and system_fields.ONE_WAY.name not in entry
        )
        if is_one_way or _has_a_start(row, entry):
            del changes[system_fields.FROM.name], changes[system_fields.TO.name]
            yield "direction" if is_one_way else "start"
        elif VALVE.name in row or lateral.OUTLETS.name in row:
            yield "turned"
    if row.get(PROFILE.name) and (ends_of(before) != ends_of(entry) or pipe_fields.LENGTH.name in changes):
        yield "profile kept"
    if label_of(before) and label_of(changes):
        yield "relabelled"


def _has_a_start(row: Part, entry: Entry) -> bool:
    """Whether something that the table does not give depends on which end is its start."""
    is_valve = VALVE.name in row and VALVE_TYPE.name not in entry
    is_lateral = lateral.OUTLETS.name in row and OUTLETS.name not in entry
    return is_valve or is_lateral or bool(row.get(PROFILE.name))


def _keeps_rating(before: Entry, entry: Entry, changes: Entry) -> bool:
    """Whether the rating typed for one pipe now stands for another, and so wins over the catalogue's."""
    rating = pipe_fields.RATING.name
    is_another = any(changes.get(each.name) for each in _SAY_WHICH_PIPE)
    return is_another and bool(before[rating]) and rating not in entry


def _remark(sort: str, titles: list[str]) -> str:
    names = first_few(titles, MOST_NAMED)
    return {
        "parallel": _(
            "These links were added in parallel with a link that was already there: {names}.", names=names
        ),
        "moved": _(
            "These links were matched by label, and now connect different nodes: {names}.", names=names
        ),
        "direction": _(
            "The table has From and To reversed for these links, but a pump or check valve keeps its "
            "direction: {names}.",
            names=names,
        ),
        "start": _(
            "The table has From and To reversed for these links, but a valve, a lateral or a pipe "
            "with a ground profile keeps its direction: {names}.",
            names=names,
        ),
        "turned": _("These links were reversed to match the table: {names}.", names=names),
        "profile kept": _(
            "The length or end nodes of these pipes changed, but their ground profile is kept: {names}.",
            names=names,
        ),
        "relabelled": _(
            "These links were given a new label: {names}. To add a parallel pipe instead, list both "
            "pipes in the table.",
            names=names,
        ),
        "replaced": _(
            "A value in the table replaced an earlier one entered in another field, such as a "
            "diameter replacing a nominal size: {names}.",
            names=names,
        ),
        "label twice": _(
            "A new link has the same label as another link, and both are kept: {names}.", names=names
        ),
        "fixed": _("These nodes have a fixed pressure, as a reservoir does: {names}.", names=names),
        "rating kept": _(
            "These links now have a different pipe, but keep the pressure rating entered earlier: {names}.",
            names=names,
        ),
        "cleared": _("A blank cell in the table cleared an earlier value for {names}.", names=names),
    }[sort]


def _title(entry: Entry) -> str:
    if system_fields.ID.name in entry:
        return printable(entry[system_fields.ID.name]) or "…"
    ends = "–".join(entry[end.name] or "…" for end in LINKS.needed)
    return printable(f"{ends} ({label_of(entry)})" if label_of(entry) else ends)


def as_entry(row: Part, holds: ColumnSet, columns: Collection[str] = ()) -> Entry:
    """As a table with every column would give it. A pump is marked, even if it has only a curve.

    Its shorthand has all its fittings, as the grid's has, but for totals that are among a table's own `columns`.
    """
    entry = {pump.PUMP.name: ""} if pump.PUMP.name in row else {}
    for name, held in holds.fields.items():
        value: Any = row
        if name in _FITTINGS:
            value = " + ".join(str(each[name]) for each in _fittings_of(row) if _is_total(each, name))
        elif held is SHORTHAND:
            value = _shorthand_in(row, _FITTINGS.intersection(columns))
        else:
            for step in holds.place_of(name):
                value = value.get(step) if isinstance(value, dict) else None
        if isinstance(held, Flag):
            entry[name] = "true" if str(value).strip().lower() in ("true", "yes") else ""
        else:
            text = as_text(value) if isinstance(value, float) else "" if value is None else str(value)
            entry[name] = " ".join(text.split())
    return entry


def _fittings_of(row: Part) -> list[Any]:
    fittings = row.get(pipe_fields.FITTINGS.name)
    return fittings if isinstance(fittings, list) else []


def _listed(text: str) -> list[Any]:
    """Text that cannot be read stays, as a fitting to be mended."""
    try:
        return [dict(item) for _start, item in shorthand.expanded(text, None)]
    except UnreadableError:
        return [{pipe_fields.FITTING_TYPE.name: text}]


def _shorthand_in(row: Part, totals_apart: Collection[str]) -> str:
    if isinstance(text := row.get(SHORTHAND.name), str):
        return text
    items = [
        each
        for each in _fittings_of(row)
        if isinstance(each, dict) and not any(_is_total(each, name) for name in totals_apart)
    ]
    return shorthand.written(shorthand.as_item(each, "", None) for each in items)


def _loses_a_total(before: Entry, entry: Entry) -> bool:
    """Whether shorthand takes the place of a K or a loss, and gives none of its own."""
    if not (text := entry.get(SHORTHAND.name)):
        return False
    given = {name for item in _listed(text) for name in item}
    return any(before[name] for name in _FITTINGS.difference(given, entry))


def _is_total(fitting: object, name: str) -> bool:
    """As a column makes it. One with a type or a count was chosen in the form, and stays."""
    return isinstance(fitting, dict) and fitting.keys() == {name}


def is_same_value(old: str, new: str, name: str, holds: ColumnSet, mark: str) -> bool:
    """`1.25 km` is no correction of `1250 m`."""
    held = holds.fields[name]
    if old == new or not isinstance(held, Quantity) or not (old and new):
        return old == new
    try:
        first, second = held.read(old, mark), held.read(new, mark)
    except UnreadableError:
        return False
    # Steel and PVC pipe may have the same bore.
    if isinstance(first, NamedBore) and isinstance(second, NamedBore):
        return first.stock == second.stock
    is_alike = type(first) is type(second) and first.weighed == second.weighed and first.unit is not None
    return is_alike and isclose(first.value, second.value, rel_tol=1e-12)


def _copy(row: Part) -> Part:
    """A profile is never changed here, and may be long."""
    return {name: value if name == PROFILE.name else deepcopy(value) for name, value in row.items()}


def _all_fittings(entry: Entry) -> str | list[Any]:
    text = entry[SHORTHAND.name]
    totals = [{name: total} for name, total in entry.items() if name in _FITTINGS and total]
    return [*_listed(text), *totals] if totals else text


def _written(row: Part, entry: Entry, changes: Entry, holds: ColumnSet) -> Part:
    after = _copy(row)
    for name, text in changes.items():
        if SHORTHAND.name in entry and name in (SHORTHAND.name, *_FITTINGS):
            put(after, (SHORTHAND.name,), _all_fittings(entry))
        elif name in _FITTINGS:
            if isinstance(typed := after.get(SHORTHAND.name), str):
                if not text:
                    continue
                after[SHORTHAND.name] = _listed(typed)
            others = [each for each in _fittings_of(after) if not _is_total(each, name)]
            put(after, (pipe_fields.FITTINGS.name,), [*others, {name: text}] if text else others)
        else:
            is_set = isinstance(holds.fields[name], Flag) and text == "true"
            put(after, holds.place_of(name), is_set or text)
    return after


def _drop_leftovers(link: Part, entry: Entry, changes: Entry) -> None:
    """What has no column goes with the valve or the outlets that it belonged to."""
    if changes.get(VALVE_TYPE.name) in ("", BREAK_PRESSURE) and not entry.get(VALVE_SETTING.name):
        put(link, LINKS.place_of(VALVE_SETTING.name), "")
    if changes.get(OUTLETS.name) == "" and not any(entry.get(each.name) for each in LATERAL_COLUMNS):
        link.pop(lateral.OUTLETS.name, None)


def _drop_rivals(row: Part, entry: Entry, changes: Entry, holds: ColumnSet) -> bool:
    """True if there were any."""
    before = _copy(row)
    for name in (name for name, text in changes.items() if text):
        for rival in _RIVALS.get(name, ()):
            if not entry.get(rival.name):
                put(row, holds.place_of(rival.name), "")
    if changes.get(PUMP_HEAD.name):
        put(row, (pump.PUMP.name, pump.CURVE.name), "")
    if (
        pipe_fields.NOMINAL.name in before
        and pipe_fields.NOMINAL.name not in row
        and not entry.get(pipe_fields.SERIES.name)
    ):
        put(row, (pipe_fields.SERIES.name,), "")
    return row != before


def put(part: Part, place: Sequence[str], value: object) -> None:
    """An empty value removes what is there, and a group that it leaves empty."""
    name, *within = place
    if within:
        group = part[name] if isinstance(part.get(name), dict) else {}
        if not value and within[0] not in group:
            return
        put(group, within, value)
        value = group
    if value:
        part[name] = value
    else:
        part.pop(name, None)
