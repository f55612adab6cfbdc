"""The control valve as an element. It behaves as EPANET's do, but none passes flow backwards."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from headloss.cases.chart import Symbol
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import read_pipe
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.element import Cells, Columns, Item, LinkState, ValveState
from headloss.kinds.piping.elements.device import Device, law_of_fittings
from headloss.kinds.piping.elements.valve.epanet import write_valve
from headloss.kinds.piping.elements.valve.fields import (
    BREAK_PRESSURE,
    FLOW_CONTROL,
    FLOW_SETTING,
    SETTING,
    SUSTAINING,
    TYPE,
    VALVE,
)
from headloss.kinds.piping.elements.valve.law import ValveLaw
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.kinds.piping.rows import IncompleteError, Row, needed
from headloss.kinds.piping.size_names import size_of
from headloss.kinds.piping.working import Working
from headloss.language import _, joined
from headloss.physics.laws import Control, Holds
from headloss.physics.network.valves import AT_SETTING

_SAME_HEAD = 1e-4
"""In metres."""


@dataclass(frozen=True, slots=True)
class Valve(Device):
    group = VALVE
    beside_group = (*pipe_fields.SIZE_FIELDS, pipe_fields.RATING, pipe_fields.FITTINGS)

    law: ValveLaw
    type: str

    @classmethod
    def claims(cls, inputs: Inputs) -> bool:
        return VALVE.name in inputs

    @classmethod
    def read(cls, row: Row) -> Self:
        part = row.inputs.part(VALVE)
        if not (type := part.text(TYPE)):
            raise IncompleteError(_("{part}: choose the valve's type.", part=row.name))
        control = _read_control(part, type, row)
        spec = read_pipe(row.inputs, row.case, row.setting, seeks_coefficient=True)
        wide_open = law_of_fittings(row, spec)
        if wide_open is None:
            raise row.inputs.error(
                pipe_fields.FITTINGS.name,
                _(
                    "A control valve has no pipe, so an equivalent length cannot be used. Enter its "
                    "fully open loss as a K, a Kv, a Cv or a pressure loss."
                ),
            )
        law = ValveLaw(wide_open.friction, wide_open.conduit, wide_open.coefficient, wide_open.run, control)
        return cls(law, spec, type)

    @property
    def symbol(self) -> Symbol:
        return "tank" if self.type == BREAK_PRESSURE else "valve"

    def items(self) -> Iterable[Item]:
        """Its fittings are only its loss when it is open."""
        name = TYPE.options[self.type]
        if self.type != BREAK_PRESSURE:
            name = _("{label}: {value}", label=VALVE.label, value=name)
        return [Item(name, 1, size_of(self.spec))]

    def valve_state(self, link: LinkState) -> ValveState:
        """From its flow and pressures, so that it is the same however the solver came to them."""
        if link.is_closed:
            return "closed"
        headroom = self._headroom(link)
        if headroom == 0 and (link.flow or self.law.held.holds is Holds.END_PRESSURE):
            return "active"
        if link.flow:
            return "open"
        is_held_shut = headroom is not None and headroom < 0
        is_level = link.fall is not None and -_SAME_HEAD <= link.fall <= self.law.opening_head + _SAME_HEAD
        return "open" if is_level and not is_held_shut else "closed"

    def _headroom(self, link: LinkState) -> float | None:
        """How far it is inside its setting: zero at it, and negative past it. None if that is not known."""
        holds, setting = self.law.held
        if holds is Holds.FLOW:
            return 0.0 if link.flow > AT_SETTING * setting else setting - link.flow
        head = self.law.control.held(link.inlet_head, link.outlet_head)
        if head is None:
            return None
        headroom = self.law.held.headroom(head, head)
        return headroom if abs(headroom) > _SAME_HEAD else 0.0

    def solved_loss(self, link: LinkState) -> float:
        if link.fall is None or link.is_closed:
            return self.head_loss(link.flow)
        return max(0.0, link.fall)

    @classmethod
    def columns(cls, setting: Setting, loss: Quantity) -> Columns:
        return {"valve": (_("Valve loss"), loss)}

    def cells(self, link: LinkState) -> Cells:
        return {"valve": self.solved_loss(link)}

    def notices(self, link: LinkState) -> Iterator[Notice]:
        headroom = self._headroom(link)
        if link.is_closed or link.fall is None or not headroom:
            return
        if self.type == BREAK_PRESSURE:
            yield Notice("setting-not-held", _tank_failure(link, headroom), role="failure")
        elif self.type != SUSTAINING or headroom < 0:
            yield Notice("setting-not-held", self._not_held(link, headroom))

    def _not_held(self, link: LinkState, headroom: float) -> str:
        display, setting = link.setting.display, self._setting_text(link)
        if self.type == FLOW_CONTROL:
            return _(
                "{part}: the valve cannot reach its setting of {setting}. It passes {flow}.",
                part=link.name,
                setting=setting,
                flow=pipe_fields.FLOW.text(link.flow, display, 3),
            )
        if self.type == SUSTAINING:
            return _(
                "{part}: the valve cannot hold its setting of {setting}. It is closed, and the "
                "upstream pressure is only {pressure}.",
                part=link.name,
                setting=setting,
                pressure=PRESSURE.text(link.inlet_head or 0.0, display, 3),
            )
        pressure = PRESSURE.text(link.outlet_head or 0.0, display, 3)
        if headroom < 0:
            return _(
                "{part}: the valve cannot hold its setting of {setting}. It is closed, and another "
                "source keeps the downstream pressure at {pressure}.",
                part=link.name,
                setting=setting,
                pressure=pressure,
            )
        return _(
            "{part}: the valve cannot hold its setting of {setting}. The upstream pressure is too "
            "low, and the downstream pressure is only {pressure}.",
            part=link.name,
            setting=setting,
            pressure=pressure,
        )

    def _setting_text(self, link: LinkState, figures: int = 3) -> str:
        field = pipe_fields.FLOW if self.type == FLOW_CONTROL else PRESSURE
        return field.text(self.law.held.setting, link.setting.display, figures)

    def write_working(self, working: Working, link: LinkState) -> None:
        sheet, state = working.sheet, self.valve_state(link)
        given = [TYPE.options[self.type], f"Q = {pipe_fields.FLOW.text(link.flow, sheet.display, 5)}"]
        if self.type != BREAK_PRESSURE:
            given.append(joined([SETTING.label, self._setting_text(link, 5)], " = "))
        sheet.remark(link.name, note=joined([joined(given, "; "), _STATES[state]], ". "))
        sheet.let("Q", link.flow, pipe_fields.FLOW)
        if link.flow and self.spec.fittings:
            self.write_steps(working, link.flow)
        if link.flow and state == "active":
            sheet.let("h", self.solved_loss(link), pipe_fields.HEAD_LOSS)
            sheet.given(_("Valve loss"), "h", note=_("The drop in hydraulic grade across the valve."))

    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None:
        if self.type == BREAK_PRESSURE:
            inp.note(_("A break-pressure tank is exported as a pressure-reducing valve set to zero."))
        write_valve(inp, self.law, link, where)


_STATES: dict[ValveState, str] = {
    "active": _("The valve throttles to hold its setting."),
    "open": _("The valve is fully open."),
    "closed": _("The valve is closed."),
}


def _read_control(part: Inputs, type: str, row: Row) -> Control:
    if type == BREAK_PRESSURE:
        if (typed := part.amount(SETTING)) and typed.value:
            raise part.error(
                SETTING.name,
                _(
                    "A break-pressure tank has no setting. Clear the setting, or choose a "
                    "pressure-reducing valve."
                ),
            )
        return Control(Holds.END_PRESSURE, 0.0)
    field = FLOW_SETTING if type == FLOW_CONTROL else SETTING
    # A scenario may change the type and keep the setting, or the other way round.
    if SETTING.name in part and part.fields[SETTING.name] is not field:
        raise part.error(
            SETTING.name,
            _(
                "Enter a setting that suits the valve type: a flow for a flow-control valve, or a "
                "pressure for any other valve."
            ),
        )
    holds = {FLOW_CONTROL: Holds.FLOW, SUSTAINING: Holds.START_PRESSURE}.get(type, Holds.END_PRESSURE)
    return Control(holds, needed(part, field, row.name, row.density))


def _tank_failure(link: LinkState, headroom: float) -> str:
    gap = PRESSURE.text(abs(headroom), link.setting.display, 3)
    if headroom > 0:
        return _(
            "{part}: the break-pressure tank runs dry, because its inlet needs {gap} more pressure "
            "for this flow. Enlarge the upstream pipe, or lower the tank.",
            part=link.name,
            gap=gap,
        )
    return _(
        "{part}: the break-pressure tank overflows, because another source keeps the pressure at its "
        "outlet at {gap}.",
        part=link.name,
        gap=gap,
    )
