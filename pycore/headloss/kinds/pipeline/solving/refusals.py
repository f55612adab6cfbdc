"""Why a pipeline's unknown has no value, in the user's terms."""

from headloss.errors import NoSolutionError
from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.reading.layout import Pipeline
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.piping.comparison import ExcessHeadError
from headloss.kinds.piping.elements.pipe.fields import ROUGHNESS
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import ELEVATION
from headloss.language import _, joined


def beyond_any_supply() -> NoSolutionError:
    return NoSolutionError(
        _("No real supply could drive this flow. Check the flow, the sizes and their units.")
    )


def level_not_fixed() -> NoSolutionError:
    return NoSolutionError(
        _(
            "This elevation cannot be solved for. Enter “?” for either the inlet's elevation or the "
            "last section's, and a value for the other."
        )
    )


def no_effect(unknown: Unknown) -> NoSolutionError:
    if unknown.field is ROUGHNESS:
        return NoSolutionError(
            _(
                "The roughness cannot be solved for: the flow in that pipe is laminar or zero, so "
                "roughness does not affect the loss. Check the flow."
            )
        )
    return NoSolutionError(
        _(
            "“{label}” cannot be solved for: nothing flows in that section, so there is no loss to "
            "determine it. Check the flow.",
            label=unknown.label,
        )
    )


def under_fixed_loss(pipeline: Pipeline, shortfall: float) -> NoSolutionError:
    gap = _gap(pipeline, shortfall)
    return NoSolutionError(
        _(
            "Nothing can flow: {gap} more head is needed to overcome the fixed loss. Increase the "
            "available head.",
            gap=gap,
        )
    )


def no_value(pipeline: Pipeline, unknown: Unknown, shortfall: float) -> NoSolutionError:
    """`shortfall` is the nearest to zero that any value of the unknown comes."""
    gap = _gap(pipeline, shortfall)
    if shortfall <= 0:
        return ExcessHeadError(_too_much_head(unknown, gap))
    return NoSolutionError(_too_little_head(pipeline, unknown, gap))


def _gap(pipeline: Pipeline, shortfall: float) -> str:
    return ELEVATION.text(abs(shortfall), pipeline.model.setting.display, 3)


def _too_much_head(unknown: Unknown, gap: str) -> str:
    if unknown.field is FLOW:
        return _("Nothing limits the flow, because the pipeline has almost no head loss. Add its pipes.")
    if unknown.field is HEAD:
        return _("No pump is needed: the supply has {gap} more head than this flow requires.", gap=gap)
    return _(
        "“{label}” cannot be solved for: no value gives enough head loss, and at least {gap} of head "
        "would be left over. Check the flow and the pressures.",
        label=unknown.label,
        gap=gap,
    )


def _too_little_head(pipeline: Pipeline, unknown: Unknown, gap: str) -> str:
    if unknown.field is ROUGHNESS:
        return _(
            "Even a perfectly smooth pipe would lose {gap} more head than these pressures allow. "
            "Check the flow, the pipe size and the gauge readings.",
            gap=gap,
        )
    if unknown.field is HEAD:
        return _("No real pump could drive this flow. Check the flow, the sizes and their units.")
    if pipeline.line.outlet_head:
        above = _(
            "The hydraulic grade required at the outlet is {gap} higher than the supply can reach.", gap=gap
        )
    else:
        above = _("The outlet is {gap} above the level that the supply can reach.", gap=gap)
    if unknown.field is not FLOW:
        refusal = _(
            "“{label}” cannot be solved for: there is too little head, even with almost no loss in "
            "that section.",
            label=unknown.label,
        )
        return joined([refusal, above, _("Check the flow and the pressures.")])
    has_outflows = any(section.demand or section.offtake for section in pipeline.line.sections)
    refusal = (
        _("With these demands and sprinklers, nothing can flow from the outlet.")
        if has_outflows
        else _("Nothing can flow.")
    )
    return joined([refusal, above, _("Lower the outlet or its pressure, or add a pump.")])
