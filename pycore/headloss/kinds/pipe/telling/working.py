"""The working of a `pipe` case: what goes in, the equation with its numbers, and the check."""

from headloss.cases.fields import Quantity
from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Friction, Motion
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.basis import (
    liquid_text,
    reference_text,
    roughness_basis,
    sentence,
    stock_basis,
    wall_basis,
)
from headloss.kinds.pipe.telling.ends import write_ends
from headloss.kinds.pipe.telling.fittings_working import write_fittings
from headloss.kinds.pipe.telling.formulas import Formulas, formulas_for
from headloss.language import _
from headloss.physics import darcy
from headloss.physics.conduit import round_area

COLEBROOK = "(-2 × log10({ε} / (3.7 × {D}) + 2.51 / ({Re} × {f}^0.5)))^-2"
_COEFFICIENT_SYMBOLS = {
    pipe_fields.C.name: "C",
    pipe_fields.ROUGHNESS.name: "ε",
    pipe_fields.CR.name: "Cr",
    pipe_fields.FRICTION_FACTOR.name: "f",
}


def pipe_working(solution: PipeSolution) -> list[Step]:
    return _Writer(solution, solution.motion).write() if solution.motion else []


class _Writer:
    def __init__(self, solution: PipeSolution, motion: Motion) -> None:
        self.solution, self.motion = solution, motion
        self.case, self.pipe, self.setting = solution.case, solution.case.pipe, solution.setting
        self.formulas = None if self.setting.is_darcy else formulas_for(self.setting)
        display = self.setting.display
        self.sheet = Worksheet(display, self.formulas.system if self.formulas else display.system)
        self.known = {
            symbol
            for symbol, given in (
                ("Q", self.case.flow),
                ("V", self.case.velocity),
                ("D", self.pipe.conduit),
            )
            if given is not None
        }

    def write(self) -> list[Step]:
        friction, check, ends = self.solution.friction, self.solution.check, self.case.ends
        self._name_symbols(friction)
        self._state_givens()
        self._continuity()
        if friction:
            self._state_liquid()
            if ends and ends.loss is not None:
                write_ends(self.sheet, ends, ends.loss)
            if self.case.slope is None and self.pipe.length and self.case.head_loss is not None:
                self._slope_from_loss()
            if self.formulas:
                self._power_law(self.formulas)
            else:
                self._darcy_weisbach(friction)
            self._total_loss(friction)
            if ends and ends.loss is None and friction.head_loss is not None:
                write_ends(self.sheet, ends, friction.head_loss)
        if check and self.motion.velocity:
            self._check(check)
        return self.sheet.steps

    def _slope_from_loss(self) -> None:
        if self.pipe.fittings:
            note = _(
                "Found by iteration. The steps below show that pipe friction and the loss in "
                "fittings add up to the given loss."
            )
            self.sheet.given(_("Friction slope"), "S", note=note)
        else:
            self.sheet.step(_("Friction slope"), "S", "{h} / {L}")

    def _name_symbols(self, friction: Friction | None) -> None:
        sheet, motion, liquid = self.sheet, self.motion, self.setting.liquid
        diameter = motion.conduit.diameter
        values: dict[str, tuple[float | None, Quantity]] = {
            "Q": (motion.flow, pipe_fields.FLOW),
            "V": (motion.velocity, pipe_fields.VELOCITY),
            "D": (diameter, pipe_fields.DIAMETER),
            "R": (diameter / 4, pipe_fields.HYDRAULIC_RADIUS),
            "A": (motion.conduit.area, pipe_fields.AREA),
            "P": (4 * motion.conduit.area / diameter, pipe_fields.PERIMETER),
            "ν": (liquid.viscosity, pipe_fields.VISCOSITY),
            "ρ": (liquid.density, pipe_fields.DENSITY),
        }
        if friction:
            values[_COEFFICIENT_SYMBOLS[self.setting.method.coefficient]] = (
                friction.coefficient,
                self.setting.coefficient_field,
            )
            values |= {"S": (friction.slope, pipe_fields.SLOPE), "L": (friction.length, pipe_fields.LENGTH)}
            values["h"] = (friction.head_loss, pipe_fields.HEAD_LOSS)
        for symbol, (value, field) in values.items():
            if value is not None:
                sheet.let(symbol, value, field)
        sheet.let("Re", motion.velocity * diameter / liquid.viscosity)

    def _state_givens(self) -> None:
        symbols = [
            (pipe_fields.FLOW, "Q"),
            (pipe_fields.VELOCITY, "V"),
            (pipe_fields.DIAMETER, "D"),
            (pipe_fields.HYDRAULIC_RADIUS, "R"),
        ]
        symbols += [(pipe_fields.AREA, "A"), (pipe_fields.PERIMETER, "P")]
        if self.solution.friction:
            symbols += [
                (self.setting.coefficient_field, _COEFFICIENT_SYMBOLS[self.setting.method.coefficient])
            ]
            symbols += [(pipe_fields.LENGTH, "L"), (pipe_fields.HEAD_LOSS, "h"), (pipe_fields.SLOPE, "S")]
        notes = (
            {self.setting.coefficient_field: wall_basis(self.pipe)}
            if self.pipe.coefficient.value is not None
            else {}
        )
        if self.pipe.stock:
            notes[pipe_fields.DIAMETER] = stock_basis(self.pipe.stock, self.setting.display)
        for field, symbol in symbols:
            amount, note = self.pipe.given.get(field.name), notes.get(field, "")
            if amount or note:
                typed = field.echo(amount, self.setting.display, 5) if amount else ""
                if field is pipe_fields.FLOW and (
                    factor := self.pipe.given.get(pipe_fields.SAFETY_FACTOR.name)
                ):
                    typed, note = (
                        f"{typed} × {self.setting.display.number(factor.value, 6)}",
                        _("Including the safety factor."),
                    )
                also = self.formulas.units.get(symbol) if self.formulas else None
                self.sheet.given(
                    _("Coefficient") if field in (pipe_fields.C, pipe_fields.CR) else field.label,
                    symbol,
                    first=typed,
                    also=also,
                    note=note,
                )
        conduit = self.pipe.conduit
        if conduit and not conduit.is_round and pipe_fields.AREA.name not in self.pipe.given:
            self.sheet.step(_("Area"), "A", "{R} × {P}")
        if conduit and pipe_fields.DIAMETER.name not in self.pipe.given and not self.pipe.stock:
            formula = "4 × {R}" if pipe_fields.HYDRAULIC_RADIUS.name in self.pipe.given else "4 × {A} / {P}"
            self.sheet.step(_("Diameter") if conduit.is_round else _("Hydraulic diameter"), "D", formula)
        if conduit and not conduit.is_round:
            self.known.add("A")

    def _state_liquid(self) -> None:
        liquid = self.setting.liquid
        note = "" if liquid.temperature is None else sentence(liquid_text(liquid, self.setting.display))
        self.sheet.given(_("Kinematic viscosity"), "ν", note=note)
        if liquid.density is not None:
            self.sheet.given(_("Density"), "ρ")

    def _continuity(self) -> None:
        """Whatever of flow, velocity and size follows from what is known so far."""
        sheet, known = self.sheet, self.known
        if len(known & {"Q", "V", "D"}) != 2:
            return
        if "D" not in known:
            sheet.step(_("Diameter"), "D", "(4 × {Q} / (π × {V}))^0.5")
        elif "A" not in known:
            sheet.step(_("Area"), "A", "π × {D}^2 / 4")
        if "V" not in known:
            sheet.step(_("Velocity"), "V", "{Q} / {A}")
        elif "Q" not in known:
            sheet.step(_("Flow"), "Q", "{V} × {A}")
        known |= {"Q", "V", "D"}

    def _target(self) -> str:
        if "Q" in self.known and "D" in self.known:
            return "coefficient" if self.pipe.coefficient.value is None else "slope"
        return "motion" if "D" in self.known else "size" if "Q" in self.known else "size-at-velocity"

    def _power_law(self, formulas: Formulas) -> None:
        sheet, target = self.sheet, self._target()
        symbol, formula = formulas.solved[target]
        units = dict(formulas.units)
        sheet.remark(formulas.title, formulas.published, formulas.note)
        if "{R}" in formula and pipe_fields.HYDRAULIC_RADIUS.name not in self.pipe.given:
            sheet.step(_("Hydraulic radius"), "R", "{D} / 4")
        stands_in = formulas.takes_flow and not self.motion.conduit.is_round
        if stands_in:
            sheet.let("Qr", self.motion.velocity * round_area(self.motion.conduit.diameter), pipe_fields.FLOW)
            units["Qr"] = units["Q"]
            symbol, formula = symbol.replace("Q", "Qr"), formula.replace("{Q}", "{Qr}")
            if symbol != "Qr":
                sheet.step(_("Flow of a round pipe at this velocity"), "Qr", "{V} × π × {D}^2 / 4")
                if units["Qr"] != sheet.coherent(pipe_fields.FLOW.dimension):
                    sheet.given(_("In the equation's unit"), "Qr", also=units["Qr"])
        titles = {
            "S": _("Friction slope"),
            "V": _("Velocity"),
            "Q": _("Flow"),
            "D": _("Diameter"),
            "Qr": _("Flow of a round pipe"),
        }
        sheet.step(titles.get(symbol, _("Coefficient")), symbol, formula, units)
        if symbol == "Qr":
            sheet.step(_("Velocity"), "V", "4 × {Qr} / (π × {D}^2)")
        self.known.add("V" if symbol == "Qr" else symbol)
        self._continuity()
        sheet.step(_("Reynolds number"), "Re", "{V} × {D} / {ν}")

    def _darcy_weisbach(self, friction: Friction) -> None:
        sheet, target = self.sheet, self._target()
        sheet.remark("Darcy-Weisbach", "S = f × V^2 / (2 × g × D)")
        if target not in ("slope", "coefficient"):
            title, symbol = (_("Velocity"), "V") if target == "motion" else (_("Diameter"), "D")
            sheet.given(
                title,
                symbol,
                note=_("Found by iteration. The steps below show that this value gives the loss entered."),
            )
            self.known.add(symbol)
            self._continuity()
        sheet.step(_("Reynolds number"), "Re", "{V} × {D} / {ν}")
        if not self.motion.velocity:
            sheet.given(_("Friction slope"), "S", note=_("No flow, no loss."))
        elif target == "coefficient" and self._reynolds() >= darcy.TURBULENT_START:
            sheet.let(
                "f", darcy.implied_factor(friction.slope, self.motion.velocity, self.motion.conduit.diameter)
            )
            sheet.step(_("Friction factor"), "f", "2 × {g} × {D} × {S} / {V}^2")
            sheet.step(
                _("Roughness"), "ε", roughness_formula("f", "Re"), note=_("Colebrook-White, rearranged.")
            )
        else:
            if target == "coefficient":
                sheet.given(
                    _("Roughness"),
                    "ε",
                    note=_(
                        "Found by iteration. The steps below show that this value gives the loss entered."
                    ),
                )
            if self.setting.coefficient_field is pipe_fields.ROUGHNESS:
                self._friction_factor(friction.coefficient)
            sheet.step(_("Friction slope"), "S", "{f} × {V}^2 / (2 × {g} × {D})")

    def _reynolds(self) -> float:
        return self.motion.velocity * self.motion.conduit.diameter / self.setting.liquid.viscosity

    def _friction_factor(self, roughness: float) -> None:
        sheet, reynolds, relative = self.sheet, self._reynolds(), roughness / self.motion.conduit.diameter
        sheet.let("f", darcy.friction_factor(reynolds, relative))
        both_sides = _(
            "Colebrook-White has f on both sides. Substituting this value gives the same value back."
        )
        if reynolds <= darcy.LAMINAR_LIMIT:
            sheet.step(_("Friction factor"), "f", "64 / {Re}", note=_("Laminar flow."))
        elif reynolds >= darcy.TURBULENT_START:
            sheet.step(_("Friction factor"), "f", COLEBROOK, note=both_sides)
        else:
            sheet.let("ft", darcy.colebrook(darcy.TURBULENT_START, relative))
            at_start = COLEBROOK.replace("{Re}", "4000").replace("{f}", "{ft}")
            sheet.step(_("Friction factor at Re 4000"), "ft", at_start, note=both_sides)
            line = "0.032 + ({ft} - 0.032) × ({Re} - 2000) / 2000"
            sheet.step(
                _("Friction factor"),
                "f",
                line,
                note=_("Interpolated linearly between laminar and turbulent flow."),
            )

    def _total_loss(self, friction: Friction) -> None:
        if fittings := self.pipe.fittings:
            write_fittings(self.sheet, fittings, self.motion, friction)
        if friction.head_loss is None:
            return
        if self.pipe.length is None:
            self.sheet.step(_("Length"), "L", "({h} - {hf}) / {S}" if fittings else "{h} / {S}")
        elif fittings or self.case.head_loss is None:
            self.sheet.step(_("Head loss"), "h", "{S} × {L} + {hf}" if fittings else "{S} × {L}")
        if self.setting.liquid.density is not None:
            self.sheet.pressure(_("Pressure drop"), "Δp", "h")

    def _check(self, check: Check) -> None:
        sheet, pipe, setting = self.sheet, check.pipe, self.setting
        sheet.remark(_("Check against Darcy-Weisbach"), note=roughness_basis(check, setting))
        sheet.let("ε", pipe.roughness, pipe_fields.ROUGHNESS)
        if check.reference and check.source == "from-c":
            reference = check.reference
            slope = setting.form.law(reference.liquid.density).slope(
                reference.velocity, pipe.diameter, pipe.c
            )
            sheet.let("V₀", reference.velocity, pipe_fields.VELOCITY)
            sheet.let("ν₀", reference.liquid.viscosity, pipe_fields.VISCOSITY)
            sheet.let("S₀", slope, pipe_fields.SLOPE)
            sheet.let("f₀", darcy.implied_factor(slope, reference.velocity, pipe.diameter))
            sheet.let("Re₀", reference.reynolds(pipe.diameter))
            scaled = f"{{S}} × ({{V₀}} / {{V}})^{pipe.hazen_williams.n:.6g}"
            if setting.form.gives_pressure and reference.liquid.density != setting.liquid.density:
                sheet.let("ρ₀", reference.liquid.density or 0, pipe_fields.DENSITY)
                scaled += " × {ρ} / {ρ₀}"
            sheet.step(
                _("Friction slope at the reference velocity"),
                "S₀",
                scaled,
                note=_("At {conditions}.", conditions=reference_text(reference, setting)),
            )
            sheet.step(_("Friction factor at the reference velocity"), "f₀", "2 × {g} × {D} × {S₀} / {V₀}^2")
            sheet.step(_("Reynolds number at the reference velocity"), "Re₀", "{V₀} × {D} / {ν₀}")
            sheet.step(_("Roughness"), "ε", roughness_formula("f₀", "Re₀"))
        else:
            sheet.given(_("Roughness"), "ε")
        self._friction_factor(pipe.roughness)
        sheet.let("Sd", pipe.slopes(self.motion.velocity)[1], pipe_fields.SLOPE)
        sheet.step(_("Friction slope by Darcy-Weisbach"), "Sd", "{f} × {V}^2 / (2 × {g} × {D})")
        sheet.let("E", round(100 * pipe.error(self.motion.velocity), 2))
        sheet.step(_("Error of Hazen-Williams, in %"), "E", "100 × ({S} - {Sd}) / {Sd}")


def roughness_formula(factor: str, reynolds: str) -> str:
    return f"3.7 × {{D}} × (10^(-0.5 / {{{factor}}}^0.5) - 2.51 / ({{{reynolds}}} × {{{factor}}}^0.5))"
