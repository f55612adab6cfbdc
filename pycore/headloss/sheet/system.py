"""A system's sheet. Page one is of the scenario that governs, and each later table names its own."""

from collections.abc import Collection, Generator, Iterator
from dataclasses import replace

from headloss.cases.chart import Drawn
from headloss.cases.report import Fact
from headloss.cases.sheet import DesignSheet
from headloss.cases.table import Table
from headloss.kinds.piping.findings import faults
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.state import State
from headloss.kinds.system.fields import FIRE_FLOW
from headloss.kinds.system.kind import KIND
from headloss.kinds.system.scenarios.charts import SYSTEM_CURVE
from headloss.kinds.system.scenarios.scenario import Scenario
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.extremes import lowest_pressure
from headloss.kinds.system.telling.positions import positions_in_steps
from headloss.kinds.system.telling.profile import profile
from headloss.kinds.system.telling.tables import laterals_table
from headloss.language import _, joined, ngettext
from headloss.sheet.basis import basis_of, method_steps, source_text, values_fact
from headloss.sheet.cross_check import darcy_tables
from headloss.sheet.links import extremes_table, links_table
from headloss.sheet.nodes import nodes_table
from headloss.sheet.order import checking_order, ends_with_flow

_SCENARIOS_ON_PAGE_ONE = 8
_OF_THE_WHOLE = ("hydrants", "sizes", "pipe-list")
"""The tables that are of no one scenario. Each is a section."""


def system_sheet(on_screen: Study, extras: Collection[str]) -> Generator[None, None, DesignSheet | None]:
    """It yields wherever a keystroke may be answered."""
    study = replace(on_screen, chosen={})
    solution = study.on_screen
    if not solution.state:
        return None
    model = solution.state.model
    for scenario in study.solved if model.pumps else ():
        scenario.curve(model.pumps[0])
        yield
    main, *others = _graphs(study, solution, solution.state)
    sections: dict[str, list[Drawn | None]] = {
        "graphs": [each for each in others if each.type != "diagram"],
        "diagram": [each for each in others if each.type == "diagram"],
    }
    for name in _OF_THE_WHOLE:
        yield
        sections[name] = [KIND.chart(name)(study, {})]
    for table in positions_in_steps(solution):
        sections["positions"] = [table and _named(table, solution)]
        yield
    for each in _tabled(on_screen, extras):
        for name, table in _tables(each, extras):
            sections.setdefault(name, []).append(table and _named(table, each))
            yield

    scenarios = KIND.chart("scenarios")(study, {})
    brief = None
    if isinstance(scenarios, Table):
        brief = scenarios = replace(scenarios, caption=_scenarios_caption(study))
        if len(scenarios.rows) > _SCENARIOS_ON_PAGE_ONE:
            brief, sections["scenarios"] = _worst_of(scenarios), [scenarios]
    models = [each.case.model for each in study.scenarios if each.case.model]
    fires = [each.case.fire.flow for each in study.scenarios if each.case.fire]
    fire_flow = values_fact(FIRE_FLOW.label, fires, FIRE_FLOW, model.setting.display)
    basis = basis_of(models, _sources(solution, model), [fire_flow])
    return DesignSheet.of(basis, method_steps(model), main, brief, sections)


def _graphs(study: Study, solution: SystemSolution, state: State) -> list[Drawn]:
    """Those that bear on the design, with the one that says most first. None has Darcy-Weisbach's figures."""
    graphs = [KIND.chart("supply")(study, {"darcy": "no"}), KIND.chart(SYSTEM_CURVE)(study, {})]
    if _needs_profile(solution, state.model) and (drawn := profile(replace(solution, comparison=None), {})):
        graphs.append(replace(drawn, title=joined([drawn.title, solution.case.name], " · ")))
    graphs.append(KIND.chart("diagram")(study, {}))
    return [each for each in graphs if each]


def _needs_profile(solution: SystemSolution, model: Model) -> bool:
    """With a survey, a control valve, or a main that falls from a free surface."""
    if model.valves or any(link.ground for link in model.links):
        return True
    is_tree = len(model.links) < len(model.nodes)
    is_open = all(node.fixed_pressure == 0 for node in model.nodes if node.is_source)
    return is_tree and is_open and not (model.pumps or solution.case.unknown)


def _tabled(study: Study, extras: Collection[str]) -> Iterator[SystemSolution]:
    """The run that governs, the one on screen, the busiest, and each that uses a part which those leave idle."""
    governing, (shown, run) = study.governing, study.shown
    yield governing.solution()
    if shown is not governing or run != governing.worst:
        yield shown.solution(run)
    covered = _in_use(governing) | _in_use(shown)
    # A fire's tables are wanted, though a quiet hour with a higher minimum may govern.
    busiest = max([governing, *study.solved], key=_total_flow)
    for scenario in study.solved:
        is_wanted = "every" in extras or scenario is busiest or not _in_use(scenario) <= covered
        if is_wanted and scenario not in (governing, shown):
            covered |= _in_use(scenario)
            yield scenario.solution()


