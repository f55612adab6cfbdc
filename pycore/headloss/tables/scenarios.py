"""A table's scenarios written into a system's own. Their other changes to nodes and links are kept."""

import re
from collections.abc import Collection, Mapping, Sequence
from copy import deepcopy
from typing import Any

from headloss.errors import first_few, printable
from headloss.kinds.piping.fields import CLOSED, LABEL
from headloss.kinds.system import fields as system_fields
from headloss.language import _
from headloss.tables.reading.column_sets import HYDRANTS, SCENARIOS, SHUT_LINKS
from headloss.tables.reading.entries import Entry
from headloss.tables.reading.table import MOST_NAMED
from headloss.tables.updating import Part, Update, as_entry, is_same_value, put

_NAME = system_fields.SCENARIO_NAME.name
_SEPARATORS = (r"[;|]", ",", r" (?:and|y|e|et|&|\+) ", " ")


def updated_scenarios(
    rows: Sequence[Part], entries: Sequence[Entry], mark: str, case: Mapping[str, Any]
) -> Update:
    """`case` has the nodes and links that the lists name."""
    links = _parts_in(case, system_fields.LINKS.name)
    nodes = _texts(
        [*_parts_in(case, system_fields.NODES.name), *links],
        system_fields.ID.name,
        system_fields.FROM.name,
        system_fields.TO.name,
    )
    labels = _texts(links, LABEL.name)
    names = [as_entry(row, SCENARIOS)[_NAME] for row in rows]
    update, unlisted, cleared = Update(list(rows)), list(range(len(rows))), list[str]()
    for entry in entries:
        at = next((each for each in unlisted if names[each] == entry[_NAME]), None)
        after = _written({} if at is None else rows[at], entry, mark, nodes, labels)
        if at is None:
            update.rows.append(after)
            update.added += 1
            continue
        unlisted.remove(at)
        if any(not text and _has(rows[at], name) for name, text in entry.items()):
            cleared.append(printable(names[at]))
        update.changed += after != rows[at]
        update.same += after == rows[at]
        update.rows[at] = after
    if cleared:
        update.notes.append(
            _(
                "A blank cell in the table cleared an earlier value for {names}.",
                names=first_few(cleared, MOST_NAMED),
            )
        )
    if unlisted:
        kept = first_few([printable(names[at]) or "…" for at in unlisted], MOST_NAMED)
        update.unlisted, update.on_unlisted = (
            unlisted,
            _("Rows that are not in the table were kept: {names}.", names=kept),
        )
    return update


def names_in(text: str, known: Collection[str], separators: Sequence[str] = _SEPARATORS) -> list[str]:
    """The names in one cell. One that the case has stays whole, and only known ones are parted by words or spaces.

    >>> names_in("H1 H2; Mill Lane, Oak St", {"H1", "H2", "Mill Lane"})
    ['H1', 'H2', 'Mill Lane', 'Oak St']
    """
    text = text.strip()
    if not text or text in known or not separators:
        return [text] if text else []
    first, *others = separators
    names = [name for part in re.split(first, text) for name in names_in(part, known, others)]
    is_punctuation = " " not in first
    return names if is_punctuation or all(name in known for name in names) else [text]


def _parts_in(part: Mapping[str, Any], name: str) -> list[Part]:
    items = part.get(name)
    return [each for each in items if isinstance(each, dict)] if isinstance(items, list) else []


def _texts(parts: Sequence[Part], *names: str) -> set[str]:
    return {" ".join(str(part[name]).split()) for part in parts for name in names if name in part}


def _shuts(change: Part) -> bool:
    return str(change.get(CLOSED.name)).strip().lower() in ("true", "yes")


def _has(row: Part, name: str) -> bool:
    if name == SHUT_LINKS.name:
        return any(map(_shuts, _parts_in(row, system_fields.LINK_CHANGES.name)))
    return bool(as_entry(row, SCENARIOS)[name])


def _written(row: Part, entry: Entry, mark: str, nodes: Collection[str], labels: Collection[str]) -> Part:
    after, before = deepcopy(row), as_entry(row, SCENARIOS)
    for name, text in entry.items():
        if name == HYDRANTS.name:
            put(after, SCENARIOS.place_of(name), names_in(text, nodes))
        elif name == SHUT_LINKS.name:
            _shut_only(after, names_in(text, labels))
        elif not is_same_value(before[name], text, name, SCENARIOS, mark):
            put(after, SCENARIOS.place_of(name), text)
    return after


def _shut_only(scenario: Part, labels: Sequence[str]) -> None:
    changes, wanted = [], dict.fromkeys(labels)
    for change in _parts_in(scenario, system_fields.LINK_CHANGES.name):
        label = " ".join(str(change.get(LABEL.name, "")).split())
        if label in labels:
            wanted.pop(label, None)
            change[CLOSED.name] = True
        elif _shuts(change):
            del change[CLOSED.name]
            if change.keys() <= {LABEL.name}:
                continue
        changes.append(change)
    changes += [{LABEL.name: label, CLOSED.name: True} for label in wanted]
    put(scenario, (system_fields.LINK_CHANGES.name,), changes)
