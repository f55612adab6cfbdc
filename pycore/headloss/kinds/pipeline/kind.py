from headloss.cases.example import Examples
from headloss.cases.kind import Charts, Kind
from headloss.kinds.pipe.kind import ASSUMPTIONS
from headloss.kinds.pipeline.fields import PIPELINE_FIELDS
from headloss.kinds.pipeline.reading.case import read_line
from headloss.kinds.pipeline.solving.solution import PipelineSolution, solve_pipeline
from headloss.kinds.pipeline.telling.report import pipeline_report
from headloss.kinds.pipeline.telling.summary import pipeline_result
from headloss.kinds.pipeline.telling.working import pipeline_working
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.pipeline.examples import EXAMPLES

    return EXAMPLES


def _charts() -> Charts[PipelineSolution]:
    from headloss.kinds.pipeline.telling import charts, tables

    return {
        "profile": charts.profile,
        "system-curve": charts.system_curve,
        "sections": tables.sections_table,
        "balance": tables.balance_table,
    }


KIND = Kind(
    "pipeline",
    PIPELINE_FIELDS,
    lambda inputs: solve_pipeline(read_line(inputs)),
    pipeline_result,
    pipeline_working,
    pipeline_report,
    _examples,
    [_charts],
    tables=["sections"],
    assumptions=(
        *ASSUMPTIONS,
        _(
            "Pressures are gauge, in the standard atmosphere, and are checked only at the "
            "ends of sections and at profile points."
        ),
        _("Along a profile, the loss in a pipe's fittings is spread evenly."),
        _("Velocity head is neglected: the hydraulic and energy grade lines are taken to be the same."),
    ),
)
