"""The whole audit: both runs, the fire flows, and the result."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import inf, isfinite
from typing import Any

from headloss.cases.case import UNITS
from headloss.cases.inputs import Inputs
from headloss.errors import first_few, quoted
from headloss.jobs.options import stated
from headloss.jobs.work import Work
from headloss.language import _, joined
from headloss.networks import fields as network_fields
from headloss.networks.result import NetworkJunction, NetworkPipe, NetworkResult
from headloss.networks.running.conversion import slopes
from headloss.networks.running.fire_flow import Flows, fire_flows
from headloss.networks.running.model import Model, read_model
from headloss.networks.running.study import Runner, Study, make_study
from headloss.physics.conduit import round_area
from headloss.physics.constants import GRAVITY
from headloss.quantities.dimensions import System
from headloss.quantities.display import Display

# In m/s. EPANET leaves about this much in a pipe that is shut.
_STILL = 1e-4
# In m³/s. It lets about this much through a shut link, which is no longer still in a small pipe.
_LEAKAGE = 1e-6
_LEAST_SHARED = 50
_MOST_NAMED = 3


@dataclass(frozen=True, slots=True)
class Wishes:
    """The options, in SI. Pressures are heads."""

    minimum: float
    residual: float | None
    """None unless fire flows are wanted."""
    required: float | None
    is_time_chosen: bool


@dataclass(frozen=True, slots=True)
class Audit:
    model: Model
    study: Study
    wishes: Wishes
    display: Display
    result: NetworkResult
    options: str = ""
    """Those that were given and applied, in words."""

    @property
    def weight(self) -> float:
        return 1000 * self.study.gravity * GRAVITY

    @property
    def served(self) -> set[int]:
        """The junctions that ever have a demand."""
        return self.study.runs[0].history.served

    def pressure(self, head: float, figures: int = 3) -> str:
        return network_fields.MINIMUM_PRESSURE.text(head, self.display, figures).replace("-", "−", head < 0)

    def some(self, ids: Sequence[str], time: float | None = None) -> str:
        """A few by name, the first with its time."""
        names = [quoted(id) for id in ids[: _MOST_NAMED + 1]]
        if time is not None and self.study.duration:
            names[0] = _("{name} at {time}", name=names[0], time=self.study.moment(time))
        return first_few([*names, *ids[len(names) :]], _MOST_NAMED)

    def ranked(self, junctions: Iterable[int], worst_first: Callable[[int], Any] = int) -> list[int]:
        """The order of every list of junctions that is shown: those with a demand, and among them the worst, lead."""
        served = self.served
        return sorted(junctions, key=lambda at: (at not in served, worst_first(at), at))

    def junctions(
        self,
        indexes: Iterable[int],
        worst_first: Callable[[int], Any] = int,
        time_of: Callable[[int], float] | None = None,
    ) -> str:
        """The few that matter most by name, the first with its time."""
        order = self.ranked(indexes, worst_first)
        return self.some(
            [self.result.junctions[at].id for at in order], time_of(order[0]) if time_of else None
        )

    def loss_changes(self) -> list[float]:
        """Each pipe's loss by Darcy-Weisbach less that by Hazen-Williams, at the same flow."""
        study, changes = self.study, []
        for pipe, bore, length in zip(self.result.pipes, study.diameters, study.lengths, strict=True):
            ours, darcy = (
                (0, 0)
                if pipe.error is None
                else slopes(pipe.c, pipe.roughness, bore, pipe.velocity, study.viscosity)
            )
            changes.append((darcy - ours) * length)
        return changes


def under(study: Study, minimum: float) -> list[set[int]]:
    """By each equation, the junctions that ever lack this pressure head, or a supply for their demand."""
    return [
        {at for at, head in enumerate(run.history.lowest) if head - study.elevations[at] < minimum}
        | run.history.dry.keys()
        for run in study.runs
    ]


def lost(study: Study) -> list[dict[int, int]]:
    """By each equation, when junctions lose a supply that the other keeps."""
    return [
        dict.fromkeys(run.cut_off - other.cut_off, study.time)
        | {at: time for at, time in run.history.dry.items() if at not in other.history.dry}
        for run, other in (study.runs, study.runs[::-1])
    ]


