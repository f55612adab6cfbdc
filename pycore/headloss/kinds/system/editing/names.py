"""Names for the rows that an action adds."""

from collections.abc import Collection


def unused(name: str, taken: Collection[str]) -> str:
    """
    >>> unused("Fire", {"Fire", "Fire 2"})
    'Fire 3'
    """
    number, found = 1, name
    while found in taken:
        number += 1
        found = f"{name} {number}"
    return found
