"""The warnings of a `system` case. Each names its nodes or links."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan, index_in
from headloss.kinds.pipeline.telling.notices import notices_of_pipes, pump_notices
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.reading.links import links_named
from headloss.kinds.system.solving.solution import SystemCheck
from headloss.kinds.system.solving.solver import Solved
from headloss.language import _, ngettext
from headloss.physics.line import Pipe
from headloss.physics.pump import npsh_available
from headloss.quantities.display import Display


def system_notices(case: SystemCase, solved: Solved, check: SystemCheck | None) -> Iterator[Notice]:
    setting, flows = case.setting, solved.balance.flows
    yield from _node_notices(solved, setting.display)
    if not any(flows):
        yield Notice(
            "no-flow", _("Nothing flows, so these are static pressures. Check that the demands are entered.")
        )
    for each, link, flow in zip(case.links, solved.links, flows, strict=True):
        if each.pump and not (link.is_closed or isinstance(link.part, Pipe)):
            available = npsh_available(solved.head(link.start), case.atmosphere, setting.liquid)
            yield from pump_notices(each.pump, link.part, flow, available, setting.display)

    def name_of(plans: list[PipePlan]) -> str:
        return links_named(*(case.links[index_in(each.spec.place)].ends for each in plans))

    # A device has no friction to be warned of.
    pipes = (
        (planned, planned.pipe, abs(flow) if each.pipe else 0.0)
        for each, flow in zip(case.links, flows, strict=True)
        if (planned := each.pipe or each.device)
    )
    yield from notices_of_pipes(pipes, check.checks if check else {}, name_of)
    yield from (*setting.notices, *setting.unused)


def _node_notices(solved: Solved, display: Display) -> Iterator[Notice]:
    nodes, balance = solved.nodes, solved.balance

    def size(head: float | None) -> str:
        return pipeline_fields.PRESSURE.text(abs(head or 0), display, 3)

    if short := [at for at in solved.short() if balance.grades[at] is not None]:
        most = size(solved.spare()[short[0]])
        yield Notice(
            "below-minimum",
            _("Under the minimum, by up to {pressure}: {names}.", pressure=most, names=solved.names(short)),
        )
    for at, margin in solved.margins().items():
        if margin < 0:
            yield Notice(
                "supply-short",
                _("The supply at {id} falls short by {pressure}.", id=nodes[at].id, pressure=size(margin)),
            )
    if low := solved.under_vacuum():
        yield Notice(
            "negative-pressure",
            _(
                "Pressure is below atmospheric at {names}, by up to {pressure}. The pipes may not run full, "
                "or give these flows.",
                names=solved.names(low),
                pressure=size(solved.head(low[0])),
            ),
        )
    if dry := [at for at, node in enumerate(nodes) if node.emitter and not node.spray(balance.grades[at])]:
        yield Notice(
            "no-flow", _("With no pressure, a sprinkler gives nothing: {names}.", names=solved.names(dry))
        )
    unknown = [at for at, grade in enumerate(balance.grades) if grade is None]
    if unchecked := [at for at in unknown if nodes[at].least is not None]:
        yield Notice(
            "below-minimum",
            _("No known head reaches {names}, so no minimum is met there.", names=solved.names(unchecked)),
        )
    if 0 < len(unknown) < len(nodes):
        yield Notice(
            "cut-off",
            _("No known head reaches {names}, so there is no pressure to show.", names=solved.names(unknown)),
        )
    if back := [at for at, node in enumerate(nodes) if node.supply and balance.inflows[at] < 0]:
        yield Notice(
            "backflow",
            _("Water flows back into the supply at {names}. Add a check valve.", names=solved.names(back)),
        )
    tested = ((at, node.supply) for at, node in enumerate(nodes) if node.supply)
    if beyond := [at for at, supply in tested if balance.inflows[at] > 2 * supply.test_flow]:
        yield Notice(
            "beyond-test",
            ngettext(
                "{names} gives over twice its test's flow. Test at a higher one.",
                "{names} give over twice their tests' flows. Test at higher ones.",
                len(beyond),
                names=solved.names(beyond),
            ),
        )
