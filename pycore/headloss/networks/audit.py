"""The whole audit: both runs, the fire flows, and the result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from headloss.cases.case import UNITS, Inputs
from headloss.networks import fields as n
from headloss.networks.conversion import slopes
from headloss.networks.fire_flow import Flows, fire_flows
from headloss.networks.model import Model, read_model
from headloss.networks.result import NetworkJunction, NetworkPipe, NetworkResult
from headloss.networks.study import Study, make_study
from headloss.physics.constants import GRAVITY
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import Work

Runner = Callable[[Callable[..., Work[Any]], Sequence[tuple[Any, ...]]], Work[list[Any]]]
"""It gives a job an engine, once for each set of arguments."""

# In m/s. EPANET leaves about this much in a pipe that is shut.
_STILL = 1e-4
_LEAST_SHARED = 50


@dataclass(frozen=True, slots=True)
class Audit:
    inputs: Inputs
    model: Model
    study: Study
    display: Display
    result: NetworkResult

    @property
    def weight(self) -> float:
        return 1000 * self.study.gravity * GRAVITY


@dataclass(slots=True)
class Auditor:
    """One model. It keeps its last runs, since most options do not change them."""

    model: Model
    run: Runner
    cores: int = 1
    _study: tuple[object, Study] | None = None
    _flows: dict[float, list[Flows]] = field(default_factory=dict)

    def audit(self, inputs: Inputs) -> Work[Audit]:
        basis, time = wish = inputs.text(n.BASIS), n.read_time(inputs)
        if self._study is None or self._study[0] != wish:
            (made,) = yield from self.run(make_study, [(self.model, basis, time)])
            self._study, self._flows = (wish, made), {}
        study = self._study[1]
        density = 1000 * study.gravity
        system = inputs.system() if UNITS.name in inputs else "us" if study.is_us else "si"
        display = Display(system, inputs.decimal or ".", density, inputs.shown_in)
        if study.void:
            void = NetworkResult(
                status="no-solution", message=f"The comparison is void. {study.void}", basis=basis
            )
            return Audit(inputs, self.model, study, display, void)

        nodes, links = self.model.nodes(), list(self.model.rows(b"LINK"))
        junctions = _junctions(self.model, study, nodes, links)
        live = [index for index, each in enumerate(junctions) if each.head is not None]
        if inputs.flag(n.FIRE_FLOW) or n.REQUIRED.name in inputs:
            own, other = yield from self._fire_flows(study, live, n.read_head(inputs, n.RESIDUAL, density))
            for index in live:
                junctions[index].fire_flow, junctions[index].darcy_fire_flow = own[index], other[index]
        least = n.read_head(inputs, n.MINIMUM_PRESSURE, density) * density * GRAVITY
        required = inputs.value(n.REQUIRED, density) or 0
        result = NetworkResult(
            status="ok",
            message="Audited.",
            basis=basis,
            time=study.time,
            largest_head_change=max(
                (abs(study.runs[1].heads[at] - study.runs[0].heads[at]) for at in live), default=0.0
            ),
            cut_off=[each.id for each in junctions if each.head is None],
            crossing=[
                each.id
                for each in junctions
                if each.pressure is not None
                and (each.pressure < least) != ((each.darcy_pressure or 0) < least)
            ],
            failing=[
                each.id
                for each in junctions
                if each.darcy_fire_flow is not None
                and each.darcy_fire_flow < required <= (each.fire_flow or 0)
            ],
            pipes=_pipes(self.model, study, links),
            junctions=junctions,
        )
        return Audit(inputs, self.model, study, display, result)

    def _fire_flows(self, study: Study, junctions: list[int], residual: float) -> Work[list[Flows]]:
        if residual not in self._flows:
            models = [self.model, read_model(study.converted)][:: -1 if study.was_darcy else 1]
            # Neighbours in the file have like flows, so each share is one stretch of it.
            size = max(_LEAST_SHARED, -(-len(junctions) // self.cores))
            shares = [junctions[start : start + size] for start in range(0, len(junctions), size)]
            times = [run.time for run in study.runs]
            parts = yield from self.run(
                fire_flows,
                [(models, times, {at: study.elevations[at] + residual for at in share}) for share in shares],
            )
            self._flows = {
                residual: [{at: flow for part in parts for at, flow in part[side].items()} for side in (0, 1)]
            }
        return self._flows[residual]


def _supplied(
    nodes: list[bytes], links: list[list[bytes]], statuses: Sequence[float], junctions: int
) -> set[bytes]:
    neighbours: dict[bytes, list[bytes]] = {node: [] for node in nodes}
    for words, status in zip(links, statuses, strict=True):
        if status:
            neighbours[words[1]].append(words[2])
            neighbours[words[2]].append(words[1])
    reached, waiting = set(nodes[junctions:]), nodes[junctions:]
    while waiting:
        for node in neighbours[waiting.pop()]:
            if node not in reached:
                reached.add(node)
                waiting.append(node)
    return reached


def _junctions(
    model: Model, study: Study, nodes: list[bytes], links: list[list[bytes]]
) -> list[NetworkJunction]:
    weight, (own, other) = 1000 * study.gravity * GRAVITY, study.runs
    supplied = set.intersection(
        *(_supplied(nodes, links, run.statuses, len(study.elevations)) for run in study.runs)
    )
    return [
        NetworkJunction(
            model.name(node), head, darcy, weight * (head - elevation), weight * (darcy - elevation)
        )
        if node in supplied
        else NetworkJunction(model.name(node))
        for node, elevation, head, darcy in zip(nodes, study.elevations, own.heads, other.heads, strict=False)
    ]


def _pipes(model: Model, study: Study, links: list[list[bytes]]) -> list[NetworkPipe]:
    pipes = []
    for index, c, roughness, diameter in zip(
        study.pipes, study.c, study.roughness, study.diameters, strict=True
    ):
        velocity, error = study.runs[0].velocities[index], None
        if velocity > _STILL:
            ours, darcy = slopes(c, roughness, diameter, velocity, study.viscosity)
            error = ours / darcy - 1
        pipes.append(NetworkPipe(model.name(links[index][0]), c, roughness, velocity, error))
    return pipes
