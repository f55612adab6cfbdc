"""The columns that name a pipe's two nodes."""

import re

from headloss.language import named
from headloss.tables.reading.headings import spellings_of
from headloss.tables.reading.layout import Column, Layout

# Translators: the headings of the columns that name the nodes at a pipe's start and end.
END_NAMES = named("From"), named("To")
_NODE = r"[ _.-]*(?:node|junction|manhole|mh)?(?:[ _.-]*(?:id|no|name)\.?)?"
END_HEADINGS = [
    re.compile(
        rf"(?:node[ _]?)?(?:{words}|{spellings_of(END_NAMES[number - 1])}){_NODE}|node[ _]?{number}",
        re.IGNORECASE,
    )
    for number, words in (
        (1, "from|start|begin|upstream|us|de|desde|von"),
        (2, "to|end|stop|downstream|ds|à|hasta|para|vers|nach|bis"),
    )
]


def end_columns(layout: Layout) -> list[Column]:
    """Both, or none."""
    found = [
        next((each for each in layout.columns if end.fullmatch(each.label.strip())), None)
        for end in END_HEADINGS
    ]
    return [each for each in found if each] if all(found) else []
