from headloss.cases.example import Examples
from headloss.cases.kind import Charts, Kind
from headloss.kinds.hydrant.fields import HYDRANT_FIELDS
from headloss.kinds.hydrant.report import hydrant_report
from headloss.kinds.hydrant.solution import HydrantSolution, solve_hydrant
from headloss.kinds.hydrant.working import hydrant_working
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.hydrant.examples import EXAMPLES

    return EXAMPLES


def _charts() -> Charts[HydrantSolution]:
    from headloss.kinds.hydrant.charts import supply_curve

    return {"supply": supply_curve}


KIND = Kind(
    "hydrant",
    HYDRANT_FIELDS,
    solve_hydrant,
    HydrantSolution.result,
    hydrant_working,
    hydrant_report,
    _examples,
    [_charts],
    assumptions=(
        _("The supply curve follows NFPA 291: the pressure drop varies with flow to the power 1/0.54."),
        _(
            "Pressures are gauge pressures at the elevation of the residual hydrant, and apply to "
            "the time of the test."
        ),
    ),
)
