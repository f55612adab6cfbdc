"""The report of a `size` case."""

from dataclasses import replace

from headloss.cases.report import Figure, Report, Verdict, figure, percent_figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.basis import roughness_basis, stock_basis
from headloss.kinds.pipe.telling.ends import end_figures
from headloss.kinds.pipe.telling.report import opening_report
from headloss.kinds.pipe.telling.verdict import error_figures, error_sentences, new_pipe_sentence, use_darcy
from headloss.kinds.size.result import SizeResult
from headloss.kinds.size.solution import SizeSolution, Trial
from headloss.language import _, joined


def size_report(solution: SizeSolution, result: SizeResult) -> Report:
    setting, display, selected = solution.setting, solution.setting.display, solution.selected
    stock, sized = (
        selected.pipe.case.pipe.stock if selected else None,
        selected.pipe if selected else solution.by_loss,
    )
    coefficient = (
        sized.friction.coefficient if sized and sized.friction else solution.case.pipe.coefficient_in()
    )
    report = opening_report(setting, solution.diagnosis, [(solution.case.pipe, coefficient)])
    if result.required_diameter is None or result.flow is None:
        return report
    required = figure(
        "required_diameter", _("Bore required"), result.required_diameter, display, pipe_fields.DIAMETER
    )
    flow = figure("flow", _("Design flow"), result.flow, display, pipe_fields.FLOW)
    governs = (
        _("The loss limit governs.") if result.governed_by == "loss" else _("The velocity limit governs.")
    )
    if not (selected and stock):
        return replace(report, headline=[required], figures=[flow], finding=governs)
    chosen, spare = selected.candidate, result.spare_capacity or 0
    rows = (
        ("diameter", _("Bore"), pipe_fields.DIAMETER),
        ("velocity", _("Velocity"), pipe_fields.VELOCITY),
        ("slope", _("Friction slope"), pipe_fields.SLOPE),
        ("head_loss", _("Head loss"), pipe_fields.HEAD_LOSS),
        ("capacity", _("Capacity"), pipe_fields.FLOW),
    )
    figures = [
        figure(f"selected.{key}", label, value, display, field)
        for key, label, field in rows
        if (value := getattr(chosen, key)) is not None
    ]
    notes = report.notes | {pipe_fields.SERIES.name: stock_basis(stock, display)}
    if rating := selected.pipe.case.pipe.rating:
        # The result has no such key: the warnings say what follows from it.
        figures.append(figure("", pipe_fields.RATING.label, rating.head, display, pipe_fields.RATING))
        notes[pipe_fields.RATING.name] = rating.basis
    margin = _(
        "The bore required is {required}, and this size has {bore}. That leaves {percent} spare capacity.",
        required=required.text,
        bore=figures[0].text,
        percent=display.percent(spare),
    )
    return replace(
        report,
        headline=[
            Figure(
                "selected.nominal",
                stock.series.name,
                stock.size.number,
                chosen.nominal,
                stock.series.unit,
                chosen.nominal,
            )
        ],
        finding=joined([governs, margin]),
        figures=[
            flow,
            required,
            *figures,
            *end_figures(selected.pipe.case.ends, chosen.head_loss, setting).values(),
            percent_figure("spare_capacity", _("Spare capacity"), spare, display, signed=False),
        ],
        notes=notes,
        verdict=_verdict(solution, selected),
    )


def _verdict(solution: SizeSolution, selected: Trial) -> Verdict | None:
    check, display, ours, darcy = (
        selected.pipe.check,
        solution.setting.display,
        selected.candidate,
        solution.darcy_selected,
    )
    if check is None or ours.darcy_slope is None:
        return None
    band = check.band(ours.velocity)
    error, label = check.pipe.error(ours.velocity), selected.size.label
    field, key, allowed = (
        (pipe_fields.HEAD_LOSS, "head_loss", solution.limits.head_loss)
        if ours.head_loss is not None and not solution.limits.slope
        else (pipe_fields.SLOPE, "slope", solution.limits.slope)
    )
    mine, theirs = (field.text(getattr(ours, name), display) for name in (key, f"darcy_{key}"))
    if solution.case.pipe.fittings and field is pipe_fields.HEAD_LOSS:
        loses = _(
            "With its fittings, {size} loses {darcy_loss} by Darcy-Weisbach and {loss} by Hazen-Williams.",
            size=label,
            darcy_loss=theirs,
            loss=mine,
        )
    else:
        loses = _(
            "{size} loses {darcy_loss} by Darcy-Weisbach and {loss} by Hazen-Williams.",
            size=label,
            darcy_loss=theirs,
            loss=mine,
        )
    limit = _("The limit is {limit}.", limit=field.text(allowed, display)) if allowed else ""
    same = Verdict(
        "agrees",
        _("Both agree"),
        _("Darcy-Weisbach chooses the same size."),
        [
            *filter(None, error_sentences(error, band, display)),
            new_pipe_sentence(check, ours.velocity, display),
        ],
        basis=roughness_basis(check, solution.setting),
        figures=error_figures(error, band, display),
        consequence=joined([loses, limit]),
        action=use_darcy(solution.setting, [(solution.case.pipe, check)]),
    )
    if darcy is selected:
        motion, friction, roughest = selected.pipe.motion, selected.pipe.friction, ours.slope / (1 + band[0])
        assert motion
        assert friction
        if solution.limits.allow(ours.velocity, roughest, friction.total_at(motion, roughest)):
            return same
        sentence = _(
            "Darcy-Weisbach chooses the same size, but this size fails at the top of the roughness range."
        )
        return replace(same, tone="uncertain", brief=_("Borderline"), sentence=sentence)
    if darcy is None:
        return replace(
            same,
            tone="unsafe",
            brief=_("Darcy-Weisbach: no size"),
            sentence=_("By Darcy-Weisbach, no size in this pipe series meets the limits."),
        )
    return replace(
        same,
        tone="unsafe" if darcy.size.bore > selected.size.bore else "conservative",
        brief=_("Darcy-Weisbach: {size}", size=darcy.size.label),
        sentence=_(
            "Darcy-Weisbach would choose {darcy_size}, not {size}.", darcy_size=darcy.size.label, size=label
        ),
    )
