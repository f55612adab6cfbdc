"""One pipe by each method, by each form of Hazen-Williams, and over a range of C."""

from headloss.cases.chart import Options, read_option
from headloss.cases.table import Row, Table, heading, number_cell, percent_cell, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.basis import reference_text
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.language import _, joined
from headloss.physics import modified_hazen_williams
from headloss.physics.comparison import table_reference
from headloss.physics.hazen_williams import FORMS
from headloss.physics.methods import MODIFIED_HAZEN_WILLIAMS

_USUAL_SPREAD = 10


@of_a_study
def three_methods(study: Study, options: Options) -> Table:
    pipe, display, velocity = study.pipe, study.display, study.motion.velocity
    hazen_williams, darcy = pipe.slopes(velocity)
    cr, origin = _cr(study)
    modified = modified_hazen_williams.law(pipe.darcy.viscosity).slope(velocity, pipe.diameter, cr)
    slopes = {
        f"Hazen-Williams, C = {display.number(pipe.c)}": hazen_williams,
        # Translators: short for Modified Hazen-Williams.
        _("Modified, Cr = {cr}", cr=display.number(cr, 3)): modified,
        f"Darcy-Weisbach, ε = {pipe_fields.ROUGHNESS.text(pipe.roughness, display, 3)}": darcy,
    }
    caption = joined(
        [_("Pipe friction at this flow, and how far each method differs from Darcy-Weisbach."), origin]
    )
    return _table(study, "methods", _("Three methods"), caption, _("Method"), slopes, darcy, None)


def _cr(study: Study) -> tuple[float, str]:
    solution, diameter = study.solution, study.pipe.diameter
    if solution.setting.method is MODIFIED_HAZEN_WILLIAMS and solution.friction:
        return solution.friction.coefficient, ""
    if typed := solution.setting.given.get(pipe_fields.CR.name):
        return typed.value, ""
    reference = study.check.reference or table_reference(diameter)
    slope = study.setting.form.law(reference.liquid.density).slope(reference.velocity, diameter, study.pipe.c)
    cr = modified_hazen_williams.law(reference.liquid.viscosity).coefficient(
        reference.velocity, diameter, slope
    )
    return (
        cr,
        _(
            "Modified Hazen-Williams uses the Cr that matches C at {conditions}.",
            conditions=reference_text(reference, study.setting),
        ),
    )


@of_a_study
def six_forms(study: Study, options: Options) -> Table:
    pipe, density = study.pipe, study.setting.liquid.density
    slopes = {
        pipe_fields.FORM.options[id]: form.law(density).slope(study.motion.velocity, pipe.diameter, pipe.c)
        for id, form in FORMS.items()
        if density is not None or not form.gives_pressure
    }
    spread = study.display.percent(max(slopes.values()) / min(slopes.values()) - 1)
    caption = _(
        "The published forms of Hazen-Williams round their constants differently. In this pipe their "
        "losses differ by up to {percent}.",
        percent=spread,
    )
    ours = pipe.slopes(study.motion.velocity)[0]
    return _table(
        study,
        "forms",
        _("The forms of Hazen-Williams"),
        caption,
        _("Hazen-Williams form"),
        slopes,
        ours,
        ours,
    )


@of_a_study
def sensitivity(study: Study, options: Options) -> Table:
    """Options `c_low` and `c_high`: the ends of the range, by default 10 either side of C."""
    pipe, display = study.pipe, study.display
    low = read_option(options, "c_low", pipe_fields.C, display) or max(pipe.c - _USUAL_SPREAD, pipe.c / 2)
    high = read_option(options, "c_high", pipe_fields.C, display) or pipe.c + _USUAL_SPREAD
    slopes = {
        f"C = {display.number(c)}": pipe.hazen_williams.slope(study.motion.velocity, pipe.diameter, c)
        for c in sorted({low, pipe.c, high})
    }
    ours = pipe.slopes(study.motion.velocity)[0]
    caption = _(
        "C is a matter of judgement, and falls as a pipe ages. Compare this spread of losses with "
        "the error of Hazen-Williams itself."
    )
    return _table(study, "sensitivity", _("Sensitivity to C"), caption, _("Coefficient"), slopes, ours, ours)


def _table(
    study: Study,
    id: str,
    title: str,
    caption: str,
    what: str,
    slopes: dict[str, float],
    base: float,
    marked: float | None,
) -> Table:
    (field, length), display, maximum = study.loss_field(), study.display, max(slopes.values())
    rows = [
        Row(
            [
                text_cell(name),
                number_cell(slope * length, display, field),
                percent_cell(slope / base - 1, display),
            ],
            is_marked=slope == marked,
            bar=slope / maximum,
        )
        for name, slope in slopes.items()
    ]
    return Table(
        id,
        title,
        study.caption(caption),
        [what, heading(_("Friction"), field, display), _("Difference")],
        rows,
    )