@dataclass(slots=True)
class Auditor:
    """One model. It keeps its last runs, since most options do not change them."""

    data: bytes
    run: Runner
    cores: int = 1
    _study: tuple[object, Model, Study] | None = None
    _flows: dict[float, list[Flows]] = field(default_factory=dict)

    def audit(self, inputs: Inputs) -> Work[Audit]:
        basis, time, encoding = key = (
            inputs.text(network_fields.BASIS),
            network_fields.read_time(inputs),
            inputs.text(network_fields.ENCODING).strip(),
        )
        if self._study is None or self._study[0] != key:
            model = read_model(self.data, encoding)
            made = yield from make_study(self.run, model, basis, time)
            self._study, self._flows = (key, model, made), {}
        model, study = self._study[1:]
        density = 1000 * study.gravity
        has_fire = (
            inputs.flag(network_fields.FIRE_FLOW)
            if network_fields.FIRE_FLOW.name in inputs
            else network_fields.REQUIRED.name in inputs
        )
        wishes = Wishes(
            network_fields.read_head(inputs, network_fields.MINIMUM_PRESSURE, density),
            network_fields.read_head(inputs, network_fields.RESIDUAL, density) if has_fire else None,
            inputs.value(network_fields.REQUIRED, density) if has_fire else None,
            time is not None,
        )
        notices = inputs.notices()
        if not has_fire:
            notices += inputs.unused(
                dict.fromkeys(
                    (network_fields.RESIDUAL.name, network_fields.REQUIRED.name),
                    _("“Fire flow at every junction” is not selected."),
                )
            )
        result = NetworkResult(status="ok", message=_("Audited."), basis=basis, warnings=notices)
        if void := study.void or _nothing_to_compare(study, has_fire):
            result = replace(
                result, status="no-solution", message=joined([_("The comparison cannot be made."), void])
            )
        else:
            result = _compared(result, model, study, wishes.minimum)
        if not void and wishes.residual is not None:
            flows = yield from self._fire_flows(model, study, wishes.residual)
            result = _with_fire_flows(result, flows, wishes.required or 0)
        idle = (
            () if has_fire else (network_fields.FIRE_FLOW, network_fields.RESIDUAL, network_fields.REQUIRED)
        )
        applied = [each for each in network_fields.NETWORK_FIELDS if each.name in inputs and each not in idle]
        return Audit(
            model, study, wishes, _display(inputs, study), result, stated(inputs, applied, inputs.typed)
        )

    def _fire_flows(self, model: Model, study: Study, residual: float) -> Work[list[Flows]]:
        if residual not in self._flows:
            models = [model, read_model(study.converted)][:: -1 if study.was_darcy else 1]
            cut_off = study.cut_off
            floors = [inf if at in cut_off else each + residual for at, each in enumerate(study.elevations)]
            junctions = [at for at, floor in enumerate(floors) if floor < inf]
            # Neighbours in the file have like flows, so each share is one stretch of it.
            size = max(_LEAST_SHARED, -(-len(junctions) // self.cores))
            shares = [junctions[start : start + size] for start in range(0, len(junctions), size)]
            times = [run.time for run in study.runs]
            parts = yield from self.run(fire_flows, [(models, times, floors, share) for share in shares])
            self._flows = {
                residual: [{at: flow for part in parts for at, flow in part[side].items()} for side in (0, 1)]
            }
        return self._flows[residual]


def _display(inputs: Inputs, study: Study) -> Display:
    own: System = "us" if study.is_us else "si"
    system = inputs.system() if UNITS.name in inputs else own
    pressures = dict.fromkeys(
        (network_fields.MINIMUM_PRESSURE.name, network_fields.RESIDUAL.name), study.pressure_unit
    )
    chosen = (pressures if system == own else {}) | inputs.shown_in
    return Display(system, inputs.decimal or ".", 1000 * study.gravity, chosen)


def _nothing_to_compare(study: Study, has_fire: bool) -> str:
    if any(lost(study)) and study.runs[0].history.served:
        return ""
    if study.elevations and len(study.cut_off) == len(study.elevations):
        return _("Closed links cut off every junction. Open those links, or choose another time.")
    if _is_still(study) and not (has_fire and study.elevations):
        return _("Nothing flows in any pipe. Add demands, choose another time, or ask for fire flows.")
    return ""


def _is_still(study: Study) -> bool:
    leakage = 0 if study.runs[0].history.served else _LEAKAGE
    return all(
        run.velocities[at] <= max(_STILL, leakage / round_area(max(bore, 1e-3)))
        for run in study.runs
        for at, bore in zip(study.pipes, study.diameters, strict=True)
    )


def _compared(result: NetworkResult, model: Model, study: Study, minimum: float) -> NetworkResult:
    weight, (own, other), cut_off = 1000 * study.gravity * GRAVITY, study.runs, study.cut_off
    junctions, crossing = [], own.cut_off ^ other.cut_off
    for at, (node, ground) in enumerate(zip(model.nodes(), study.elevations, strict=False)):
        junctions.append(each := NetworkJunction(model.name(node)))
        each.lowest_pressure, each.darcy_lowest_pressure = (
            weight * (head - ground) if isfinite(head := run.history.lowest[at]) else None
            for run in study.runs
        )
        if at not in cut_off:
            each.head, each.darcy_head = head, darcy = own.heads[at], other.heads[at]
            each.pressure, each.darcy_pressure = weight * (head - ground), weight * (darcy - ground)
            if (head - ground < minimum) != (darcy - ground < minimum):
                crossing.add(at)

    def ids(indexes: Iterable[int]) -> list[str]:
        return [junctions[at].id for at in sorted(indexes)]

    return replace(
        result,
        time=study.time,
        largest_head_change=max((abs(pressure_change(each) or 0) for each in junctions), default=0.0),
        cut_off=ids(cut_off),
        crossing=ids(crossing),
        crossing_any_time=ids(set.symmetric_difference(*under(study, minimum)).union(*lost(study))),
        pipes=_pipes(model, study),
        junctions=junctions,
    )


def _with_fire_flows(result: NetworkResult, flows: list[Flows], required: float) -> NetworkResult:
    failing = []
    for at in flows[0]:
        each, own, darcy = result.junctions[at], flows[0][at], flows[1][at]
        each.fire_flow, each.darcy_fire_flow = own.own, darcy.own
        each.system_fire_flow, each.darcy_system_fire_flow = own.system, darcy.system
        each.limited_by, each.darcy_limited_by = (
            None if limit is None else result.junctions[limit].id for limit in (own.limit, darcy.limit)
        )
        if darcy.own is not None and darcy.own < required <= (own.own or 0):
            failing.append(each.id)
    return replace(result, failing=failing)


def _pipes(model: Model, study: Study) -> list[NetworkPipe]:
    pipes, unreal = [], set(study.placeholders)
    # Among junctions that are cut off, the flows are only what EPANET forces through.
    nodes = model.nodes()
    cut_off = {nodes[at] for at in study.cut_off}
    dry = {at for at, words in enumerate(model.rows(b"LINK") if cut_off else ()) if words[1] in cut_off}
    for index, c, roughness, diameter in zip(
        study.pipes, study.c, study.roughness, study.diameters, strict=True
    ):
        velocity, error = 0.0 if index in unreal else study.runs[0].velocities[index], None
        if velocity > _STILL and index not in dry:
            ours, darcy = slopes(c, roughness, diameter, velocity, study.viscosity)
            error = ours / darcy - 1
        pipes.append(NetworkPipe(model.link_name(index), c, roughness, velocity, error))
    return pipes


def pressure_change(junction: NetworkJunction) -> float | None:
    """As a head, from Hazen-Williams to Darcy-Weisbach."""
    return None if junction.head is None else (junction.darcy_head or 0) - junction.head


def flow_change(ours: float | None, darcy: float | None) -> float | None:
    return darcy / ours - 1 if ours and darcy is not None else None


def least_fire_flow(junction: NetworkJunction) -> float:
    """The lesser of its two system fire flows. It is infinite if it has none."""
    flows = junction.system_fire_flow, junction.darcy_system_fire_flow
    return min((flow for flow in flows if flow is not None), default=inf)


def fire_flow_change(junction: NetworkJunction) -> float | None:
    return flow_change(junction.system_fire_flow, junction.darcy_system_fire_flow)
