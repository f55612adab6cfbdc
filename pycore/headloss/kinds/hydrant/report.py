"""The report of a `hydrant` case."""

from headloss.cases.report import Figure, Report, Tone, Verdict, figure, percent_figure, pressure_figure
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.hydrant.result import HydrantResult
from headloss.kinds.hydrant.solution import HydrantSolution
from headloss.language import _
from headloss.physics.hydrant import RATING_PRESSURE, class_of
from headloss.physics.roots import net


def hydrant_report(solution: HydrantSolution, result: HydrantResult) -> Report:
    display, supply = solution.display, solution.supply
    computed = (
        {hydrant_fields.FLOW.name: display.number(hydrant_fields.FLOW.convert(result.test_flow, display))}
        if result.outlet_flows and result.test_flow
        else {}
    )
    if supply is None or result.target is None or result.available_flow is None or result.rated_flow is None:
        return Report(computed=computed, remedies=solution.remedies)
    figures = [figure("test_flow", _("Test flow"), supply.test_flow, display, hydrant_fields.FLOW)]
    if len(result.outlet_flows) > 1:
        figures += [
            figure(
                f"outlet_flows.{at}",
                _("Outlet {number}", number=str(at + 1)),
                flow,
                display,
                hydrant_fields.FLOW,
            )
            for at, flow in enumerate(result.outlet_flows)
        ]
    rated = figure(
        "rated_flow",
        _(
            "Flow at {pressure}",
            pressure=hydrant_fields.STATIC.text(RATING_PRESSURE / hydrant_fields.WEIGHT, display, 3),
        ),
        result.rated_flow,
        display,
        hydrant_fields.FLOW,
    )
    figures += [
        rated,
        percent_figure(
            "", _("Pressure drop in the test"), 1 - supply.residual / supply.static, display, signed=False
        ),
    ]
    name = result.class_ or ""
    return Report(
        " · ".join(filter(None, ("NFPA 291", result.location, result.date))),
        [
            figure(
                "available_flow",
                _(
                    "Available at {pressure}",
                    pressure=hydrant_fields.TARGET.text(result.target / hydrant_fields.WEIGHT, display, 3),
                ),
                result.available_flow,
                display,
                hydrant_fields.FLOW,
            ),
            Figure(
                "class",
                _("Class"),
                result.rated_flow,
                _("Class {name}", name=name),
                class_of(result.rated_flow)[1],
                name,
            ),
        ],
        figures,
        verdict=_demand_verdict(solution, result),
        computed=computed,
        is_one_answer=False,
    )


def _demand_verdict(solution: HydrantSolution, result: HydrantResult) -> Verdict | None:
    display, supply, margin = solution.display, solution.supply, result.demand_margin
    if not (supply and solution.demand) or margin is None:
        return None
    flow, needed = solution.demand
    gap, left = (
        hydrant_fields.STATIC.text(abs(margin) / hydrant_fields.WEIGHT, display, 3),
        supply.pressure_at(flow),
    )
    at, need = (
        hydrant_fields.DEMAND_FLOW.text(flow, display),
        hydrant_fields.STATIC.text(needed / hydrant_fields.WEIGHT, display, 3),
    )
    if left >= 0:
        gives = _(
            "At {flow} the supply gives {pressure}, and {needed} is needed.",
            flow=at,
            pressure=hydrant_fields.STATIC.text(left / hydrant_fields.WEIGHT, display, 3),
            needed=need,
        )
    else:
        gives = _("At {flow} the supply has no pressure left, and {needed} is needed.", flow=at, needed=need)
    tone: Tone = "unsafe"
    target = result.target or 0.0
    if margin < 0:
        brief, sentence = (
            _("Falls short"),
            _("The supply falls {pressure} short of the demand.", pressure=gap),
        )
    elif net(left, -target) < 0:
        brief = _("Main below target pressure")
        sentence = _(
            "At the demand flow, the pressure in the main is {pressure} below the target of {target}.",
            pressure=hydrant_fields.STATIC.text((target - left) / hydrant_fields.WEIGHT, display, 3),
            target=hydrant_fields.TARGET.text(target / hydrant_fields.WEIGHT, display, 3),
        )
    else:
        tone, brief = "agrees", _("Meets demand")
        sentence = _("The supply meets the demand with a margin of {pressure}.", pressure=gap)
    return Verdict(
        tone,
        brief,
        sentence,
        [gives],
        figures=[
            pressure_figure(
                "demand_margin",
                _("Margin over the demand"),
                margin / hydrant_fields.WEIGHT,
                display,
                hydrant_fields.STATIC,
            )
        ],
    )
