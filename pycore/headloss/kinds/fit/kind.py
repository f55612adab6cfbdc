from headloss.cases.example import Examples
from headloss.cases.kind import Charts, Kind
from headloss.kinds.fit.fields import FIT_FIELDS
from headloss.kinds.fit.report import fit_report, fit_working
from headloss.kinds.fit.solution import Fit, solve_fit
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.fit.examples import EXAMPLES

    return EXAMPLES


def _charts() -> Charts[Fit]:
    from headloss.kinds.fit import charts

    return {"fit": charts.fit_chart, "measured": charts.measured_chart}


KIND = Kind(
    "fit",
    FIT_FIELDS,
    solve_fit,
    Fit.result,
    fit_working,
    fit_report,
    _examples,
    [_charts],
    assumptions=(
        _("Steady flow of water in a full, round pipe, with g = 9.80665 m/s²."),
        _(
            "All of each measured loss is treated as pipe friction, so fittings between the gauges "
            "count as roughness."
        ),
    ),
)
