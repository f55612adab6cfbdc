"""What an element must be able to do. The elements themselves are in `elements/`.

Other code calls these methods, and never asks which element it has. Where a pipeline tells something in its
own way there is a method `…_in_line`, which does as a system does unless an element overrides it.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from typing import ClassVar, Literal, NamedTuple, Self

from headloss.cases.chart import Chart, Point, Symbol
from headloss.cases.fields import Field, Group, Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.report import Figure
from headloss.cases.result import Notice
from headloss.cases.worksheet import Worksheet
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.fittings import Fittings
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.reading.rating import Rating
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.piping.along import Along
from headloss.kinds.piping.inp.file import InpFile, InpLink, InpNode
from headloss.kinds.piping.rows import Row
from headloss.kinds.piping.working import Working
from headloss.language import _
from headloss.physics.conduit import Conduit
from headloss.physics.laws import FeedLaw, LinkLaw, OfftakeLaw
from headloss.physics.methods import Law
from headloss.physics.pump import Points, PumpCurve
from headloss.physics.surge import surge_head
from headloss.quantities.display import Display

Columns = dict[str, tuple[str, Quantity | None]]
"""Of a table, by key: each one's heading, and the field whose unit it is in."""
Cells = dict[str, float | None]
"""Of one row, in SI, by the key of their column."""
Naming = Callable[[list[int]], str]
"""What a message calls some nodes, or some links."""
ValveState = Literal["active", "open", "closed"]


class LinkState(NamedTuple):
    """A solved link, as its element sees it."""

    name: str
    label: str
    has_check_valve: bool
    is_closed: bool
    flow: float
    """Negative if it runs backwards. With outlets, it is what enters."""
    inlet_head: float | None
    outlet_head: float | None
    """The pressure heads at its start and end."""
    fall: float | None
    """In grade, from its start to its end."""
    atmosphere: float
    setting: Setting
    idle_loss: float = 0.0
    """The fall in grade that its fixed loss holds, if nothing flows."""
    along: Along | None = None


class NodeState(NamedTuple):
    """A solved node, as its element sees it."""

    id: str
    """In a pipeline it is a phrase: `Section 1, at its end`."""
    level: float
    head: float | None
    """Its pressure head."""
    discharge: float
    inflow: float
    setting: Setting


class Pipework(NamedTuple):
    """A length of pipe in a link. Its friction is what Darcy-Weisbach checks."""

    spec: PipeSpec
    friction: Law
    conduit: Conduit
    coefficient: float
    """Its C or roughness, as the friction law takes it."""
    length: float


class Outlets(NamedTuple):
    """Equal offtakes along a link, evenly spaced, with the last at its end."""

    number: int
    offtake: "OfftakeElement"
    first: LinkLaw
    """Of the stretch before the first outlet."""
    between: LinkLaw


class Passed(NamedTuple):
    """A check that is passed."""

    margin: float
    sentence: str


class HeadCurve(NamedTuple):
    curve: PumpCurve
    points: Points
    """Those that were typed."""


class Item(NamedTuple):
    """Something to buy, other than pipe."""

    name: str
    number: int
    size: str | None = None
    """Of the pipe that it fits."""
    figure: str = ""
    """What was typed for a fitting that has no type, and so no name of its own."""


class Placing(NamedTuple):
    """Where a link's figures go in a report."""

    key: str
    """Of its result, such as `links.3`."""
    label: Callable[[str], str]
    """Adds to a label which link it is of."""


