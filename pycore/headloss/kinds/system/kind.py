from headloss.cases.example import Examples
from headloss.cases.kind import Kind
from headloss.kinds.pipe.kind import ASSUMPTIONS
from headloss.kinds.system.desk import DESK, whole_study
from headloss.kinds.system.fields import SYSTEM_FIELDS
from headloss.kinds.system.scenarios.charts import all_charts
from headloss.kinds.system.scenarios.summary import study_report, study_result, study_working
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.system.examples import EXAMPLES

    return EXAMPLES


KIND = Kind(
    "system",
    SYSTEM_FIELDS,
    whole_study,
    study_result,
    study_working,
    study_report,
    _examples,
    [all_charts],
    tables=("sizes", "scenarios", "hydrants", "laterals", "nodes", "links", "pipe-list"),
    assumptions=(
        *ASSUMPTIONS,
        _(
            "Pressures are gauge, and are checked only at nodes, outlets and profile points. "
            "Velocity pressure is neglected."
        ),
        _("Along a profile, the loss in a pipe's fittings is spread evenly."),
        _("This is a calculation, and claims no approval or compliance with any code."),
    ),
    begin=DESK.study,
)
