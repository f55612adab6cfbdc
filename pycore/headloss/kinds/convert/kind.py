from headloss.cases.example import Examples
from headloss.cases.kind import Kind
from headloss.kinds.convert.report import conversion_report
from headloss.kinds.convert.solution import (
    CONVERT_FIELDS,
    Conversion,
    conversion_working,
    solve_conversion,
)


def _examples() -> Examples:
    from headloss.kinds.convert.examples import EXAMPLES

    return EXAMPLES


KIND = Kind(
    "convert",
    CONVERT_FIELDS,
    solve_conversion,
    Conversion.result,
    conversion_working,
    conversion_report,
    _examples,
)
