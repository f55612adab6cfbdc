"""A sprinkler, a nozzle or a dripper: q = K pˣ, where x is 0.5 unless it is typed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import exp, isclose, log, pow, sqrt
from typing import Self

from headloss.cases.case import Given
from headloss.cases.fields import Group, number, positive
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.cases.worksheet import Worksheet
from headloss.errors import Candidate, UnreadableError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.advice import is_by_nfpa
from headloss.kinds.piping.element import Cells, Columns, Naming, NodeState, OfftakeElement
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.inp.file import InpFile, InpNode
from headloss.kinds.piping.rows import IncompleteError, Row
from headloss.language import _
from headloss.physics.constants import GPM, GRAVITY, PSI
from headloss.physics.laws import OfftakeLaw
from headloss.quantities import dimensions
from headloss.quantities.display import Display
from headloss.quantities.parsing import Amount, has_own_unit, parse

NOZZLE = 0.5
"""The exponent of any plain orifice."""
_RAMP = 0.1
"""In metres. Below it a compensating emitter's flow falls to zero in a straight line, and not in a step."""
_LOG_OF_BOUNDLESS = log(1e12)
_BAR = 1e5
LEAST_FOR_FIRE = 7 * PSI
_FIRE_K_FACTORS = (2.8, 4.2, 4.9, 5.6, 8.0, 11.2, 14.0, 16.8, 19.6, 22.4, 25.2, 28.0, 33.6)
"""Those that fire sprinklers are made with, in gpm/√psi."""
_ROUNDED = 0.999
"""A pressure that would print as the limit meets it."""


def _bare_k(text: str, decimal: str | None, _inputs: object) -> Amount | None:
    """Sprinklers are made from K 1.4 to 33.6 in US units, which is 20 to 480 in metric."""
    if has_own_unit(text):
        return None
    number = parse(text, dimensions.NUMBER, decimal).value
    us, metric = "gpm/√psi", "L/min/√bar"
    if 19 < number <= 34 and number not in (19.6, 22.4, 25.2, 33.6):
        candidates = [Candidate(f"{text} {unit}", f"{text} {unit}") for unit in (us, metric)]
        raise UnreadableError(
            _("A K-factor with this value could be in US or metric units. Add its unit."), candidates
        )
    amount = parse(f"{text} {us if number <= 34 else metric}", dimensions.K_FACTOR, decimal)
    return replace(
        amount,
        needs_echo=True,
        doubt=_("The unit was assumed from the value. If it is wrong, type the unit after the number."),
    )


K_FACTOR = positive(
    "k",
    _("K-factor"),
    dimensions.K_FACTOR,
    _("Flow divided by the square root of pressure."),
    10,
    beside="^k ?[=-]? ?",
    look_up=_bare_k,
)
RATED_FLOW = replace(
    pipe_fields.FLOW, label=_("Sprinkler flow"), help=_("The rated flow."), allows_zero=False
)
RATED_PRESSURE = positive(
    "pressure", _("At a pressure of"), dimensions.PRESSURE, _("The pressure at the rated flow."), 1e6
)
EXPONENT = number(
    "exponent",
    _("Emitter exponent"),
    _(
        "Flow is proportional to pressure raised to this power: 0.5 for a nozzle, and near 0 for a "
        "pressure-compensating dripper."
    ),
    0,
    1,
    default=NOZZLE,
)
EMITTER = Group("emitter", _("Sprinkler"), "", (K_FACTOR, RATED_FLOW, RATED_PRESSURE, EXPONENT))


@dataclass(frozen=True, slots=True)
class EmitterLaw(OfftakeLaw):
    coefficient: float
    """Its flow at a metre of pressure head."""
    exponent: float = NOZZLE

    @property
    def is_steep(self) -> bool:
        return self.exponent < NOZZLE

    def discharge(self, pressure_head: float) -> float:
        if pressure_head <= 0:
            return 0.0
        if pressure_head < _RAMP and self.is_steep:
            return self.discharge(_RAMP) * pressure_head / _RAMP
        return self.coefficient * pow(pressure_head, self.exponent)

    def loss(self, flow: float) -> float:
        if self.exponent >= NOZZLE:
            return pow(flow / self.coefficient, 1 / self.exponent)
        if flow <= (knee := self.discharge(_RAMP)):
            return _RAMP * flow / knee
        log_of_flow = log(flow / self.coefficient)
        if log_of_flow >= self.exponent * _LOG_OF_BOUNDLESS:
            return exp(_LOG_OF_BOUNDLESS)
        return exp(log_of_flow / self.exponent)

    @property
    def usual_flow(self) -> float:
        return self.discharge(9.0)


