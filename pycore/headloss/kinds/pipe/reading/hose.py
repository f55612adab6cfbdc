"""The fire service calls a hose's coefficient C too, and it is no Hazen-Williams C."""

from collections.abc import Iterator

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice, Remedy
from headloss.catalog.stock import Stock
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.physics.hazen_williams import USUAL_C


def check_hose_c(part: Inputs, stock: Stock | None) -> None:
    """As a C, the 15.5 of 1¾ in hose would give 57 times the loss."""
    c = part.value(pipe_fields.C)
    if not (stock and stock.size.hose_coefficient and stock.size.friction_factor and c):
        return
    if not USUAL_C[0] <= c <= USUAL_C[1]:
        display = part.display(None)
        raise part.error(
            pipe_fields.C.name,
            _(
                "{c} looks like a fire service hose coefficient, which is not a Hazen-Williams C. "
                "Clear C to use the standard coefficient for this hose, {coefficient}. To use your "
                "own coefficient, clear C and type a friction factor of {factor}.",
                c=display.exact(c),
                coefficient=display.exact(stock.size.hose_coefficient),
                factor=display.number(stock.size.friction_factor * c / stock.size.hose_coefficient),
            ),
        )


def hose_notices(part: Inputs, stock: Stock | None) -> Iterator[Notice]:
    """The coefficients of 1 in and 1¼ in hose could pass for a C."""
    if stock and stock.size.hose_coefficient and part.value(pipe_fields.C) == stock.size.hose_coefficient:
        message = _(
            "C is taken as a Hazen-Williams C, but it equals the fire service's coefficient for this hose. "
            "To use that coefficient, clear C."
        )
        yield Notice(
            "check-reading",
            message,
            (Remedy(_("Use the hose's coefficient"), (part.place(pipe_fields.C.name),)),),
        )
