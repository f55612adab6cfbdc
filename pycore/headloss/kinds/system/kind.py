from headloss.cases.example import Examples
from headloss.cases.kind import Kind
from headloss.kinds.pipe.kind import ASSUMPTIONS
from headloss.kinds.system.fields import SYSTEM_FIELDS
from headloss.kinds.system.reading.case import read_system
from headloss.kinds.system.scenarios.charts import all_charts
from headloss.kinds.system.scenarios.desk import DESK
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.scenarios.summary import study_report, study_result, study_working
from headloss.language import _


def _examples() -> Examples:
    from headloss.kinds.system.examples import EXAMPLES

    return EXAMPLES


KIND = Kind(
    "system",
    SYSTEM_FIELDS,
    lambda inputs: Study.of(read_system(inputs)),
    study_result,
    study_working,
    study_report,
    _examples,
    [all_charts],
    tables=("scenarios", "hydrants", "laterals", "nodes", "links"),
    assumptions=(
        *ASSUMPTIONS,
        _(
            "Pressures are gauge, and are checked only at nodes, outlets and profile points. Velocity pressure is "
            "not counted."
        ),
        _("Along a profile, the loss in a pipe's fittings is spread evenly."),
        _("This is a calculation, and claims no approval or compliance with any code."),
    ),
    begin=DESK.study,
)
