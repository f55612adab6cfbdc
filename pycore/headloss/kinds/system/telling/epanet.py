"""How a system is laid out in an EPANET file, and where its nodes are on the map."""

from collections import Counter
from math import cos, dist, sin

from headloss.kinds.piping.epanet import Export
from headloss.kinds.piping.inp.file import InpLink
from headloss.kinds.piping.inp.tolerances import Tolerances
from headloss.kinds.piping.model import Link
from headloss.kinds.piping.state import State
from headloss.kinds.system.reading.plan import Plan
from headloss.language import _
from headloss.physics.network.graph import islands, neighbours, reach
from headloss.physics.roots import net

_GOLDEN_ANGLE = 2.4
"""In radians. Turning by it again and again never gives the same direction."""


class SystemExport(Export):
    untitled = _("System")

    def __init__(self, state: State, plan: Plan) -> None:
        self._plan = plan
        nodes = state.model.nodes
        grades = [
            node.level if grade is None else grade for node, grade in zip(nodes, state.grades, strict=True)
        ]
        super().__init__(state, Tolerances(state.flows, grades))
        self.ids = self.inp.node_ids.of_names([node.id for node in nodes])

    def lay_out(self) -> None:
        ids = self.ids
        if any(id != node.id for id, node in zip(ids, self.model.nodes, strict=True)):
            self.inp.note(
                _(
                    "Names that EPANET does not accept are changed: for example, Tank A becomes "
                    "Tank_A. Each renamed node has its full name as its description."
                )
            )
        self._place_nodes()
        datums = self._datums()
        for at in range(len(ids)):
            self._node(at, is_datum=at in datums)
        if not self.inp.rows["JUNCTIONS"]:
            self._spare_junction()
        holding = self._holding_links()
        for at, link in enumerate(self.model.links):
            where = InpLink(str(at + 1), ids[link.start], ids[link.end])
            idle_drop = 0.0 if self.state.flows[at] else self._drop(link)
            if at in holding:
                self.write_link(at, where._replace(held_head=idle_drop))
            else:
                self.write_link(at, where._replace(is_stalled=bool(idle_drop)))

    def _place_nodes(self) -> None:
        """At their x and y, with the others near them. A part that has none is in columns, by its links."""
        points, links = dict(self._plan.points), self.model.links
        onward, filled = neighbours(links), Counter[int]()
        ends = ((points.get(link.start), points.get(link.end)) for link in links)
        lengths = sorted(dist(a, b) for a, b in ends if a and b and a != b) or [100.0]
        step = lengths[(len(lengths) - 1) // 2]
        for at in reach(self._plan.points, onward):
            if at not in points:
                near = [points[other] for other in onward[at] if other in points]
                x, y = (sum(axis) / len(near) for axis in zip(*near, strict=True))
                aside = 0.0 if len(set(near)) > 1 else step / 2
                points[at] = x + aside * cos(_GOLDEN_ANGLE * at), y + aside * sin(_GOLDEN_ANGLE * at)
        left = min((x for x, _y in points.values()), default=0.0)
        top = min((y - step for _x, y in points.values()), default=0.0)
        for island in islands(len(self.ids), links):
            if island[0] not in points:
                for at, column in reach(island[:1], onward).items():
                    points[at] = left + step * column, top - step * filled[column]
                    filled[column] += 1
        for at, (x, y) in points.items():
            self.inp.place(self.ids[at], x, y)

    def _datums(self) -> set[int]:
        """One node in each part that no source reaches, since EPANET needs a head in every part."""
        open_links = (link for link in self.model.links if not link.is_closed)
        return {
            island[0]
            for island in islands(len(self.ids), open_links)
            if all(self.state.grades[at] is None for at in island)
        }

    def _node(self, at: int, *, is_datum: bool) -> None:
        state, node, id = self.state, self.model.nodes[at], self.ids[at]
        label = "" if id == node.id else node.id
        if is_datum:
            self.write_reservoir(at, id, label)
            self.inp.note(
                _(
                    "Node {id} is not connected to a reservoir, tank, fixed-pressure node or "
                    "flow-test supply, so it is exported as a reservoir. The pressures in that part "
                    "of the system are meaningless.",
                    id=node.id,
                )
            )
        elif node.fixed_pressure is not None or state.inflows[at] < 0:
            self.write_reservoir(at, id, label)
            if state.heads[at] or state.outflows[at] or node.feed:
                self.inp.note(
                    _(
                        "Node {id} is exported as a reservoir at its hydraulic grade, so EPANET "
                        "shows no pressure, demand or supply curve there.",
                        id=node.id,
                    )
                )
        else:
            self.write_junction(at, id, label)
            if node.elevation is None:
                self.inp.note(
                    _(
                        "A node with no elevation is exported at elevation zero, so its pressure is "
                        "meaningless."
                    )
                )

    def _spare_junction(self) -> None:
        inp, first = self.inp, self.ids[0]
        spare = inp.node_ids.new("_0")
        inp.note(_("EPANET needs at least one junction, so junction {id} is added, with no flow.", id=spare))
        inp.junction(spare, inp.levels[first], 0)
        inp.place(spare, -50, 0)
        inp.add("PIPES", "_0", first, spare, 100, 10, 0.1 if inp.setting.is_darcy else 100, 0, "Open")
        inp.tolerances.idle_links += 1

    def _drop(self, link: Link) -> float:
        start, end = self.state.grades[link.start], self.state.grades[link.end]
        return 0.0 if start is None or end is None else net(start, -end)

    def _holding_links(self) -> set[int]:
        """The idle links that hold back head with a fixed loss, and that would cut nodes off if they were closed."""
        nodes, links = self.model.nodes, self.model.links
        joining, stalled = [], []
        for at, link in enumerate(links):
            if link.is_closed:
                continue
            law, drop = link.element.law, self._drop(link)
            if self.state.flows[at] or law.is_one_way or not drop:
                joining.append(link)
            elif net(law.opening_head, -abs(drop)) >= 0:
                stalled.append(at)
        onward = neighbours(joining)
        fed = set(reach((at for at, node in enumerate(nodes) if node.is_source), onward))
        holding: set[int] = set()
        while found := [at for at in stalled if (links[at].start in fed) != (links[at].end in fed)]:
            link = links[found[0]]
            holding.add(found[0])
            fed.update(reach({link.start, link.end} - fed, onward))
        return holding
