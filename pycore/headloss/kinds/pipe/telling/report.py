"""The report of a `pipe` case."""

from collections.abc import Iterable
from dataclasses import replace

from headloss.cases.fields import Quantity
from headloss.cases.report import Figure, Report, figure
from headloss.cases.result import Diagnosis, Remedy
from headloss.cases.worksheet import pressure_unit
from headloss.catalog.stock import Stock
from headloss.errors import quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.basis import form_title, liquid_text, stock_basis, wall_basis
from headloss.kinds.pipe.telling.ends import end_figures
from headloss.kinds.pipe.telling.own_c import own_c_offers
from headloss.kinds.pipe.telling.rating import rating_figures
from headloss.kinds.pipe.telling.result import PipeResult
from headloss.kinds.pipe.telling.verdict import pipe_verdict
from headloss.language import _, joined
from headloss.physics.comparison import roughness_from_c, table_reference
from headloss.physics.liquid import Liquid
from headloss.quantities.dimensions import LOSS, SLOPE
from headloss.quantities.display import Display
from headloss.quantities.parsing import scale_of


def pipe_report(solution: PipeSolution, result: PipeResult) -> Report:
    setting, unknown, display = solution.setting, solution.unknown, solution.setting.display
    pipe = solution.case.pipe
    report = opening_report(
        setting,
        solution.diagnosis,
        [(pipe, solution.friction.coefficient if solution.friction else pipe.coefficient_in())],
    )
    report = replace(report, remedies=report.remedies + _carry_over_c(solution))
    if unknown is None:
        return report
    figures = _figures(solution, result)
    keys = (unknown.name, "pressure_drop") if unknown is pipe_fields.HEAD_LOSS else (unknown.name,)
    headline = [figures.pop(key) for key in keys if key in figures]
    if unknown is pipe_fields.HEAD_LOSS and scale_of(unknown.unit(display), LOSS).weighed:
        headline.reverse()
    if unknown is pipe_fields.SLOPE and result.slope is not None and display.density is not None:
        headline.append(_slope_the_other_way(result.slope, display))
    loss = solution.friction.head_loss if solution.friction else None
    pressures = end_figures(solution.case.ends, loss, setting)
    found = {name: each for name, each in pressures.items() if name not in setting.given}
    if found and unknown is pipe_fields.HEAD_LOSS:
        headline, figures = list(found.values()), {each.key: each for each in headline} | figures
    else:
        figures |= found
    computed = {name: each.number for name, each in found.items()} | {
        field.name: display.number(field.convert(value, display))
        for field in pipe_fields.PIPE_FIELDS
        if isinstance(field, Quantity)
        and field.name not in setting.given
        and field not in (*pipe_fields.LIQUID_FIELDS, *pipe_fields.END_FIELDS, pipe_fields.RATING)
        and (value := getattr(result, field.name, None)) is not None
    }
    if pipe_fields.RATING.name in report.computed:
        computed[pipe_fields.RATING.name] = report.computed[pipe_fields.RATING.name]
    return replace(
        report,
        headline=headline,
        figures=[*figures.values(), *rating_figures(solution)],
        verdict=pipe_verdict(solution, result),
        computed=computed,
    )


def opening_report(
    setting: Setting, diagnosis: Diagnosis, pipes: Iterable[tuple[PipeSpec, float | None]]
) -> Report:
    """What can be said before there is an answer: the method, and how each pipe and its coefficient were read."""
    display, report = setting.display, Report(method_summary(setting), source=_source_of(setting.liquid))
    lookalikes: dict[Stock, list[str]] = {}
    walled = list(pipes)
    for pipe, coefficient in walled:
        diameter, field = pipe.place + pipe_fields.DIAMETER.name, pipe.setting.coefficient_field
        if pipe.stock:
            report.computed[diameter] = display.number(
                pipe_fields.DIAMETER.convert(pipe.stock.size.bore, display)
            )
            report.notes[diameter] = stock_basis(pipe.stock, display)
        if coefficient is not None and pipe.coefficient.source != "typed":
            report.computed[pipe.place + field.name] = display.number(field.convert(coefficient, display))
            report.notes[pipe.place + field.name] = wall_basis(pipe, brief=True)
        if pipe.rating and pipe_fields.RATING.name not in pipe.given:
            rating = pipe.place + pipe_fields.RATING.name
            report.computed[rating] = display.number(pipe_fields.RATING.convert(pipe.rating.head, display))
            report.notes[rating] = pipe.rating.basis
        if pipe.coefficient.source == "series" and pipe.coefficient.material:
            report.assumed[pipe.place + pipe_fields.MATERIAL.name] = pipe.coefficient.material.id
        for item in pipe.fittings.items if pipe.fittings else ():
            written = item.part.typed.get(pipe_fields.FITTING_TYPE.name)
            if item.type and written != item.type.id:
                report.notes[item.part.prefix + pipe_fields.FITTING_TYPE.name] = _(
                    "{text} was read as {fitting}.", text=quoted(written), fitting=item.type.name
                )
        if pipe.lookalike:
            lookalikes.setdefault(pipe.lookalike, []).append(pipe.place)
    sizes = [
        Remedy(
            _(
                "Use {pipe}: a bore of {bore}",
                pipe=stock.name,
                bore=pipe_fields.DIAMETER.text(stock.size.bore, display),
            ),
            tuple(place + pipe_fields.DIAMETER.name for place in places),
            {place + pipe_fields.NOMINAL.name: stock.series.unmistakable(stock.size) for place in places},
        )
        for stock, places in lookalikes.items()
    ]
    offers = own_c_offers([pipe for pipe, _coefficient in walled])
    return replace(report, remedies=(*diagnosis.remedies, *sizes), offers=offers)


