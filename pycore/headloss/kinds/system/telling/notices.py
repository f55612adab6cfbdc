"""The warnings of a `system` case."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.notices import common_notices, link_notices, node_notices
from headloss.kinds.piping.state import State
from headloss.kinds.system.reading.links import links_named
from headloss.language import _


def system_notices(state: State, comparison: Comparison[State] | None) -> Iterator[Notice]:
    yield from node_notices(state)
    if not any(state.flows):
        yield Notice(
            "no-flow", _("Nothing flows, so these are static pressures. Check that the demands are entered.")
        )
    yield from link_notices(state)
    yield from common_notices(state, comparison, lambda links: links_named(*map(state.model.ends, links)))
