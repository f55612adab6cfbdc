"""The arrangements of control valves that a solved network shows to have no answer, or more than one."""

from collections.abc import Collection, Sequence

from headloss.errors import NoSolutionError
from headloss.language import _
from headloss.physics.laws import Holds
from headloss.physics.network.edges import Edge, Status
from headloss.physics.network.gradient import GradientSolver
from headloss.physics.network.graph import neighbours, reach
from headloss.physics.network.parts import Link

AT_SETTING = 1 - 1e-6
"""A flow over this share of a valve's setting is at it."""
_IMPOSSIBLE_FALL = 1e5
"""In metres. Only a flow that is forced through a valve's leak loses this much."""


def refuse_floating(links: Sequence[Link], island: Collection[int]) -> None:
    """Of an island that has flows, but nothing to fix its heads."""
    for link in links:
        if link.start in island and link.law.control and link.law.control.holds is not Holds.FLOW:
            raise NoSolutionError(
                _(
                    "{part}: this valve is not connected to a fixed pressure, so it has no pressure "
                    "to control. Enter a fixed pressure at a node upstream.",
                    part=link.name,
                )
            )


def require_one_answer(
    solver: GradientSolver, fixed: Collection[int], links: Sequence[Link], trickle: float
) -> None:
    """`links` are the solver's first edges."""
    valves = {index: link for index, link in enumerate(links) if solver.edges[index].control}
    if not valves:
        return
    for index, link in valves.items():
        _refuse_forced_flow(solver.edges[index], link.name, solver.heads)

    anchors, parting = set(fixed), set()
    for index in valves:
        edge, is_active = solver.edges[index], solver.statuses[index] is Status.ACTIVE
        assert edge.control
        if edge.control.holds is Holds.FLOW:
            if solver.flows[index] > AT_SETTING * edge.control.setting:
                parting.add(index)
        elif is_active and solver.flows[index] > trickle:
            parting.add(index)
            anchors.add(edge.control.held(edge.start, edge.end))
    apart = parting | solver.idle_edges(trickle)
    known = reach(anchors, neighbours(edge for index, edge in enumerate(solver.edges) if index not in apart))
    for index in sorted(parting):
        if valves[index].start not in known or valves[index].end not in known:
            raise NoSolutionError(
                _(
                    "{part}: another valve or the demands also determine the flow through this "
                    "valve, so the pressure next to it has no unique solution. Change the setting, "
                    "or remove the valve.",
                    part=valves[index].name,
                )
            )


def _refuse_forced_flow(edge: Edge, name: str, heads: Sequence[float]) -> None:
    """A fixed demand takes its flow at any pressure, so throttling cannot lessen it."""
    if heads[edge.start] - heads[edge.end] > _IMPOSSIBLE_FALL:
        raise NoSolutionError(
            _(
                "{part}: the valve cannot hold its setting, because fixed demands force more flow through it. "
                "Change the setting or the demands.",
                part=name,
            )
        )
