from headloss.cases.example import Examples
from headloss.cases.kind import Charts, Kind
from headloss.kinds.pipe.kind import ASSUMPTIONS
from headloss.kinds.system.fields import SYSTEM_FIELDS
from headloss.kinds.system.reading.case import read_system
from headloss.kinds.system.solving.solution import SystemSolution, solve_system
from headloss.kinds.system.telling import charts, tables
from headloss.kinds.system.telling.report import system_report
from headloss.kinds.system.telling.summary import system_result
from headloss.kinds.system.telling.working import system_working
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.system.examples import EXAMPLES

    return EXAMPLES


def _charts() -> Charts[SystemSolution]:
    return {
        "diagram": charts.diagram,
        "supply": charts.supply_and_demand,
        "nodes": tables.nodes_table,
        "links": tables.links_table,
    }


KIND = Kind(
    "system",
    SYSTEM_FIELDS,
    lambda inputs: solve_system(read_system(inputs)),
    system_result,
    system_working,
    system_report,
    _examples,
    [_charts],
    tables=("nodes", "links"),
    assumptions=(
        *ASSUMPTIONS,
        _("Pressures are gauge, and are checked only at nodes. Velocity pressure is not counted."),
        _("This is a calculation, and claims no approval or compliance with any code."),
    ),
)
