"""The working of one pipe or pump among many."""

from headloss.cases.worksheet import Worksheet
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.friction import Friction
from headloss.kinds.pipe.telling.basis import stock_basis, wall_basis
from headloss.kinds.pipe.telling.fittings_working import write_fittings
from headloss.kinds.pipe.telling.formulas import formulas_for
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan
from headloss.kinds.pipeline.solving.check import motion_in
from headloss.language import _, joined
from headloss.physics import darcy
from headloss.physics.conduit import round_area
from headloss.physics.line import Pipe
from headloss.physics.pump import PowerCurve, PumpCurve


class PartsWriter:
    def __init__(self, setting: Setting) -> None:
        self.setting, display = setting, setting.display
        self.formulas = None if setting.is_darcy else formulas_for(setting)
        self.sheet = Worksheet(display, self.formulas.system if self.formulas else display.system)

    def method(self) -> None:
        sheet = self.sheet
        if self.formulas:
            sheet.remark(self.formulas.title, self.formulas.published, self.formulas.note)
        else:
            sheet.remark(
                "Darcy-Weisbach",
                "S = f × V^2 / (2 × g × D)",
                _("f is by Colebrook-White from Re 4000, and 64/Re up to 2000."),
            )
        sheet.let("ν", self.setting.liquid.viscosity, pipe_fields.VISCOSITY)
        sheet.given(_("Kinematic viscosity"), "ν")
        if self.setting.liquid.density:
            sheet.let("ρ", self.setting.liquid.density, pipe_fields.DENSITY)
            sheet.given(_("Density"), "ρ", note=_("It turns pressures into heads."))

    def pump(self, pump: PumpCurve, flow: float) -> None:
        sheet = self.sheet
        sheet.let("hp", pump.head(flow), pipeline_fields.HEAD)
        if isinstance(pump, PowerCurve) and pump.drop:
            sheet.let("h₀", pump.shut_off, pipeline_fields.HEAD)
            sheet.let("h₁", pump.shut_off - pump.drop, pipeline_fields.HEAD)
            sheet.let("Q₁", pump.flow, pipe_fields.FLOW)
            sheet.step(
                _("Pump head"),
                "hp",
                f"{{h₀}} - ({{h₀}} - {{h₁}}) × ({{Q}} / {{Q₁}})^{pump.n:.5g}",
                note=_("h₀ is its shut-off head."),
            )
        else:
            sheet.given(
                _("Pump head"),
                "hp",
                note="" if isinstance(pump, PowerCurve) else _("Straight between the curve's points."),
            )

    def pipe(self, planned: PipePlan, pipe: Pipe, flow: float, size: Size | None = None) -> None:
        sheet, setting, motion, display = (
            self.sheet,
            planned.spec.setting,
            motion_in(pipe, flow),
            self.setting.display,
        )
        diameter, slope = pipe.conduit.diameter, pipe.slope(flow)
        basis = [
            stock_basis(planned.spec.stock, display) if planned.spec.stock else "",
            wall_basis(planned.spec),
        ]
        values = (
            ("Q", flow, pipe_fields.FLOW),
            ("L", pipe.run.length, pipe_fields.LENGTH),
            ("D", diameter, pipe_fields.DIAMETER),
        )
        given = [f"{symbol} = {field.text(value, display, 5)}" for symbol, value, field in values]
        given.append(
            joined([setting.wall_field.label, setting.wall_field.text(pipe.wall, display, 5) + "."], " = ")
        )
        sheet.remark(planned.name, note=joined([joined(given, "; "), *basis]))
        if not flow:
            return
        others = (
            ("A", pipe.conduit.area, pipe_fields.AREA),
            ("V", motion.velocity, pipe_fields.VELOCITY),
            ("S", slope, pipe_fields.SLOPE),
        )
        for symbol, value, field in (
            *values,
            *others,
            ("R", diameter / 4, pipe_fields.HYDRAULIC_RADIUS),
            ("h", pipe.loss(flow), pipe_fields.HEAD_LOSS),
        ):
            sheet.let(symbol, value, field)
        sheet.step(_("Velocity"), "V", "4 × {Q} / (π × {D}^2)" if pipe.conduit.is_round else "{Q} / {A}")
        if self.formulas:
            sheet.let(self.formulas.wall, pipe.wall)
            sheet.let("Q", motion.velocity * round_area(diameter), pipe_fields.FLOW)
            note = (
                ""
                if pipe.conduit.is_round
                else _("D is the hydraulic diameter, and Q the flow of a round pipe at this velocity.")
            )
            sheet.step(_("Friction slope"), *self.formulas.solved["slope"], self.formulas.units, note)
        else:
            reynolds = motion.velocity * diameter / setting.liquid.viscosity
            sheet.let("f", darcy.implied_factor(slope, motion.velocity, diameter))
            sheet.step(
                _("Friction slope"),
                "S",
                "{f} × {V}^2 / (2 × {g} × {D})",
                note=f"Re = {display.number(reynolds)}.",
            )
        if planned.spec.fittings:
            size = planned.charted_size or size
            write_fittings(
                sheet,
                planned.spec.fittings,
                motion,
                Friction(pipe.wall, slope, pipe.run.length, None, pipe.run.fittings, size),
            )
        sheet.step(_("Head loss"), "h", "{S} × {L} + {hf}" if planned.spec.fittings else "{S} × {L}")