@dataclass(frozen=True, slots=True)
class Emitter(OfftakeElement):
    group = EMITTER
    under_vacuum = _("Sprinklers there do not discharge.")

    law: EmitterLaw
    rating: Given
    rated_head: float
    """The pressure that its flow is typed for. For a K-factor, that is one of its unit."""

    @classmethod
    def read(cls, row: Row) -> Self | None:
        part, density = row.inputs.part(EMITTER), row.density
        flow, head, k = (
            part.value(RATED_FLOW, density),
            part.value(RATED_PRESSURE, density),
            part.value(K_FACTOR),
        )
        exponent = part.value(EXPONENT) or 0.0
        if k and (flow or head):
            raise part.error(
                K_FACTOR.name, _("Enter either a K-factor or a rated flow and pressure, not both.")
            )
        if k:
            if density is None:
                raise part.error(
                    K_FACTOR.name, _("A K-factor needs the liquid's density. Give the density too.")
                )
            head = _unit_of_pressure(part, exponent) / (density * GRAVITY)
            flow = k * sqrt(density * GRAVITY * head)
        if flow and head:
            return cls(EmitterLaw(flow / pow(head, exponent), exponent), part.given(), head)
        if flow or head or EXPONENT.name in part:
            raise IncompleteError(
                _(
                    "{part}: give both the flow and the pressure that the sprinkler is rated at.",
                    part=row.name,
                )
            )
        return None

    @property
    def flow_unit(self) -> str | None:
        flow: Amount | None = self.rating.get(RATED_FLOW.name)
        return flow.unit if flow else None

    @property
    def is_fire_sprinkler(self) -> bool:
        k: Amount | None = self.rating.get(K_FACTOR.name)
        if k is None or self.law.exponent != NOZZLE:
            return False
        return any(isclose(k.value * sqrt(PSI) / GPM, nominal, rel_tol=0.05) for nominal in _FIRE_K_FACTORS)

    def described(self, display: Display) -> str:
        if k := self.rating.get(K_FACTOR.name):
            return _("Sprinkler with a K-factor of {k_factor}", k_factor=K_FACTOR.echo(k, display, 4))
        flow = RATED_FLOW.echo(self.rating[RATED_FLOW.name], display, 4)
        pressure = RATED_PRESSURE.echo(self.rating[RATED_PRESSURE.name], display, 4)
        return _("Emitter of {flow} at {pressure}", flow=flow, pressure=pressure)

    @classmethod
    def columns(cls, display: Display) -> Columns:
        flow, pressure = _k_units(display)
        return {"k": (f"K ({flow}/√{pressure})", None), "exponent": (EXPONENT.label, None)}

    def cells(self, node: NodeState) -> Cells:
        if self.law.exponent != NOZZLE:
            return {"exponent": self.law.exponent}
        return {"k": self._k_factor(node.setting.display)}

    @classmethod
    def notices(cls, nodes: Mapping[int, tuple[Self, NodeState]], name: Naming) -> Iterator[Notice]:
        states = {at: node for at, (_emitter, node) in nodes.items()}
        if dry := [at for at, node in states.items() if not node.discharge]:
            message = _("These sprinklers have no pressure, and do not discharge: {names}.", names=name(dry))
            yield Notice("no-flow", message, role="doubt")
        setting = next(iter(states.values())).setting
        if is_by_nfpa(setting) and setting.liquid.density:
            minimum = LEAST_FOR_FIRE / (setting.liquid.density * GRAVITY)
            heads = {at: node.head or 0.0 for at, node in states.items() if node.discharge}
            if low := [at for at, head in heads.items() if head < minimum * _ROUNDED]:
                message = _(
                    "NFPA 13 requires at least {least} at a fire sprinkler, but the pressure is as "
                    "low as {pressure} at these: {names}. Enter a minimum pressure for them.",
                    least=PRESSURE.text(minimum, setting.display, 3),
                    pressure=PRESSURE.text(min(heads.values()), setting.display, 3),
                    names=name(low),
                )
                yield Notice("low-sprinkler", message, role="doubt")

    def write_working(self, sheet: Worksheet, node: NodeState) -> None:
        if node.head is None or node.head <= 0:
            return
        if self.law.exponent != NOZZLE:
            self.write_discharge(sheet, _("Sprinkler {id}", id=node.id), node.head)
            return
        flow_unit, pressure_unit = _k_units(sheet.display)
        sheet.let("K", self._k_factor(sheet.display))
        sheet.let("p", node.head, PRESSURE)
        sheet.let("q", node.discharge, pipe_fields.FLOW)
        sheet.step(
            _("Sprinkler {id}", id=node.id), "q", "{K} × {p}^0.5", {"q": flow_unit, "p": pressure_unit}
        )

    def write_working_in_line(self, sheet: Worksheet, node: NodeState) -> None:
        if node.head is None or node.head <= 0:
            return
        sheet.let("z", node.level, ELEVATION)
        self.write_discharge(sheet, _("Sprinkler"), node.head, "({H} - {z})")

    def write_discharge(self, sheet: Worksheet, title: str, head: float, pressure: str = "{p}") -> None:
        """From its rating, at a head above zero. `pressure` is how the formula has that head."""
        law, note = self.law, ""
        sheet.let("p", head, PRESSURE)
        sheet.let("q", law.discharge(head), pipe_fields.FLOW)
        if law.is_steep and head < _RAMP:
            sheet.given(
                title,
                "q",
                note=_("At such a low pressure, the flow is assumed to fall linearly to zero."),
            )
            return
        if k := self.rating.get(K_FACTOR.name):
            note = _(
                "K = {k_factor}, which gives the flow qr at the pressure pr.",
                k_factor=K_FACTOR.echo(k, sheet.display),
            )
        sheet.let("qr", law.coefficient * pow(self.rated_head, law.exponent), pipe_fields.FLOW)
        sheet.let("pr", self.rated_head, PRESSURE)
        sheet.step(title, "q", f"{{qr}} × ({pressure} / {{pr}})^{law.exponent:.5g}", note=note)

    def write_epanet(self, inp: InpFile, node: NodeState, where: InpNode) -> None:
        if node.head is not None and node.head > 0:
            inp.emitter(where.id, node.head, node.discharge, self.law.exponent)
        else:
            inp.note(
                _(
                    "The sprinkler at {id} is left out: it has no pressure, and EPANET would draw water in "
                    "through it.",
                    id=where.id,
                )
            )

    def _k_factor(self, display: Display) -> float:
        flow_unit, pressure_unit = _k_units(display)
        per_head = display.convert(1, pressure_unit, PRESSURE.dimension)
        return display.convert(self.law.coefficient, flow_unit, pipe_fields.FLOW.dimension) / sqrt(per_head)


def _unit_of_pressure(part: Inputs, exponent: float) -> float:
    """In Pa, that of the K-factor typed. With another exponent than 0.5, the answer depends on it."""
    k = part.amount(K_FACTOR)
    if exponent == NOZZLE:
        return PSI if k and k.unit in K_FACTOR.dimension.us else _BAR
    if not (k and k.unit):
        raise part.error(
            K_FACTOR.name, _("With this exponent, enter a rated flow and pressure in place of the K-factor.")
        )
    per_root = parse(f"1 {k.unit}", K_FACTOR.dimension).value
    flow = parse(f"1 {k.unit.partition('/√')[0]}", dimensions.FLOW).value
    return pow(flow / per_root, 2)


def _k_units(display: Display) -> tuple[str, str]:
    """Of flow and of pressure: those of the K-factors typed, or else those shown."""
    if display.density and K_FACTOR.name in display.chosen:
        flow, _root, pressure = K_FACTOR.unit(display).partition("/√")
        return flow, pressure
    return pipe_fields.FLOW.unit(display), PRESSURE.unit(display)
