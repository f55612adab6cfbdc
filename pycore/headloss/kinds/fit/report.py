"""The report and working of a `fit` case."""

from headloss.cases.report import Report, Verdict, figure, percent_figure
from headloss.cases.result import Remedy, Step
from headloss.kinds.fit.fields import HEAD_LOSS, TEMPERATURE
from headloss.kinds.fit.result import FitResult
from headloss.kinds.fit.solution import Fit
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined, ngettext, pgettext
from headloss.physics.methods import DARCY_WEISBACH, METHODS


def fit_report(fit: Fit, result: FitResult) -> Report:
    if result.c is None or result.roughness is None:
        return Report()
    display, count = fit.display, sum(each.is_turbulent for each in fit.readings)
    roughness = figure("roughness", _("Roughness"), result.roughness, display, pipe_fields.ROUGHNESS)
    c = figure("c", "C", result.c, display)
    by_c = percent_figure("c_scatter", _("Scatter with C"), result.c_scatter or 0, display, signed=False)
    by_roughness = percent_figure(
        "roughness_scatter", _("Scatter with roughness"), result.roughness_scatter or 0, display, signed=False
    )
    figures = [by_c, by_roughness]
    details = [
        _(
            "An equation is said to fit better only if the readings make it at least 20 times as likely "
            "as the other."
        )
    ]
    if result.exponent is not None:
        figures.append(figure("exponent", _("Measured exponent"), result.exponent, display, figures=3))
        details.insert(
            0,
            _(
                "The measured loss varies with flow to the power {measured}. In Hazen-Williams the "
                "power is always {exponent}; in a rough pipe it approaches 2.",
                measured=figures[-1].text,
                exponent=display.number(fit.hazen_williams.n, 3),
            ),
        )
    scatter = _(
        "Scatter is {scatter} by Hazen-Williams and {darcy_scatter} by Darcy-Weisbach.",
        scatter=by_c.text,
        darcy_scatter=by_roughness.text,
    )
    pipe = {
        name: str(fit.inputs.typed[name])
        for name in ("diameter", "length", "temperature")
        if name in fit.inputs
    }
    pipe |= {"flow": pipe_fields.FLOW.text(max(each.flow for each in fit.readings), display)}
    pipe |= {"method": DARCY_WEISBACH.id, "roughness": roughness.text}
    temperature = TEMPERATURE.text(result.temperature or 0, display, 3)
    return Report(
        ngettext(
            "{count} reading · water at {temperature}",
            "{count} readings · water at {temperature}",
            count,
            temperature=temperature,
        ),
        [roughness],
        figures,
        verdict=Verdict(
            "agrees" if result.best else "uncertain",
            f"C = {c.text}",
            _("{method} fits these readings better.", method=METHODS[result.best].name)
            if result.best
            else _("These readings do not show which equation fits better."),
            details,
            figures=[c],
            consequence=joined(
                [
                    _("The best-fit C is {c}.", c=c.text),
                    scatter if result.best else _("Add readings over a wider range of flow."),
                ]
            ),
            action=Remedy(_("Use in the Pipe view"), (), pipe),
        ),
    )


def fit_working(fit: Fit) -> list[Step]:
    r, display = fit.outcome, fit.display
    if r.c is None or r.roughness is None:
        return []
    note = _(
        "C and roughness are each fitted by least squares on ln(measured / fitted loss). Scatter is "
        "the RMS residual."
    )
    steps = [
        Step(
            pgettext("noun", "Fit"),
            "",
            "",
            f"C = {display.number(r.c, 6)}, ε = {pipe_fields.ROUGHNESS.text(r.roughness, display, 6)}",
            note,
        )
    ]
    for each in fit.readings:
        if each.is_turbulent:
            measured, by_c, by_roughness = (
                HEAD_LOSS.text(loss, display, 5) for loss in (each.loss, *fit.losses(each.velocity))
            )
            result = _(
                "{loss} measured at {flow}", flow=pipe_fields.FLOW.text(each.flow, display, 5), loss=measured
            )
            steps.append(
                Step(
                    _("Reading {number}", number=str(each.number)),
                    "",
                    "",
                    result,
                    _(
                        "Hazen-Williams gives {loss}, and Darcy-Weisbach {darcy_loss}.",
                        loss=by_c,
                        darcy_loss=by_roughness,
                    ),
                )
            )
    return steps
