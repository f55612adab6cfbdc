"""The equations on whole arrays and pandas columns. Arguments broadcast, as numpy's do.

Numbers are in SI, with temperature in °C; pint, astropy and unyt quantities are converted. A bad
element raises InputError with its index, and a NaN gives a NaN. Nothing here warns of an equation's limits.
"""

from typing import Any

from numpy.typing import ArrayLike

from headloss.arrays import _equations as equations
from headloss.arrays._elements import evaluate
from headloss.errors import InputError, UnreadableError, listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import say
from headloss.physics.comparison import REFERENCE_VELOCITY, REFERENCE_WATER
from headloss.physics.hazen_williams import FORMS, Form

__all__ = [
    "c_from_roughness",
    "diameter",
    "error",
    "flow",
    "friction_factor",
    "head_loss",
    "roughness_from_c",
]


def friction_factor(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Any:
    """Darcy's f: 64/Re to Re 2000, Colebrook-White from 4000, and a straight line between.

    >>> friction_factor([1000, 1e5], 1e-3).round(5).tolist()
    [0.064, 0.02217]
    """
    return evaluate(
        equations.friction_factor, {"reynolds": reynolds, "relative_roughness": relative_roughness}
    )


def head_loss(
    flow: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    *,
    c: ArrayLike | None = None,
    roughness: ArrayLike | None = None,
    cr: ArrayLike | None = None,
    form: str = "original",
    temperature: ArrayLike | None = None,
    viscosity: ArrayLike | None = None,
) -> Any:
    """Friction loss in metres: by Hazen-Williams given `c`, by Darcy-Weisbach given `roughness`, or by
    Modified Hazen-Williams given `cr`. The liquid is water at 20 °C, unless `temperature` or the kinematic
    `viscosity` is given.

    >>> head_loss(0.25, [0.5, 0.6], 1000, c=130).round(3).tolist()
    [2.916, 1.2]
    """
    known = {"flow": flow, "diameter": diameter, "length": length}
    return evaluate(equations.head_loss, known | _pipe(c, roughness, cr, temperature, viscosity), _form(form))


def flow(
    diameter: ArrayLike,
    head_loss: ArrayLike,
    length: ArrayLike,
    *,
    c: ArrayLike | None = None,
    roughness: ArrayLike | None = None,
    cr: ArrayLike | None = None,
    form: str = "original",
    temperature: ArrayLike | None = None,
    viscosity: ArrayLike | None = None,
) -> Any:
    """The flow in m³/s that loses this head. The keywords are those of `head_loss`."""
    known = {"diameter": diameter, "head_loss": head_loss, "length": length}
    return evaluate(equations.flow, known | _pipe(c, roughness, cr, temperature, viscosity), _form(form))


def diameter(
    flow: ArrayLike,
    head_loss: ArrayLike,
    length: ArrayLike,
    *,
    c: ArrayLike | None = None,
    roughness: ArrayLike | None = None,
    cr: ArrayLike | None = None,
    form: str = "original",
    temperature: ArrayLike | None = None,
    viscosity: ArrayLike | None = None,
) -> Any:
    """The bore in metres that loses this head. The keywords are those of `head_loss`."""
    known = {"flow": flow, "head_loss": head_loss, "length": length}
    return evaluate(equations.diameter, known | _pipe(c, roughness, cr, temperature, viscosity), _form(form))


def roughness_from_c(
    c: ArrayLike,
    diameter: ArrayLike,
    *,
    velocity: ArrayLike = REFERENCE_VELOCITY,
    temperature: ArrayLike | None = REFERENCE_WATER.temperature,
    form: str = "original",
) -> Any:
    """The roughness in metres at which both equations agree. Zero where no real pipe is as smooth as C."""
    known = {"c": c, "diameter": diameter, "velocity": velocity, "temperature": temperature}
    return evaluate(equations.roughness_from_c, known, _form(form))


def c_from_roughness(
    roughness: ArrayLike,
    diameter: ArrayLike,
    *,
    velocity: ArrayLike = REFERENCE_VELOCITY,
    temperature: ArrayLike | None = REFERENCE_WATER.temperature,
    form: str = "original",
) -> Any:
    """The C at which both equations agree."""
    known = {"roughness": roughness, "diameter": diameter, "velocity": velocity, "temperature": temperature}
    return evaluate(equations.c_from_roughness, known, _form(form))


def error(
    flow: ArrayLike,
    diameter: ArrayLike,
    c: ArrayLike,
    *,
    roughness: ArrayLike | None = None,
    reference_velocity: ArrayLike | None = None,
    form: str = "original",
    temperature: ArrayLike | None = None,
    viscosity: ArrayLike | None = None,
) -> Any:
    """Hazen-Williams' error as a fraction: negative where it gives too little loss, NaN with no flow.

    Without a `roughness`, it is derived from C at `reference_velocity` (1 m/s) and 15.56 °C.

    >>> error(0.1767, 0.3, 120).round(2).tolist()
    -0.11
    """
    known = {"flow": flow, "diameter": diameter, "c": c}
    known |= _at_most_one(roughness=roughness, reference_velocity=reference_velocity)
    known |= _at_most_one(temperature=temperature, viscosity=viscosity)
    return evaluate(equations.error, known, _form(form))


def _pipe(c: Any, roughness: Any, cr: Any, temperature: Any, viscosity: Any) -> dict[str, Any]:
    coefficient = _at_most_one(c=c, roughness=roughness, cr=cr)
    if not coefficient:
        raise InputError(
            "c", "Give c for Hazen-Williams, roughness for Darcy-Weisbach, or cr for Modified Hazen-Williams."
        )
    return coefficient | _at_most_one(temperature=temperature, viscosity=viscosity)


def _at_most_one(**options: Any) -> dict[str, Any]:
    given = {name: value for name, value in options.items() if value is not None}
    if len(given) > 1:
        raise InputError(list(given)[-1], f"Give only one of {say(listed(list(given), 'and'))}.")
    return given


def _form(name: str) -> Form:
    try:
        return FORMS[pipe_fields.FORM.read(name, None)]
    except UnreadableError as unknown:
        raise InputError(pipe_fields.FORM.name, str(unknown)) from None
