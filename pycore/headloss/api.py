"""The library's entry points."""

from collections.abc import Mapping
from typing import Any

from headloss.cases.result import Result as Result
from headloss.cases.result import as_data
from headloss.cases.speaking import speaking
from headloss.cases.summary import solved
from headloss.errors import InputError
from headloss.kinds import kind_of
from headloss.kinds.convert.keywords import convert as convert
from headloss.kinds.convert.result import ConvertResult as ConvertResult
from headloss.kinds.fit.keywords import fit as fit
from headloss.kinds.fit.result import FitResult as FitResult
from headloss.kinds.hydrant.keywords import hydrant as hydrant
from headloss.kinds.hydrant.result import HydrantResult as HydrantResult
from headloss.kinds.pipe.keywords import pipe as pipe
from headloss.kinds.pipe.telling.result import PipeResult as PipeResult
from headloss.kinds.pipeline.keywords import pipeline as pipeline
from headloss.kinds.pipeline.telling.result import PipelineResult as PipelineResult
from headloss.kinds.size.keywords import size as size
from headloss.kinds.size.result import SizeResult as SizeResult
from headloss.kinds.system.keywords import system as system
from headloss.kinds.system.telling.result import SystemResult as SystemResult
from headloss.language import _
from headloss.networks.keywords import network as network
from headloss.networks.result import NetworkResult as NetworkResult


def solve(case: Mapping[str, object], *, language: str | None = None) -> Any:
    """Solve a case, in which a quantity is text with its unit. The result's class follows its `kind`.

    Bad input raises InputError. Anything else, such as too little input, is the result's `status`.
    Its sentences are in English, or in a `language` such as "es".

    >>> case = {"kind": "pipe", "flow": "200 gpm", "diameter": "3.048 in", "c": 140, "length": "30 ft"}
    >>> round(solve(case).head_loss, 3)
    0.813
    """
    with speaking(language):
        return solved(kind_of(case), case)[0]


def chart(
    name: str, case: Mapping[str, object], *, language: str | None = None, **options: object
) -> dict[str, Any]:
    """The series behind one of the page's charts or tables, as plain data in the case's display units.

    >>> chart("moody", {"kind": "pipe", "flow": "20 L/s", "diameter": "150 mm", "c": 130})["x"]["label"]
    'Reynolds number'
    """
    with speaking(language):
        data: dict[str, Any] = as_data(_drawn(name, case, options))
    return data


def _drawn(name: str, case: Mapping[str, object], options: Mapping[str, object]) -> object:
    kind = kind_of(case)
    draw = kind.chart(name)
    solution = kind.solution(case)
    as_text = {
        option: ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        for option, value in options.items()
    }
    drawn = draw(solution, as_text)
    if drawn is None:
        result = kind.bare_result(solution)
        raise InputError(
            "case", _("This chart needs a flow above zero.") if result.status == "ok" else result.message
        )
    return drawn
