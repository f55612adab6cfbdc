"""The working of one pipe among many."""

from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.solving.friction import Friction, motion_in
from headloss.kinds.pipe.telling.basis import stock_basis, wall_basis
from headloss.kinds.pipe.telling.fittings_working import write_fittings
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.kinds.piping.working import Working
from headloss.language import _, joined
from headloss.physics import darcy
from headloss.physics.conduit import round_area
from headloss.quantities.display import Display


def describe(spec: PipeSpec, law: PipeLaw, flow: float, display: Display) -> str:
    """What goes into its steps, and where that comes from."""
    coefficient = spec.setting.coefficient_field
    given = [
        f"Q = {pipe_fields.FLOW.text(flow, display, 5)}",
        f"L = {pipe_fields.LENGTH.text(law.run.length, display, 5)}",
        f"D = {pipe_fields.DIAMETER.text(law.conduit.diameter, display, 5)}",
        joined([coefficient.label, coefficient.text(law.coefficient, display, 5) + "."], " = "),
    ]
    stock = stock_basis(spec.stock, display) if spec.stock else ""
    return joined([joined(given, "; "), stock, wall_basis(spec)])


def write_friction(
    working: Working, spec: PipeSpec, law: PipeLaw, flow: float, charted_size: Size | None
) -> None:
    sheet, conduit = working.sheet, law.conduit
    motion = motion_in(conduit, flow)
    slope = law.slope(flow)
    sheet.let("Q", flow, pipe_fields.FLOW)
    sheet.let("L", law.run.length, pipe_fields.LENGTH)
    sheet.let("D", conduit.diameter, pipe_fields.DIAMETER)
    sheet.let("A", conduit.area, pipe_fields.AREA)
    sheet.let("R", conduit.diameter / 4, pipe_fields.HYDRAULIC_RADIUS)
    sheet.let("V", motion.velocity, pipe_fields.VELOCITY)
    sheet.let("S", slope, pipe_fields.SLOPE)
    sheet.let("h", law.loss(flow), pipe_fields.HEAD_LOSS)
    sheet.step(_("Velocity"), "V", "4 × {Q} / (π × {D}^2)" if conduit.is_round else "{Q} / {A}")

    if formulas := working.formulas:
        sheet.let(formulas.coefficient, law.coefficient)
        sheet.let("Q", motion.velocity * round_area(conduit.diameter), pipe_fields.FLOW)
        note = ""
        if not conduit.is_round:
            note = _(
                "D is the hydraulic diameter, and Q is the flow in a round pipe of that diameter at "
                "this velocity."
            )
        sheet.step(_("Friction slope"), *formulas.solved["slope"], formulas.units, note)
    else:
        reynolds = motion.velocity * conduit.diameter / spec.setting.liquid.viscosity
        sheet.let("f", darcy.implied_factor(slope, motion.velocity, conduit.diameter))
        note = f"Re = {sheet.display.number(reynolds)}."
        sheet.step(_("Friction slope"), "S", "{f} × {V}^2 / (2 × {g} × {D})", note=note)

    if spec.fittings:
        friction = Friction(law.coefficient, slope, law.run.length, None, law.run.fittings, charted_size)
        write_fittings(sheet, spec.fittings, motion, friction)
    sheet.step(_("Head loss"), "h", "{S} × {L} + {hf}" if spec.fittings else "{S} × {L}")
