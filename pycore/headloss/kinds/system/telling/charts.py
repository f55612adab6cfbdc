"""A system's supply against its demand."""

from dataclasses import replace

from headloss.cases.chart import Chart, Options, Point, choose
from headloss.kinds.piping.checks import SUPPLY
from headloss.kinds.piping.state import State
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.sprinklers.chart import demand_chart
from headloss.language import _


def supply_and_demand(solution: SystemSolution, options: Options) -> Chart | None:
    """Of the feed with the smallest margin, or else the first. The option `darcy` may leave out the cross-check."""
    state, darcy = solution.state, solution.darcy
    if not (state and solution.assessment):
        return None
    feeds = {at: node.feed for at, node in enumerate(state.model.nodes) if node.feed}
    if not feeds:
        return None
    smallest = solution.assessment.checks.smallest(SUPPLY)
    at = smallest.at if smallest else next(iter(feeds))

    def demand_in(each: State) -> tuple[float, float]:
        return max(0, each.inflows[at]), each.heads[at] or 0

    check = []
    if darcy and choose(options, "darcy", "yes", "no") == "yes":
        check.append(Point(_("By D-W"), *demand_in(darcy), "third", hollow=True))
    delivery = solution.delivery
    chart = demand_chart(delivery, check) if delivery else None
    if chart is None:
        marks = [Point(_("Demand"), *demand_in(state), "second"), *check]
        chart = feeds[at].chart(marks, solution.case.setting.display)
    return chart and replace(chart, title=_("Supply and demand at {id}", id=state.model.nodes[at].id))
