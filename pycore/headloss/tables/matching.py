"""Which of a case's links each row of a table stands for."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence

from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements import pump
from headloss.kinds.system import fields as system_fields
from headloss.tables.fields import NAME
from headloss.tables.reading.column_sets import PUMP_HEAD, VALVE_TYPE
from headloss.tables.reading.entries import Entry

Pairs = dict[int, int]
"""The index of a row of the case, by that of the table's row."""
Key = Callable[[Entry], Hashable]

_SIZES = (pipe_fields.LENGTH.name, pipe_fields.DIAMETER.name, pipe_fields.NOMINAL.name)


def ends_of(link: Entry) -> frozenset[str]:
    return frozenset((link[system_fields.FROM.name], link[system_fields.TO.name]))


def label_of(link: Entry) -> str:
    return link.get(NAME.name, "")


def match_nodes(old: Sequence[Entry], new: Sequence[Entry]) -> Pairs:
    pairs = Pairs()
    _pair_by(lambda node: node[system_fields.ID.name], lambda _old, _new: True, old, new, pairs)
    return pairs


def match_links(
    old: Sequence[Entry], new: Sequence[Entry], is_same: Callable[[str, str, str], bool]
) -> Pairs:
    """One to one, so two rows between the same nodes are two pipes. The surest likeness is used first.

    `is_same` compares two texts of the field that it is then given."""
    is_whole = _covers_most(old, new)
    labels = Counter(map(label_of, old)), Counter(map(label_of, new))

    def is_same_link(before: Entry, row: Entry) -> bool:
        was_pump, is_pump = pump.PUMP.name in before, bool(row.get(PUMP_HEAD.name))
        is_bypass = was_pump != is_pump and any(map((row if was_pump else before).get, _SIZES))
        was_valve, is_valve = bool(before[VALVE_TYPE.name]), bool(row.get(VALVE_TYPE.name))
        if was_valve != is_valve:
            other = row if was_valve else before
            is_bypass = is_bypass or was_pump or is_pump or bool(other.get(pipe_fields.LENGTH.name))
        is_other = label_of(before) and label_of(row) and label_of(before) != label_of(row)
        # A table of the whole system would list both of two parallel pipes, so there the label has changed.
        return not is_bypass and (is_whole or not is_other)

    def is_moved(before: Entry, row: Entry) -> bool:
        label = label_of(row)
        if not all(each[label] == 1 for each in labels) or not label:
            return False
        # Another part of the system may number its rows from 1, or from P1, again.
        given = (name for name in (*_SIZES, PUMP_HEAD.name, VALVE_TYPE.name) if name in row)
        sizes = {pipe_fields.LENGTH.name, *given}
        is_same_pipe = all(is_same(before[name], row.get(name, ""), name) for name in sizes)
        if not (is_same_pipe and any(map(row.get, sizes))):
            return False
        return is_whole or (not label.isdigit() and not ends_of(before).isdisjoint(ends_of(row)))

    pairs = Pairs()
    columns = sorted({name for row in new for name in row})
    sizes = [name for name in (*_SIZES, pipe_fields.C.name) if name in columns]
    for likeness in (columns, [NAME.name, *sizes], [NAME.name], sizes, *([name] for name in sizes), []):

        def key(link: Entry, names: Sequence[str] = likeness) -> Hashable:
            values = tuple(link.get(name, "") for name in names)
            # To have no label is no likeness.
            return (ends_of(link), values) if any(values) or not names else None

        _pair_by(key, is_same_link, old, new, pairs)
    _pair_by(label_of, is_moved, old, new, pairs)
    return pairs


def _covers_most(old: Sequence[Entry], new: Sequence[Entry]) -> bool:
    old_ends = set(map(ends_of, old))
    shared = len(old_ends & set(map(ends_of, new)))
    return shared > 1 and 2 * shared > len(old_ends)


def _pair_by(
    key: Key, fits: Callable[[Entry, Entry], bool], old: Sequence[Entry], new: Sequence[Entry], pairs: Pairs
) -> None:
    taken, free = set(pairs.values()), defaultdict[Hashable, list[int]](list)
    for at, row in enumerate(old):
        if at not in taken:
            free[key(row)].append(at)
    free.pop(None, None)
    for at, row in enumerate(new):
        alike = free[key(row)] if at not in pairs else []
        if (found := next((each for each in alike if fits(old[each], row)), None)) is not None:
            pairs[at] = found
            alike.remove(found)
