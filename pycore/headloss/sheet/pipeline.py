"""A pipeline's sheet. Its sections stay in their own order, from the inlet."""

from collections.abc import Collection
from dataclasses import replace

from headloss.cases.chart import Drawn
from headloss.cases.report import Fact
from headloss.cases.sheet import DesignSheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.pipeline.telling import charts
from headloss.kinds.pipeline.telling.tables import balance_table
from headloss.language import _
from headloss.sheet.basis import basis_of, method_steps, source_text, values_fact
from headloss.sheet.cross_check import darcy_tables
from headloss.sheet.links import extremes_table, links_table
from headloss.sheet.nodes import nodes_table
from headloss.sheet.order import Listing


def pipeline_sheet(solution: PipelineSolution, extras: Collection[str]) -> DesignSheet | None:
    state, assessment = solution.state, solution.assessment
    if not (state and assessment):
        return None
    model, checks = state.model, assessment.checks
    listing = Listing([list(range(len(model.links)))], state.pipeline.points)

    def name(at: int) -> str:
        return model.links[at].name

    graphs = [charts.profile(replace(solution, comparison=None), {})]
    if model.pumps:
        graphs.insert(0, charts.system_curve(solution, {}))
    drawn = [each for each in graphs if each]
    main = drawn.pop(0) if drawn else None
    section, place = _("Section"), _("Location")
    sections: dict[str, list[Drawn | None]] = {
        "graphs": [*drawn],
        "links": [
            replace(links_table(checks, listing, name, section), title=_("Sections")),
            extremes_table(checks, listing, name, section),
        ],
        "nodes": [replace(nodes_table(checks, listing, place), title=_("Pressures along the pipeline"))],
        "balance": [balance_table(solution, {})],
    }
    if "darcy" in extras:
        sections["darcy"] = [*darcy_tables(assessment, listing, name, section, place)]
    return DesignSheet.of(basis_of([model], _ends(state)), method_steps(model), main, None, sections)


def _ends(state: LineState) -> list[Fact]:
    nodes, display, sought = state.model.nodes, state.model.setting.display, state.unknown.places
    facts = [
        Fact(_("Inlet pressure"), source_text(nodes[0], display, is_sought="inlet.pressure" in sought)),
        Fact(_("Outlet pressure"), source_text(nodes[-1], display, is_sought="outlet.pressure" in sought)),
    ]
    if FLOW.name not in sought:
        facts.append(values_fact(FLOW.label, [state.pipeline.line.flow], pipe_fields.FLOW, display))
    return facts