def _total_flow(scenario: Scenario) -> float:
    """Rounded, so that of those with the same demands none is the busiest."""
    return round(scenario.runs[scenario.worst].total_flow or 0.0, 7)


def _in_use(scenario: Scenario) -> set[int]:
    """The places that it has open, or takes water at."""
    model = scenario.case.model
    assert model
    opened = {model.place_along(at) for at, link in enumerate(model.links) if not link.is_closed}
    return opened.union(scenario.hydrants, (at for at in model.users if not model.nodes[at].is_idle))


def _tables(solution: SystemSolution, extras: Collection[str]) -> Iterator[tuple[str, Table | None]]:
    """Each with the name of its section."""
    state, assessment = solution.state, solution.assessment
    if not (state and assessment):
        return
    model, checks = state.model, assessment.checks
    failing = faults(checks)
    kept_links, kept_nodes = set(failing.links), set(failing.nodes)
    # Page one names the lowest pressure, wherever it is.
    if (lowest := lowest_pressure(state)) and model.link_at(lowest[1]) is None:
        kept_nodes.add(lowest[1])
    if "idle" in extras or not any(state.flows):
        kept_links, kept_nodes = set(range(len(model.links))), set(range(len(model.nodes)))
    listing = checking_order(state, solution.governing, kept_links, kept_nodes)

    def name(at: int) -> str:
        upstream, downstream = (model.nodes[node].id for node in ends_with_flow(state, at))
        label = model.links[at].label
        return joined([f"{upstream} → {downstream}", f"({label})" if label else ""])

    links = links_table(checks, listing, name, _("Link"))
    order = [
        _("Links are listed from the governing outlet back to the source, each in the direction of its flow.")
    ]
    if listing.routes[1:]:
        order.append(_("Each later route ends where it meets an earlier one, or at a source."))
    if idle := len(model.links) - len(listing.links):
        order.append(
            ngettext(
                "{count} link carries no flow, and is left out.",
                "{count} links carry no flow, and are left out.",
                idle,
            )
        )
    yield "links", replace(links, caption=joined([*order, links.caption]))
    yield "links", laterals_table(solution, {})
    yield "links", extremes_table(checks, listing, name, _("Link"))

    nodes = nodes_table(checks, listing, _("Node"))
    if idle := len(model.nodes) - len(listing.nodes):
        left_out = ngettext(
            "{count} node has no flow, and is left out.",
            "{count} nodes have no flow, and are left out.",
            idle,
        )
        nodes = replace(nodes, caption=joined([nodes.caption, left_out]))
    yield "nodes", nodes
    if "darcy" in extras:
        yield from (("darcy", each) for each in darcy_tables(assessment, listing, name, _("Link"), _("Node")))


def _named(table: Table, solution: SystemSolution) -> Table:
    return replace(table, title=joined([table.title, solution.case.name], " · "))


def _scenarios_caption(study: Study) -> str:
    own = (
        _(
            "Each scenario is calculated at the pressure or pump head that it needs (“?”), and not at "
            "the highest that any scenario needs."
        )
        if study.seeking
        else ""
    )
    return joined([_("Each value is the worst in its scenario. The highlighted scenario governs."), own])


def _worst_of(scenarios: Table) -> Table:
    """The one that governs, then those that fail, then those in doubt."""
    rows = scenarios.rows

    def rank(at: int) -> tuple[bool, bool, bool]:
        tone = rows[at].cells[1].tone
        return not rows[at].is_marked, tone != "bad", tone == "good"

    kept = sorted(sorted(range(len(rows)), key=rank)[:_SCENARIOS_ON_PAGE_ONE])
    some = ngettext(
        "The table shows {shown} of {count} scenario, with priority for any that fail.",
        "The table shows {shown} of {count} scenarios, with priority for any that fail.",
        len(rows),
        shown=str(len(kept)),
    )
    return replace(
        scenarios, rows=[rows[at] for at in kept], picks=[], caption=joined([some, scenarios.caption])
    )


def _sources(solution: SystemSolution, model: Model) -> list[Fact]:
    unknown, display = solution.case.unknown, model.setting.display
    sought = unknown.at if unknown and not unknown.is_pump_head else None
    facts = []
    for at, node in enumerate(model.nodes):
        if node.is_source:
            label = _("Flow test at {id}", id=node.id) if node.feed else _("Pressure at {id}", id=node.id)
            facts.append(Fact(label, source_text(node, display, is_sought=at == sought)))
    return facts
