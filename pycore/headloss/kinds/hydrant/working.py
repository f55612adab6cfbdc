"""The working of a `hydrant` case."""

from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.hydrant.solution import HydrantSolution, Outlet
from headloss.language import _, joined
from headloss.physics import hydrant


def hydrant_working(solution: HydrantSolution) -> list[Step]:
    supply, result, display = solution.supply, solution.outcome, solution.display
    if supply is None or result.target is None:
        return []
    sheet = Worksheet(display, display.system, needs_coherent=False)
    flows = [f"Q{number}" for number in range(1, len(solution.outlets) + 1)]
    units = dict.fromkeys(("Ps", "Pr", "Pt", "P20", "Pd", "M"), hydrant_fields.STATIC.unit(display))
    units |= dict.fromkeys(("Q", "Qt", "Q20", "Qd", *flows), hydrant_fields.FLOW.unit(display))
    pressures = {
        "Ps": supply.static,
        "Pr": supply.residual,
        "Pt": result.target,
        "P20": hydrant.RATING_PRESSURE,
    }
    for symbol, pressure in pressures.items():
        sheet.let(symbol, pressure / hydrant_fields.WEIGHT, hydrant_fields.STATIC)
    for symbol, outlet in zip(flows, solution.outlets, strict=True):
        _outlet(sheet, symbol, outlet)
    sheet.let("Q", supply.test_flow, hydrant_fields.FLOW)
    if len(flows) > 1:
        sheet.step(_("Test flow"), "Q", " + ".join(f"{{{symbol}}}" for symbol in flows), units)

    def project(title: str, flow: str, pressure: str, note: str) -> None:
        sheet.let(flow, supply.flow_at(pressures[pressure]), hydrant_fields.FLOW)
        if pressures[pressure] < supply.static:
            sheet.step(
                title, flow, f"{{Q}} × (({{Ps}} - {{{pressure}}}) / ({{Ps}} - {{Pr}}))^0.54", units, note
            )
        else:
            sheet.given(
                title,
                flow,
                note=_("No flow is available, as the static pressure is not above this residual pressure."),
            )

    project(
        _("Available flow"),
        "Qt",
        "Pt",
        _("NFPA 291. Ps, Pr and Pt are the static, residual and target pressures."),
    )
    if abs(result.target / hydrant.RATING_PRESSURE - 1) > 1e-9:
        project(_("Flow at {pressure}", pressure="20 psi"), "Q20", "P20", "")
    limits = (
        _("{name} from {flow}", name=name, flow=f"{minimum} gpm")
        for name, _colour, minimum in hydrant.CLASSES[:-1]
    )
    marking = _(
        "{name} ({colour})", name=result.class_ or "", colour=hydrant.class_of(result.rated_flow or 0)[1]
    )
    note = _("The class depends on the flow at 20 psi: {classes}.", classes=joined(limits, ", "))
    sheet.steps.append(Step(_("Class"), result=marking, note=note))
    if solution.demand and result.demand_margin is not None:
        sheet.let("Qd", solution.demand[0], hydrant_fields.FLOW)
        sheet.let("Pd", solution.demand[1] / hydrant_fields.WEIGHT, hydrant_fields.STATIC)
        sheet.let("M", result.demand_margin / hydrant_fields.WEIGHT, hydrant_fields.STATIC)
        sheet.step(
            _("Margin over the demand"), "M", "{Ps} - ({Ps} - {Pr}) × ({Qd} / {Q})^(1/0.54) - {Pd}", units
        )
    return sheet.steps


def _outlet(sheet: Worksheet, symbol: str, outlet: Outlet) -> None:
    sheet.let("c", outlet.coefficient)
    sheet.let("cp", hydrant.pumper_factor(outlet.pitot))
    sheet.let("d", outlet.diameter, hydrant_fields.DIAMETER)
    sheet.let("p", outlet.pitot / hydrant_fields.WEIGHT, hydrant_fields.PITOT)
    sheet.let(symbol, outlet.flow, hydrant_fields.FLOW)
    sheet.step(
        _("Outlet {number}", number=symbol[1:]),
        symbol,
        "29.84 × {c} × {d}^2 × {p}^0.5" + " × {cp}" * outlet.is_pumper,
        {symbol: "gpm", "d": "in", "p": "psi"},
        joined(
            [
                _("NFPA 291, in gpm, inches and psi."),
                _("cp is the correction factor for a pumper outlet.") if outlet.is_pumper else "",
            ]
        ),
    )
