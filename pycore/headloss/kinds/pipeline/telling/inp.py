"""Writing an EPANET input file, with notes on what it cannot express exactly."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import copysign, sqrt
from textwrap import wrap

from headloss.cases.case import TITLE
from headloss.errors import printable
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan, SectionPlan
from headloss.kinds.pipeline.telling.inp_ids import Ids
from headloss.kinds.pipeline.telling.inp_tolerances import Tolerances
from headloss.language import _, pgettext, say
from headloss.physics.conduit import round_area
from headloss.physics.constants import FOOT, GPM, GRAVITY, INCH
from headloss.physics.darcy import TURBULENT_START, GivenFactor
from headloss.physics.hazen_williams import FORMS
from headloss.physics.line import Pipe
from headloss.physics.methods import DARCY_WEISBACH
from headloss.physics.pump import BrokenCurve, Points, PumpCurve
from headloss.version import __version__

# In diameters. Fittings alone need a pipe, and with no flow only its length keeps EPANET's solution steady.
_TOKEN_LENGTH, _IDLE_TOKEN_LENGTH = 0.001, 1.0
_EPANETS_VISCOSITY = 1.1e-5 * FOOT**2
_LINK = ("ID", pgettext("link", "From"), pgettext("link", "To"))
_PARTS = {
    "JUNCTIONS": ("ID", _("Elevation"), _("Demand")),
    "RESERVOIRS": ("ID", _("Head")),
    "PIPES": (*_LINK, _("Length"), _("Diameter"), _("Roughness"), _("MinorLoss"), _("Status")),
    "PUMPS": (*_LINK, _("Parameters")),
    "VALVES": (*_LINK, _("Diameter"), _("Type"), _("Setting")),
    "CURVES": ("ID", _("Flow"), _("Head")),
    "EMITTERS": (_("Junction"), _("Coefficient")),
    "STATUS": ("ID", _("Status")),
    "OPTIONS": (),
    "COORDINATES": (_("Node"), "X", "Y"),
    "VERTICES": (_("Link"), "X", "Y"),
}


@dataclass(frozen=True, slots=True)
class _Units:
    """What one of each comes to, in SI."""

    name: str
    flow: float
    length: float
    diameter: float
    pressure_head: float


_UNITS = {"us": _Units("GPM", GPM, FOOT, INCH, FOOT / 0.4333), "si": _Units("LPS", 0.001, 1, 0.001, 1)}


def _one_line(text: str, most_bytes: int = 60) -> str:
    """Users' text cannot start a new line or section, nor overrun EPANET's buffers."""
    plain = " ".join(re.sub(r'[;"\[\]]', " ", printable(say(text))).split())
    return plain.encode()[:most_bytes].decode(errors="ignore")


def _flattens(points: Points) -> bool:
    """On such a curve EPANET's trials may jump between two flows for ever, and no one set of options prevents it."""
    falls = [(h0 - h1) / (q1 - q0) for (q0, h0), (q1, h1) in pairwise(points)]
    return any(later < 0.99 * earlier for earlier, later in pairwise(falls))


