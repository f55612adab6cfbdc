"""Writing an EPANET input file, with notes on what it cannot express exactly."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from textwrap import wrap
from typing import NamedTuple

from headloss.cases.case import TITLE
from headloss.errors import printable
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.inp.ids import Ids
from headloss.kinds.piping.inp.tolerances import Tolerances
from headloss.language import _, pgettext, say
from headloss.physics.constants import FOOT, GPM, INCH
from headloss.physics.pump import Points
from headloss.version import __version__

_EPANETS_VISCOSITY = 1.1e-5 * FOOT**2
_USUAL_EXPONENT = 0.5
_LEAST_EXPONENT = 0.1
"""Of emitters. EPANET takes no zero, and may not balance near it."""
_LINK = ("ID", pgettext("link", "From"), pgettext("link", "To"))
_PARTS = {
    "JUNCTIONS": ("ID", _("Elevation"), _("Demand")),
    "RESERVOIRS": ("ID", _("Head")),
    "PIPES": (*_LINK, _("Length"), _("Diameter"), _("Roughness"), _("MinorLoss"), _("Status")),
    "PUMPS": (*_LINK, _("Parameters")),
    "VALVES": (*_LINK, _("Diameter"), _("Type"), _("Setting"), _("MinorLoss")),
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


class InpNode(NamedTuple):
    """A node's place in the file."""

    serial: str
    """No other node has it, so it can go into the ids of what an element adds."""
    id: str


class InpLink(NamedTuple):
    """A link's place in the file."""

    serial: str
    """No other link has it, so it can go into ids: `P3`, `Pump3`, `Curve3`."""
    start: str
    end: str
    is_stalled: bool = False
    """Whether it is idle, though the heads at its ends would drive a flow."""
    held_head: float = 0.0
    """The fall in head across an idle link that must stay open, lest it cut nodes off."""


class _Emitter(NamedTuple):
    junction: str
    head: float
    discharge: float
    exponent: float


class InpFile:
    """Its methods take SI, but for `add`, which takes the file's own `units`."""

    def __init__(self, setting: Setting, tolerances: Tolerances) -> None:
        self.setting, self.units = setting, _UNITS[setting.display.system]
        self.tolerances = tolerances
        self.node_ids = Ids()
        self.has_idle_check_valve = False
        """Or an idle pump. EPANET may shut it, and then cannot find the heads at a pressure breaker valve behind it."""
        self.rows: dict[str, list[str]] = defaultdict(list)
        self.notes: dict[str, None] = {}
        self.places: dict[str, tuple[float, float]] = {}
        self.levels: dict[str, float] = {}
        self.reservoirs: set[str] = set()
        self.valve_ends: set[str] = set()
        self._emitters: list[_Emitter] = []

    def whole(self, untitled: str) -> str:
        self._write_emitters()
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
        self.reservoirs.add(node)
        self.add("RESERVOIRS", node, grade / self.units.length, label=label)

    def pipe(
        self,
        where: InpLink,
        length: float,
        diameter: float,
        roughness: float,
        k: float,
        status: str,
        label: str,
    ) -> None:
        """The roughness is a C, or for Darcy-Weisbach is in thousandths of the unit of length."""
        figures = length / self.units.length, diameter / self.units.diameter, roughness, k
        self.add("PIPES", f"P{where.serial}", where.start, where.end, *figures, status, label=label)

    def emitter(self, junction: str, head: float, discharge: float, exponent: float) -> None:
        """By what it gives at a head above zero. A junction may have several."""
        self._emitters.append(_Emitter(junction, head, discharge, exponent))

    def bend_pipe(self, serial: str, x: float, y: float) -> None:
        self.add("VERTICES", f"P{serial}", x, y)

    def pumps(
        self, where: InpLink, points: Points, count: int = 1, *, is_closed: bool = False, label: str = ""
    ) -> None:
        """Equal pumps in parallel. The points are those of all together."""
        curve = f"Curve{where.serial}"
        for number in range(1, count + 1):
            id = f"Pump{where.serial}-{number}" if count > 1 else f"Pump{where.serial}"
            if is_closed:
                self.add("STATUS", id, "Closed")
            self.add("PUMPS", id, where.start, where.end, f"HEAD {curve}", label=label)
        for flow, head in points:
            self.add("CURVES", curve, flow / count / self.units.flow, head / self.units.length)

    def _write_emitters(self) -> None:
        """A file has one exponent: the commonest."""
        if not self._emitters:
            return
        exponents = Counter(each.exponent for each in self._emitters)
        exponent = max(exponents.most_common(1)[0][0], _LEAST_EXPONENT)
        coefficients: dict[str, float] = defaultdict(float)
        for each in self._emitters:
            pressure = each.head / self.units.pressure_head
            coefficients[each.junction] += each.discharge / self.units.flow / pressure**exponent
        for junction, coefficient in coefficients.items():
            self.add("EMITTERS", junction, coefficient)
        if exponent != _USUAL_EXPONENT:
            self.add("OPTIONS", "Emitter Exponent", exponent)
        if set(exponents) != {exponent}:
            self.note(
                _(
                    "EPANET uses one exponent for all emitters, here {exponent}. Emitters with a "
                    "different exponent are correct only at the pressures in this solution.",
                    exponent=self.setting.display.number(exponent),
                )
            )

    def _options(self) -> None:
        setting, is_darcy = self.setting, self.setting.is_darcy
        self.add("OPTIONS", "Units", self.units.name)
        self.add("OPTIONS", "Headloss", "D-W" if is_darcy else "H-W")
        self.add("OPTIONS", "Viscosity", max(setting.liquid.viscosity / _EPANETS_VISCOSITY, 1.001e-3))
        self.add("OPTIONS", "Accuracy", f"{self.tolerances.accuracy():.2g}")
        if self.valve_ends:
            # Without these, EPANET stops short or fails to balance about three times as often.
            for option in (("DAMPLIMIT", 10), ("CHECKFREQ", 10), ("MAXCHECK", 100)):
                self.add("OPTIONS", *option)
            self.note(
                _(
                    "The options DAMPLIMIT, CHECKFREQ and MAXCHECK help EPANET to converge on each "
                    "valve's status."
                )
            )
        if gradient := self.tolerances.least_gradient():
            self.add("OPTIONS", "RQTOL", f"{gradient:.2g}")
            self.note(_("The option RQTOL helps EPANET to converge where pipes have little or no flow."))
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
                    "EPANET has its own form of Hazen-Williams, so losses differ by a few per cent "
                    "at most. To match EPANET, choose its form under “Hazen-Williams form”."
                )
            )
        if abs((setting.liquid.density or 0) / 1000 - 1) > 0.005:
            self.note(
                _(
                    "The specific gravity is left at 1. Heads and flows are right, but pressures are shown as for"
                    " cold water."
                )
            )
