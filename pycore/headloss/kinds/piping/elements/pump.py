"""A pump, or equal pumps in parallel: of a fixed head, or on a curve."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from typing import Self

from headloss.cases.fields import Group, Quantity, Repeated, positive
from headloss.cases.inputs import Inputs
from headloss.cases.report import Figure, figure
from headloss.cases.result import Notice
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.element import (
    Cells,
    Columns,
    HeadCurve,
    Item,
    LinkElement,
    LinkState,
    Passed,
    Placing,
)
from headloss.kinds.piping.fields import ELEVATION, askable
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.kinds.piping.rows import IncompleteError, Row, needed
from headloss.kinds.piping.working import Working
from headloss.language import _, joined, ngettext, pgettext
from headloss.physics.constants import GRAVITY
from headloss.physics.laws import LinkLaw
from headloss.physics.pump import BrokenCurve, Points, PowerCurve, PumpCurve, curve_through, npsh_available
from headloss.quantities import dimensions
from headloss.quantities.dimensions import POWER, Dimension

HEAD = askable(
    positive(
        "head",
        _("Pump head"),
        dimensions.LOSS,
        _("The head added, the same at any flow."),
        1e6,
        allows_zero=True,
    )
)
POINT_FLOW = replace(pipe_fields.FLOW, help="")
POINT_HEAD = replace(HEAD, label=pgettext("of a pump", "Head"), help="", may_be_unknown=False)
CURVE = Repeated(
    "curve", _("Curve"), "", Group("point", _("Point"), "", (POINT_FLOW, POINT_HEAD), is_positional=True), 100
)
COUNT = replace(
    pipe_fields.COUNT,
    label=_("Pumps in parallel"),
    help=_("How many identical pumps share the flow."),
    minimum=1,
    maximum=100,
)
EFFICIENCY = Quantity(
    "efficiency",
    _("Efficiency"),
    dimensions.FRACTION,
    _("Used to calculate the shaft power."),
    0.01,
    1,
    range_hint=_("Include the percent symbol, as in 75 %."),
)
NPSH_REQUIRED = positive(
    "npsh_required", _("NPSH required"), dimensions.LOSS, _("From the maker's curve, at the duty flow."), 1e3
)
_OPTIONS = (EFFICIENCY, NPSH_REQUIRED)
PUMP = Group("pump", _("Pump"), "", (HEAD, CURVE, COUNT, *_OPTIONS))

# EPANET's limit for the exponent of a three-point curve.
_STEEPEST = 20
_ROUNDING = 1e-6
_FIGURES: dict[str, tuple[str, Quantity | Dimension]] = {
    "flow": (_("Pump flow"), pipe_fields.FLOW),
    "pump_head": (_("Pump head"), HEAD),
    "npsh_available": (_("NPSH available"), ELEVATION),
    "water_power": (_("Water power"), POWER),
    "shaft_power": (_("Shaft power"), POWER),
}


@dataclass(frozen=True, slots=True)
class PumpLaw(LinkLaw):
    """h(Q) is minus the head on its curve."""

    is_one_way = True

    curve: PumpCurve

    def loss(self, flow: float) -> float:
        return -self.curve.head(flow)

    @property
    def usual_flow(self) -> float:
        _lowest, highest = self.curve.flows
        return highest / 2 if highest < inf else 1.0

    @property
    def opening_head(self) -> float:
        return -self.curve.head(0)


@dataclass(frozen=True, slots=True)
class Pump(LinkElement):
    group = PUMP
    section_fields = _OPTIONS
    adds_head = True
    needs_altitude = True

    law: PumpLaw
    points: Points
    """As typed, but with the flows of all its pumps together. A fixed head has none."""
    count: int
    efficiency: float | None
    npsh_required: float | None
    seeks_head: bool

    @classmethod
    def read(cls, row: Row) -> Self:
        pump = row.inputs.part(PUMP)
        for option in _OPTIONS:
            if option.name in pump and option.name in row.inputs:
                raise row.inputs.error(option.name, _("This is entered twice. Remove one of the entries."))
        efficiency, npsh_required = (
            pump.value(option, row.density) or row.inputs.value(option, row.density) for option in _OPTIONS
        )
        count = pump.count(COUNT) or 1
        points: Points = ()
        if not pump.parts(CURVE):
            curve: PumpCurve = PowerCurve(needed(pump, HEAD, row.name, row.density))
        elif HEAD.name in pump:
            raise pump.error(HEAD.name, _("Enter either a pump head or a pump curve, not both."))
        else:
            points, curve = _read_curve(pump.parts(CURVE), count, row)
        return cls(PumpLaw(curve), points, int(count), efficiency, npsh_required, pump.is_unknown(HEAD))

    @classmethod
    def check_section(cls, inputs: Inputs) -> None:
        for option in _OPTIONS:
            if option.name in inputs and not cls.claims(inputs):
                raise inputs.error(option.name, _("This field applies only to a pump. Remove it."))

    def is_unknown(self, field: Quantity) -> bool:
        return field is HEAD and self.seeks_head

    def with_value(self, field: Quantity, value: float, charted_size: Size | None = None) -> Self:
        assert field is HEAD
        return replace(self, law=PumpLaw(PowerCurve(value)))

    @property
    def head_curve(self) -> HeadCurve:
        return HeadCurve(self.law.curve, self.points)

    def lowest_inlet_head(self, link: LinkState) -> float | None:
        at_zero_gauge = npsh_available(0.0, link.atmosphere, link.setting.liquid)
        if not self.npsh_required or at_zero_gauge is None or link.is_closed:
            return None
        return self.npsh_required - at_zero_gauge

    def power_per_head(self, link: LinkState) -> float:
        return (link.setting.pressure(link.flow) or 0.0) / self.efficiency if self.efficiency else 0.0

    def items(self) -> Iterable[Item]:
        return [Item(PUMP.label, self.count)]

    def energy_terms(self, flow: float) -> dict[str, float]:
        return {_("Pumps"): self.law.curve.head(flow)}

    def results(self, link: LinkState) -> Cells:
        """The water power is ρ g Q h, and the shaft power that over the efficiency."""
        if link.is_closed:
            return {}
        head = self.law.curve.head(link.flow)
        water_power = link.setting.pressure(head * link.flow) if head >= 0 else None
        shaft_power = None
        if water_power is not None and self.efficiency:
            shaft_power = water_power / self.efficiency
        return {
            "pump_head": head,
            "npsh_available": _npsh_available(link),
            "water_power": water_power,
            "shaft_power": shaft_power,
        }

    def figures(self, link: LinkState, placing: Placing) -> Iterator[Figure]:
        # A system's result has no water power.
        values = {"flow": link.flow, **self.results(link), "water_power": None}
        for key, (label, kind) in _FIGURES.items():
            if (value := values[key]) is not None:
                yield figure(f"{placing.key}.{key}", placing.label(label), value, link.setting.display, kind)

    def figures_in_line(self, link: LinkState, placing: Placing) -> Iterator[Figure]:
        display, values = link.setting.display, {"flow": link.flow, **self.results(link)}
        if self.count > 1:
            label = ngettext("Flow in {count} pump", "Flow in each of {count} pumps", self.count)
            yield figure("", placing.label(label), link.flow / self.count, display, pipe_fields.FLOW)
        if self.npsh_required and (available := values["npsh_available"]) is not None:
            margin = available - self.npsh_required
            yield figure("", placing.label(_("NPSH margin")), margin, display, ELEVATION)
        for key, (name, kind) in _FIGURES.items():
            if (value := values[key]) is not None:
                label = placing.label(name)
                if self.count > 1 and kind in (pipe_fields.FLOW, POWER):
                    label = _("{label}, all pumps", label=label)
                yield figure(f"{placing.key}.{key}", label, value, display, kind)

    @classmethod
    def columns(cls, setting: Setting, loss: Quantity) -> Columns:
        return {"pump": (_("Pump head"), loss)}

    def cells(self, link: LinkState) -> Cells:
        return {"pump": self.law.curve.head(link.flow) if link.flow else None}

    def notices(self, link: LinkState) -> Iterator[Notice]:
        if not link.is_closed:
            yield from self._duty_notices(link)
            yield from self._npsh_notices(link)

    def _duty_notices(self, link: LinkState) -> Iterator[Notice]:
        lowest, highest = self.law.curve.flows
        if len(self.points) > 1:
            # A smooth curve through three points runs on past the last, but is known only that far.
            highest = self.points[-1][0]

        def in_each_pump(flow: float) -> str:
            return pipe_fields.FLOW.text(flow / self.count, link.setting.display, 3)

        if not link.flow:
            message = _(
                "{part}: nothing flows through the pump, so it will overheat. Open a path for the "
                "flow, or stop the pump.",
                part=link.name,
            )
            yield Notice("no-flow", message, role="doubt")
        elif self.points and self.law.curve.head(link.flow) <= 0:
            message = _(
                "{part}: the pump runs at {flow}, where its curve gives no head. Choose a larger pump, or "
                "limit the flow.",
                part=link.name,
                flow=in_each_pump(link.flow),
            )
            yield Notice("pump-off-curve", message, role="failure")
        elif not lowest * (1 - _ROUNDING) <= link.flow <= highest * (1 + _ROUNDING):
            message = _(
                "{part}: the pump runs at {flow}, off its curve ({low} to {high}), so its head is extrapolated. "
                "Check it with the maker, or choose another pump.",
                part=link.name,
                flow=in_each_pump(link.flow),
                low=in_each_pump(lowest),
                high=in_each_pump(highest),
            )
            yield Notice("pump-off-curve", message)

    def _npsh_notices(self, link: LinkState) -> Iterator[Notice]:
        required, available = self.npsh_required, _npsh_available(link)
        if not required:
            return
        if available is None:
            yield Notice(
                "unused-input",
                _(
                    "NPSH cannot be checked without the pressure at the pump's inlet and the vapour "
                    "pressure, which is known only for a liquid chosen by name."
                ),
                role="doubt",
            )
        elif available < max(required + 1, 1.1 * required):
            npsh = _(
                "{part}: NPSH available is {available}, and NPSH required is {required}.",
                part=link.name,
                available=ELEVATION.text(available, link.setting.display, 3),
                required=ELEVATION.text(required, link.setting.display, 3),
            )
            remedy = _("Lower the pump, or enlarge the suction pipe.")
            if available < required:
                yield Notice("low-npsh", joined([npsh, _("The pump will cavitate."), remedy]), role="failure")
            else:
                yield Notice("low-npsh", joined([npsh, _("The NPSH margin is small."), remedy]))

    def passed(self, link: LinkState) -> Iterator[Passed]:
        available = _npsh_available(link)
        if self.npsh_required and available is not None and not link.is_closed:
            margin = available - self.npsh_required
            sentence = _(
                "NPSH available exceeds NPSH required by {margin} ({place}).",
                margin=ELEVATION.text(margin, link.setting.display, 3),
                place=link.name,
            )
            # A pump joined straight to a sump is then at the water's surface, which may be untrue.
            level = _("The pump is assumed to be at the elevation of the node just upstream of it.")
            yield Passed(margin, joined([sentence, level]))

    def unchecked(self, link: LinkState) -> Iterator[str]:
        if not link.is_closed and not (self.npsh_required and _npsh_available(link) is not None):
            yield _(
                "Cavitation was not checked at any pump whose NPSH required or NPSH available is unknown."
            )

    def write_working_in_line(self, working: Working, link: LinkState) -> None:
        sheet = working.sheet
        sheet.remark(link.name, note=working.carries(link.flow))
        sheet.let("Q", link.flow, pipe_fields.FLOW)
        _write_suction(working, link)
        if self.count > 1:
            sheet.let("q", link.flow / self.count, pipe_fields.FLOW)
            note = _("The flows below are totals for all the pumps.")
            sheet.step(_("Flow in each pump"), "q", f"{{Q}} / {self.count}", note=note)
        self.write_steps(working, link.flow)

    def write_steps(self, working: Working, flow: float) -> None:
        sheet, curve = working.sheet, self.law.curve
        sheet.let("hp", curve.head(flow), HEAD)
        if isinstance(curve, BrokenCurve):
            sheet.given(_("Pump head"), "hp", note=_("Interpolated linearly between the curve's points."))
        elif not curve.drop:
            sheet.given(_("Pump head"), "hp")
        else:
            sheet.let("h₀", curve.shut_off, HEAD)
            sheet.let("h₁", curve.shut_off - curve.drop, HEAD)
            sheet.let("Q₁", curve.flow, pipe_fields.FLOW)
            formula = f"{{h₀}} - ({{h₀}} - {{h₁}}) × ({{Q}} / {{Q₁}})^{curve.n:.5g}"
            sheet.step(_("Pump head"), "hp", formula, note=_("h₀ is the pump's shut-off head."))

    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None:
        points = self._epanet_points(inp, link)
        if isinstance(self.law.curve, BrokenCurve) and _flattens(points):
            inp.note(
                _(
                    "{part}: its curve flattens after a steeper stretch, which can keep EPANET from "
                    "converging. If that happens, try DAMPLIMIT 10 or CHECKFREQ 5 under [OPTIONS].",
                    part=link.name,
                )
            )
        if self.efficiency:
            inp.note(
                _("{part}: the efficiency is left out. Set it under EPANET's energy options.", part=link.name)
            )
        inp.pumps(where, points, self.count, is_closed=link.is_closed, label=link.label)

    def _epanet_points(self, inp: InpFile, link: LinkState) -> Points:
        curve = self.law.curve
        if not self.points:
            inp.note(
                _(
                    "{part}: EPANET has no fixed-head pump, so this pump is exported with a "
                    "one-point curve, which is correct only at this flow.",
                    part=link.name,
                )
            )
            head = max(curve.head(link.flow), 1e-4)
            # A one-point curve shuts off at 4/3 of its point's head.
            return ((link.flow, head),) if link.flow else ((0.01, 0.75 * head),)
        if isinstance(curve, BrokenCurve) and self.points[0][0]:
            # EPANET would shut the pump at any head above its first point's.
            inp.note(_("{part}: the curve is extended in a straight line to zero flow.", part=link.name))
            return ((0.0, curve.head(0)), *self.points)
        return self.points


def _read_curve(parts: list[Inputs], count: float, row: Row) -> tuple[Points, PumpCurve]:
    owners = (
        _("{part}, point {number} of the pump curve", part=row.name, number=str(at + 1))
        for at in range(len(parts))
    )
    points = tuple(
        (count * needed(part, POINT_FLOW, owner, row.density), needed(part, POINT_HEAD, owner, row.density))
        for part, owner in zip(parts, owners, strict=True)
    )
    first_flow, first_head = points[0]
    if len(points) == 1 and first_head and not first_flow:
        raise IncompleteError(
            _(
                "{part}: add another point to the pump curve. A single point at zero flow does not "
                "define a curve.",
                part=row.name,
            )
        )
    if len(points) == 1 and not first_head:
        raise parts[0].error(
            POINT_FLOW.name, _("A curve of one point needs its duty point: a flow and head above zero.")
        )
    for part, (before, after) in zip(parts[1:], pairwise(points), strict=True):
        if after[0] <= before[0]:
            raise part.error(
                POINT_FLOW.name, _("Flows must increase from point to point. Put the points in order.")
            )
        if after[1] >= before[1]:
            raise part.error(
                POINT_HEAD.name,
                _("Head must fall as the flow increases. Enter only the falling part of the curve."),
            )
    curve = curve_through(points)
    if isinstance(curve, PowerCurve) and not 1 / _STEEPEST < curve.n < _STEEPEST:
        raise parts[-1].error(
            POINT_HEAD.name, _("No smooth curve fits these three points. Check them, or add a fourth.")
        )
    return points, curve


def _npsh_available(link: LinkState) -> float | None:
    return npsh_available(link.inlet_head, link.atmosphere, link.setting.liquid)


def _write_suction(working: Working, link: LinkState) -> None:
    sheet, liquid, available = working.sheet, link.setting.liquid, _npsh_available(link)
    if available is None or link.inlet_head is None:
        return
    weight = (liquid.density or 0) * GRAVITY
    sheet.let("ps", link.inlet_head, ELEVATION)
    sheet.let("pa", link.atmosphere / weight, ELEVATION)
    sheet.let("pv", liquid.vapour_pressure / weight, ELEVATION)
    sheet.let("NPSH", available, ELEVATION)
    note = _(
        "ps is the gauge pressure at the pump's inlet, pa the atmospheric pressure and pv the vapour "
        "pressure, all as heads."
    )
    sheet.step(_("NPSH available"), "NPSH", "{ps} + {pa} - {pv}", note=note)


def _flattens(points: Points) -> bool:
    """On such a curve EPANET's trials may jump between two flows for ever, and no one set of options prevents it."""
    falls = [(h0 - h1) / (q1 - q0) for (q0, h0), (q1, h1) in pairwise(points)]
    return any(later < 0.99 * earlier for earlier, later in pairwise(falls))