class InpWriter:
    def __init__(self, setting: Setting, tolerances: Tolerances) -> None:
        self.setting, self.units = setting, _UNITS[setting.display.system]
        self.tolerances, self.node_ids = tolerances, Ids()
        self.has_idle_check_valve = False
        """Or an idle pump. EPANET may shut it, and then cannot find the heads at a pressure breaker valve behind it."""
        self.rows: dict[str, list[str]] = defaultdict(list)
        self.notes: dict[str, None] = {}
        self.places: dict[str, tuple[float, float]] = {}
        self.levels: dict[str, float] = {}

    def whole(self, untitled: str) -> str:
        self._options()
        title = _one_line(self.setting.given.get(TITLE.name, "")) or untitled
        lines = [
            "[TITLE]",
            say(_("Case: {title}", title=title)),
            say(_("Exported by headloss {version}", version=__version__)),
        ]
        lines += [f"; {part}" for note in self.notes for part in wrap(printable(say(note)), 76)]
        for part, heading in _PARTS.items():
            lines += [
                "",
                f"[{part}]",
                *([";" + "".join(f"{say(word):<13} " for word in heading).rstrip()] if heading else []),
            ]
            lines += self.rows[part]
        return "\n".join([*lines, "", "[END]", ""])

    def add(self, part: str, *cells: str | float, label: str = "") -> None:
        row = " " + " ".join(f"{cell:<13}" if isinstance(cell, str) else f"{cell:<13.9g}" for cell in cells)
        self.rows[part].append(f"{row} ;{_one_line(label, 240)}" if label else row.rstrip())

    def note(self, text: str) -> None:
        self.notes[text] = None

    def place(self, node: str, x: float, y: float) -> None:
        self.places[node] = x, y
        self.add("COORDINATES", node, x, y)

    def junction(self, node: str, elevation: float, demand: float, label: str = "") -> None:
        self.levels[node] = elevation
        self.add("JUNCTIONS", node, elevation / self.units.length, demand / self.units.flow, label=label)

    def reservoir(self, node: str, grade: float, label: str = "") -> None:
        self.levels[node] = grade
        self.add("RESERVOIRS", node, grade / self.units.length, label=label)

    def emitter(self, node: str, coefficient: float, head: float) -> None:
        if coefficient and head > 0:
            self.add("EMITTERS", node, coefficient * sqrt(self.units.pressure_head) / self.units.flow)
        elif coefficient:
            self.note(
                _(
                    "The sprinkler at {id} is left out: it has no pressure, and EPANET would draw water in "
                    "through it.",
                    id=node,
                )
            )

    def pipe(
        self,
        name: str,
        ends: Sequence[str],
        planned: PipePlan,
        pipe: Pipe,
        flow: float,
        *,
        is_stalled: bool,
        is_one_way: bool = False,
        idle_drop: float = 0.0,
    ) -> None:
        """It is stalled if its fixed loss stops a flow that the heads at its ends would drive.

        `idle_drop` is the fall in head across an idle pipe that is not stalled, which its fixed loss holds back.
        """
        (before, after), fixed = ends, pipe.run.fittings.fixed
        status = "CV" if is_one_way else "Open"
        if planned.spec.given.get(pipeline_fields.CLOSED.name):
            status = "Closed"
        elif is_stalled and fixed:
            status = "Closed"
            self.note(
                _(
                    "{part}: it is closed, as there is too little head to pass its fixed loss.",
                    part=planned.name,
                )
            )
        length, bore, wall, k = self._figures(planned, pipe, abs(flow))
        diameter, drop = pipe.conduit.diameter, copysign(fixed, flow) if flow else idle_drop
        if drop and (flow or not self.has_idle_check_valve) and self.tolerances.admit_breaker():
            after = self._breaker(name, ends, bore, drop)
        elif drop and flow:
            k += fixed * 2 * GRAVITY / (flow / round_area(diameter)) ** 2
            self.note(
                _("{part}: its fixed loss is a loss coefficient, right at this flow only.", part=planned.name)
            )
        elif drop:
            self.note(_("{part}: its fixed loss is left out, as nothing flows there.", part=planned.name))
        if status != "Closed" and not (flow and (k or pipe.run.length)):
            self.tolerances.count_pipe(length * self.units.length, diameter, self.setting.liquid.viscosity)
        label = planned.spec.given.get(pipeline_fields.LABEL.name, "")
        self.add("PIPES", f"P{name}", before, after, length, bore, wall, k, status, label=label)

    def _breaker(self, name: str, ends: Sequence[str], bore: float, drop: float) -> str:
        """A valve at a pipe's end, across which the head falls by `drop`. It gives the junction between the two."""
        joint, after = self.node_ids.new(f"JV{name}"), ends[1]
        (x0, y0), (x1, y1) = (self.places[end] for end in ends)
        self.junction(joint, self.levels[after], 0)
        self.place(joint, x1 + (x0 - x1) / 10, y1 + (y0 - y1) / 10 + len(self.places) / 1000)
        inlet, outlet = (joint, after) if drop > 0 else (after, joint)
        self.add("VALVES", f"V{name}", inlet, outlet, bore, "PBV", abs(drop) / self.units.pressure_head)
        self.note(_("A fixed loss is a pressure breaker valve, which in EPANET holds even with no flow."))
        return joint

    def pump(
        self, serial: int | str, ends: Sequence[str], plan: SectionPlan, pump: PumpCurve, flow: float
    ) -> None:
        points = plan.points
        if not points:
            head = max(pump.head(flow), 1e-4)
            points = ((flow, head),) if flow else ((0.01, 0.75 * head),)
            self.note(
                _(
                    "{part}: EPANET has no pump of fixed head, so a one-point curve gives it, at this flow only.",
                    part=plan.name,
                )
            )
        elif isinstance(pump, BrokenCurve) and points[0][0]:
            # EPANET would shut the pump at any head above its first point's.
            points = ((0.0, pump.head(0)), *points)
            self.note(_("{part}: the curve is extended in a straight line to zero flow.", part=plan.name))
        if isinstance(pump, BrokenCurve) and _flattens(points):
            self.note(
                _(
                    "{part}: its curve flattens after a steeper stretch, which can keep EPANET from balancing. "
                    "If so, try DAMPLIMIT 10 or CHECKFREQ 5 under [OPTIONS].",
                    part=plan.name,
                )
            )
        if plan.efficiency:
            self.note(
                _(
                    "{part}: the efficiency is left out. Set it under EPANET's energy options.",
                    part=plan.name,
                )
            )
        for number in range(1, plan.count + 1):
            name = f"Pump{serial}" + f"-{number}" * (plan.count > 1)
            if plan.given.get(pipeline_fields.CLOSED.name):
                self.add("STATUS", name, "Closed")
            self.add(
                "PUMPS",
                name,
                *ends,
                f"HEAD Curve{serial}",
                label=plan.given.get(pipeline_fields.LABEL.name, ""),
            )
        for flow, head in points:
            self.add(
                "CURVES", f"Curve{serial}", flow / plan.count / self.units.flow, head / self.units.length
            )

    def _figures(self, planned: PipePlan, pipe: Pipe, flow: float) -> tuple[float, float, float, float]:
        setting, units, diameter, wall = self.setting, self.units, pipe.conduit.diameter, pipe.wall
        velocity = flow / pipe.conduit.area or 1.0
        slope = pipe.law.slope(velocity, diameter, wall)
        added, k = pipe.run.added_length(velocity, diameter, slope), pipe.run.fittings.k_in(diameter)
        length = pipe.run.length + added
        if added:
            self.note(_("Fittings' equivalent lengths are added to the lengths of their pipes."))
        if not pipe.conduit.is_round:
            ratio = pipe.conduit.area / round_area(diameter)
            length, k = length * slope / pipe.law.slope(velocity * ratio, diameter, wall), k / ratio**2
            self.note(
                _(
                    "{part}: it is not round. It has its hydraulic diameter, and a length that gives the same "
                    "loss at this flow.",
                    part=planned.name,
                )
            )
        if not (length and (wall or not isinstance(pipe.law, GivenFactor))):
            self.note(_("Fittings alone are a pipe too short to matter, with their loss coefficient."))
            length = diameter * (_TOKEN_LENGTH if flow and k else _IDLE_TOKEN_LENGTH)
            wall = 0 if setting.is_darcy else 150
            if not setting.is_darcy:
                return length / units.length, diameter / units.diameter, wall, k
        elif isinstance(pipe.law, GivenFactor):
            velocity = flow / round_area(diameter) or 1.0
            length *= pipe.law.slope(velocity, diameter, wall) / setting.law.slope(velocity, diameter, 0)
            wall = 0
            self.note(
                _(
                    "A pipe with a given friction factor is smooth, with the length that loses as much at this "
                    "flow."
                )
            )
        if setting.method is DARCY_WEISBACH:
            wall = max(wall, 1e-12) / (units.length / 1000)
            if flow and velocity * diameter / setting.liquid.viscosity < TURBULENT_START:
                self.note(
                    _(
                        "Some flow is not turbulent, and EPANET joins laminar to turbulent flow by another curve."
                    )
                )
        elif not setting.is_hazen_williams:
            velocity = flow / round_area(diameter) or 1.0
            wall = (
                FORMS["epanet"].law(None).wall(velocity, diameter, pipe.law.slope(velocity, diameter, wall))
            )
        return length / units.length, diameter / units.diameter, wall, k

    def _options(self) -> None:
        setting, is_darcy = self.setting, self.setting.method is DARCY_WEISBACH
        self.add("OPTIONS", "Units", self.units.name)
        self.add("OPTIONS", "Headloss", "D-W" if is_darcy else "H-W")
        self.add("OPTIONS", "Viscosity", max(setting.liquid.viscosity / _EPANETS_VISCOSITY, 1.001e-3))
        self.add("OPTIONS", "Accuracy", f"{self.tolerances.accuracy():.2g}")
        if gradient := self.tolerances.least_gradient():
            self.add("OPTIONS", "RQTOL", f"{gradient:.2g}")
            self.note(_("The option RQTOL lets EPANET balance idle pipes where little or nothing flows."))
        if is_darcy:
            self.note(
                _("EPANET approximates Colebrook-White by Swamee-Jain, so its losses differ by up to 3.5 %.")
            )
        elif not setting.is_hazen_williams:
            self.note(
                _(
                    "EPANET has no Modified Hazen-Williams. Each pipe has the C that gives the same loss at this "
                    "flow."
                )
            )
        elif setting.form_id != "epanet":
            self.note(
                _(
                    "EPANET has its own form of Hazen-Williams, so losses differ by a few per cent at most. Use "
                    "the form 'epanet' to match it."
                )
            )
        if abs((setting.liquid.density or 0) / 1000 - 1) > 0.005:
            self.note(
                _(
                    "The specific gravity is left at 1. Heads and flows are right, but pressures are shown as for"
                    " cold water."
                )
            )
