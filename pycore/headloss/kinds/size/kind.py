from headloss.cases.example import Examples
from headloss.cases.kind import Charts, Kind
from headloss.kinds.pipe.kind import ASSUMPTIONS
from headloss.kinds.size.fields import SIZE_FIELDS
from headloss.kinds.size.report import size_report
from headloss.kinds.size.solution import SizeSolution, read_size, solve_size
from headloss.kinds.size.working import size_working
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.size.examples import EXAMPLES

    return EXAMPLES


def _charts() -> Charts[SizeSolution]:
    from headloss.kinds.size import charts

    return {
        "sizes-table": charts.sizes_table,
        "sizes": charts.sizes_chart,
        "friction-table": charts.friction_table,
    }


KIND = Kind(
    "size",
    SIZE_FIELDS,
    lambda inputs: solve_size(*read_size(inputs)),
    SizeSolution.result,
    size_working,
    size_report,
    _examples,
    [_charts],
    tables=["sizes-table"],
    assumptions=(*ASSUMPTIONS, _("Sizes are chosen by hydraulics alone. Check the pressure rating.")),
)
