"""What a design rests on, in a few lines: its friction, its supply and its limits."""

from collections.abc import Iterable, Sequence

from headloss.cases.fields import Quantity
from headloss.cases.report import Fact
from headloss.cases.result import Step
from headloss.errors import first_few
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.telling.basis import form_title, liquid_text
from headloss.kinds.piping.fields import (
    ELEVATION,
    MAX_SLOPE,
    MAX_VELOCITY,
    MAXIMUM_PRESSURE,
    MINIMUM_PRESSURE,
    PRESSURE,
)
from headloss.kinds.piping.model import Model, Node
from headloss.kinds.piping.working import Working
from headloss.language import _, joined
from headloss.quantities.display import Display

_MOST_VALUES = 3
_MOST_SOURCES = 4


def basis_of(models: Sequence[Model], sources: Sequence[Fact], demands: Sequence[Fact] = ()) -> list[Fact]:
    """There is a model for each scenario, and a line gives the values of them all."""
    setting = models[0].setting
    display = setting.display
    pipes = [pipe for model in models for pipe in model.pipework.values()]
    nodes = [node for model in models for node in model.nodes]
    links = [link for model in models for link in model.links]
    series = list(dict.fromkeys(pipe.spec.stock.series.name for pipe in pipes if pipe.spec.stock))

    def values(field: Quantity, found: Iterable[float | None], shown_as: Quantity | None = None) -> Fact:
        return values_fact(field.label, found, shown_as or field, display)

    coefficients = [
        values(
            coefficient,
            (pipe.coefficient for pipe in pipes if pipe.spec.setting.coefficient_field is coefficient),
        )
        for coefficient in (setting.coefficient_field, pipe_fields.FRICTION_FACTOR)
    ]
    minimums = [each.minimum_pressure for rows in (nodes, links) for each in rows]
    facts = [
        *_method_and_liquid(setting),
        Fact(_("Pipe"), first_few(series, _MOST_VALUES) if series else ""),
        *coefficients,
        *sources[:_MOST_SOURCES],
        Fact(_("Other sources"), str(len(sources[_MOST_SOURCES:]) or "")),
        *demands,
        values(MINIMUM_PRESSURE, minimums, PRESSURE),
        values(MAXIMUM_PRESSURE, (node.maximum_pressure for node in nodes), PRESSURE),
        values(MAX_VELOCITY, [models[0].limits.velocity], pipe_fields.VELOCITY),
        values(MAX_SLOPE, [models[0].limits.slope], pipe_fields.SLOPE),
    ]
    return [fact for fact in facts if fact.text]


def values_fact(label: str, found: Iterable[float | None], field: Quantity, display: Display) -> Fact:
    """Each of a few, or the range of many."""
    known = sorted({each for each in found if each is not None})
    texts = list(dict.fromkeys(field.text(each, display) for each in known))
    if len(known) == 1:
        return Fact.of(label, texts[0], known[0], field, display)
    if len(texts) > _MOST_VALUES:
        return Fact(label, _("{low} to {high}", low=texts[0], high=texts[-1]))
    return Fact(label, joined(texts, "; "))


def source_text(node: Node, display: Display, *, is_sought: bool) -> str:
    """`is_sought` if its pressure is the case's “?”."""
    if node.feed:
        law = node.feed.law
        pressure = _(
            "{static} static, and {residual} at {flow}",
            static=PRESSURE.text(law.static_head, display),
            residual=PRESSURE.text(law.pressure_head(law.usual_flow), display),
            flow=pipe_fields.FLOW.text(law.usual_flow, display),
        )
    elif is_sought:
        # Translators: a pressure that is the unknown.
        pressure = _("To be found")
    else:
        pressure = PRESSURE.text(node.fixed_pressure or 0.0, display)
    if node.elevation is None:
        return pressure
    elevation = ELEVATION.text(node.elevation, display, 6)
    return _("{pressure}, at elevation {elevation}", pressure=pressure, elevation=elevation)


def _method_and_liquid(setting: Setting) -> list[Fact]:
    liquid, display = setting.liquid, setting.display
    form = form_title(setting.form_id) if setting.is_hazen_williams else ""
    method = Fact(_("Method"), joined([setting.method.name, form], ", "))
    if liquid.temperature is None:
        return [method, Fact(_("Kinematic viscosity"), pipe_fields.VISCOSITY.text(liquid.viscosity, display))]
    return [method, Fact(_("Liquid"), liquid_text(liquid, display, 3))]


def method_steps(model: Model) -> list[Step]:
    """The equation, and the liquid's properties."""
    working = Working(model.setting)
    working.write_method()
    return working.sheet.steps