def _source_of(liquid: Liquid) -> str:
    if liquid.temperature is None:
        return ""
    sources = {"water": "IAPWS", "pressurised-water": "IAPWS", "seawater": "Sharqawy et al. (2010)"}
    return _("The liquid's properties follow {source}.", source=sources.get(liquid.id, "Melinder (2010)"))


def _carry_over_c(solution: PipeSolution) -> tuple[Remedy, ...]:
    """After a switch to Darcy-Weisbach, offer the roughness that the C left behind stands for."""
    setting, c = solution.setting, solution.case.pipe.coefficient.c
    conduit = solution.motion.conduit if solution.motion else solution.case.pipe.conduit
    lacks_roughness = solution.case.pipe.coefficient.value is None and solution.diagnosis.status in (
        "partial",
        "need-more",
    )
    if setting.coefficient_field is not pipe_fields.ROUGHNESS or not (c and conduit and lacks_roughness):
        return ()
    roughness = roughness_from_c(setting.form, c, conduit.diameter, table_reference(conduit.diameter))
    text = pipe_fields.ROUGHNESS.text(max(0, roughness), setting.display, 3)
    return (
        Remedy(
            _("Replace C with the equivalent roughness, {roughness}", roughness=text),
            (pipe_fields.C.name,),
            {pipe_fields.ROUGHNESS.name: text},
        ),
    )


def method_summary(setting: Setting) -> str:
    liquid, display = setting.liquid, setting.display
    parts = [setting.method.name]
    if setting.is_hazen_williams:
        parts.append(form_title(setting.form_id))
    if liquid.temperature is None:
        parts.append(
            _("Viscosity {viscosity}", viscosity=pipe_fields.VISCOSITY.text(liquid.viscosity, display))
        )
    else:
        parts.append(liquid_text(liquid, display, 3))
    return joined(parts, " · ")


def loss_figures(
    head: float, display: Display, key: str = "head_loss", label: str = _("Head loss")
) -> list[Figure]:
    """A loss as a head and, where the density is known, as a pressure."""
    chosen = pipe_fields.HEAD_LOSS.unit(display)
    head_unit = display.default_unit(LOSS) if scale_of(chosen, LOSS).weighed else chosen
    figures = [figure(key, label, head, display, LOSS, head_unit)]
    if display.density is not None:
        pressure = figure("pressure_drop", _("Pressure drop"), head, display, LOSS, pressure_unit(display))
        figures.append(replace(pressure, si=head * display.density * LOSS.weight))
    return figures


def _figures(solution: PipeSolution, result: PipeResult) -> dict[str, Figure]:
    setting, display = solution.setting, solution.setting.display
    is_round = solution.motion is None or solution.motion.conduit.is_round
    fields = [pipe_fields.FLOW, pipe_fields.VELOCITY, pipe_fields.DIAMETER]
    if not is_round or pipe_fields.HYDRAULIC_RADIUS.name in setting.given:
        fields += [pipe_fields.HYDRAULIC_RADIUS, pipe_fields.AREA]
    if solution.friction:
        fields += [setting.coefficient_field, pipe_fields.LENGTH, pipe_fields.SLOPE]
    labels = {} if is_round else {pipe_fields.DIAMETER.name: _("Hydraulic diameter")}
    figures = [
        figure(field.name, labels.get(field.name, field.label), value, display, field)
        for field in fields
        if (value := getattr(result, field.name)) is not None
    ]
    if solution.friction and result.head_loss is not None:
        figures += loss_figures(result.head_loss, display)
    if solution.case.pipe.fittings:
        parts = (("friction_loss", _("Pipe friction")), ("fittings_loss", _("Loss in fittings")))
        figures += [
            figure(key, label, loss, display, pipe_fields.HEAD_LOSS)
            for key, label in parts
            if (loss := getattr(result, key)) is not None
        ]
    if result.reynolds is not None:
        figures.append(figure("reynolds", _("Reynolds number"), result.reynolds, display, figures=3))
    if result.friction_factor is not None:
        label = _("Friction factor") if setting.is_darcy else _("Implied friction factor")
        figures.append(figure("friction_factor", label, result.friction_factor, display))
    return {each.key: each for each in figures}


def _slope_the_other_way(slope: float, display: Display) -> Figure:
    is_pressure = scale_of(pipe_fields.SLOPE.unit(display), SLOPE).weighed
    unit = next(
        unit for unit in SLOPE.units_in(display.system) if scale_of(unit, SLOPE).weighed != is_pressure
    )
    return figure("", pipe_fields.SLOPE.label, slope, display, SLOPE, unit)