class LinkElement(ABC):
    """What joins two nodes. A subclass is a frozen dataclass, and has to write only the abstract methods."""

    __slots__ = ()

    group: ClassVar[Group | None] = None
    """The field of a row that holds all of this element's own. A pipe's are in the row itself."""
    section_fields: ClassVar[tuple[Field, ...]] = ()
    """Any that a pipeline's section may have beside that group."""
    beside_group: ClassVar[tuple[Field, ...]] = ()
    """Those fields of a pipe that a system's link may have beside that group."""
    in_pipelines: ClassVar[bool] = True
    """As a section. A parallel branch has only pipes."""
    adds_head: ClassVar[bool] = False
    """If so it counts as no loss, and is drawn as a pump."""
    needs_altitude: ClassVar[bool] = False
    """Whether the air's pressure bears on it."""
    can_be_sized: ClassVar[bool] = False
    """Whether a system may choose its diameter."""
    is_laid: ClassVar[bool] = True
    """If not, its link is closed in every scenario."""

    law: LinkLaw

    # Reading

    @classmethod
    def claims(cls, inputs: Inputs) -> bool:
        """Whether a row is this element's to read."""
        return cls.group is not None and cls.group.name in inputs

    @classmethod
    @abstractmethod
    def read(cls, row: Row) -> "LinkElement": ...

    @classmethod
    def check_section(cls, inputs: Inputs) -> None:
        """Refuse any of its `section_fields` that are out of place in this section."""
        return

    # Changed copies

    def is_unknown(self, field: Quantity) -> bool:
        """Whether this field of its own is marked “?”."""
        return False

    def with_value(self, field: Quantity, value: float, charted_size: Size | None = None) -> Self:
        """With a value for that field. `charted_size` is the one to read NFPA 13's lengths for."""
        raise NotImplementedError(field.name)

    def with_friction(self, friction: Law, coefficient: float) -> Self:
        """With its pipework under another law."""
        return self

    # Results

    @property
    def pipework(self) -> Pipework | None:
        return None

    @property
    def fittings(self) -> Fittings | None:
        return None

    @property
    def outlets(self) -> Outlets | None:
        """With these, the solver takes their laws in place of its own."""
        return None

    @property
    def symbol(self) -> Symbol:
        return ""

    @property
    def head_curve(self) -> HeadCurve | None:
        """To be drawn against the system curve."""
        return None

    @property
    def rating(self) -> Rating | None:
        return None

    @property
    def wave_speed(self) -> float | None:
        return None

    def lowest_inlet_head(self, link: LinkState) -> float | None:
        """The least pressure at its start with which its own checks pass."""
        return None

    def power_per_head(self, link: LinkState) -> float:
        """The watts that it takes for each metre that it adds."""
        return 0.0

    def velocity(self, flow: float) -> float | None:
        return None

    def surge(self, flow: float) -> float | None:
        """The head that a sudden stop of this flow would add."""
        wave_speed = self.wave_speed
        return None if wave_speed is None else surge_head(wave_speed, self.velocity(flow) or 0.0)

    def head_loss(self, flow: float) -> float:
        """Without a sign."""
        return 0.0 if self.adds_head else abs(self.law.drop(flow))

    def solved_loss(self, link: LinkState) -> float:
        """Without a sign. Where its flow alone does not settle it, this is the fall in grade."""
        return self.head_loss(link.flow) + abs(link.idle_loss)

    def dissipation(self, link: LinkState) -> float:
        """Its loss times its flow, under its own law, at flows that may have been found under another."""
        return abs(link.flow) * self.head_loss(link.flow)

    def valve_state(self, link: LinkState) -> ValveState | None:
        return None

    def energy_terms(self, flow: float) -> dict[str, float]:
        """By their names in the energy balance: the heads that it adds, and as negatives those that it uses."""
        return {_("Other loss"): -self.law.drop(flow)}

    def items(self) -> Iterable[Item]:
        """For the pipe list."""
        return [Item(self.group.label, 1)] if self.group else ()

    def results(self, link: LinkState) -> Cells:
        """Any beyond flow, velocity and loss. A kind's result takes the keys that its type declares."""
        return {}

    def figures(self, link: LinkState, placing: Placing) -> Iterable[Figure]:
        """For the report. It is asked only if it has `results`."""
        return ()

    def figures_in_line(self, link: LinkState, placing: Placing) -> Iterable[Figure]:
        return self.figures(link, placing)

    @classmethod
    def columns(cls, setting: Setting, loss: Quantity) -> Columns:
        """In a system's table of links. `loss` is the field that losses are shown as."""
        return {"other": (_("Other loss"), loss)}

    def cells(self, link: LinkState) -> Cells:
        return {"other": self.law.drop(link.flow) if link.flow else link.idle_loss or None}

    def notices(self, link: LinkState) -> Iterable[Notice]:
        """Warnings that name the link themselves. One whose role is `failure` fails the design."""
        return ()

    def passed(self, link: LinkState) -> Iterable[Passed]:
        """Each check of its own that it passes."""
        return ()

    def unchecked(self, link: LinkState) -> Iterable[str]:
        """A sentence for each check of its own that cannot be made. The same one is said once for all links."""
        return ()

    def common_notices(self, link: LinkState, check: Check | None) -> Iterable[Notice]:
        """Warnings that many links may share, and that are said once with their names."""
        return ()

    # Working and export

    def write_working(self, working: Working, link: LinkState) -> None:
        sheet, flow = working.sheet, abs(link.flow)
        sheet.remark(link.name, note=f"Q = {pipe_fields.FLOW.text(flow, sheet.display, 5)}.")
        sheet.let("Q", flow, pipe_fields.FLOW)
        if flow:
            self.write_steps(working, flow)

    def write_working_in_line(self, working: Working, link: LinkState) -> None:
        self.write_working(working, link)

    @abstractmethod
    def write_steps(self, working: Working, flow: float) -> None:
        """From its flow Q, which is above zero, to its head."""

    @abstractmethod
    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None: ...


class NodeElement(ABC):
    """What is fitted at a node. A subclass of one of the two below is a frozen dataclass."""

    __slots__ = ()

    group: ClassVar[Group]
    """The field of a row that holds all of this element's own."""

    @classmethod
    @abstractmethod
    def read(cls, row: Row) -> Self | None:
        """None if its group is empty."""

    @classmethod
    def columns(cls, display: Display) -> Columns:
        """In a system's table of nodes."""
        return {}

    def cells(self, node: NodeState) -> Cells:
        return {}

    @classmethod
    def notices(cls, nodes: Mapping[int, tuple[Self, NodeState]], name: Naming) -> Iterable[Notice]:
        """For all the nodes that have this element, by their indices, so that each warning is said once."""
        return ()

    @abstractmethod
    def write_working(self, sheet: Worksheet, node: NodeState) -> None: ...

    @abstractmethod
    def write_epanet(self, inp: InpFile, node: NodeState, where: InpNode) -> None:
        """Its junction is written already."""


class OfftakeElement(NodeElement):
    """It lets water out as the pressure drives it: at a node, or at the end of a pipeline's section."""

    __slots__ = ()

    under_vacuum: ClassVar[str] = ""
    """A sentence for the warning of pressure below atmospheric."""

    law: OfftakeLaw

    @property
    def flow_unit(self) -> str | None:
        """That which its own flow was typed in."""
        return None

    @property
    def is_fire_sprinkler(self) -> bool:
        """As far as its own fields show."""
        return False

    def described(self, display: Display) -> str:
        """For the pipe list."""
        return self.group.label

    def write_working_in_line(self, sheet: Worksheet, node: NodeState) -> None:
        """The grade at the node is known as H."""
        self.write_working(sheet, node)


class FeedElement(NodeElement):
    """It feeds a system's node. Where that has a fixed pressure too, it only says what could be had there."""

    __slots__ = ()

    law: FeedLaw

    def chart(self, marks: list[Point], display: Display) -> Chart | None:
        """Its pressure against its flow. The marks are in SI, with pressures as heads."""
        return None
