"""Finding a pipeline's unknown, or saying in the user's terms why there is none."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from math import asinh, exp, log

from headloss.catalog.pipes.series import Size
from headloss.errors import NoSolutionError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan, Plan
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.language import _, joined
from headloss.physics.conduit import LARGEST_DIAMETER, SMALLEST_DIAMETER
from headloss.physics.constants import GRAVITY
from headloss.physics.darcy import ROUGHEST, DarcyWeisbach
from headloss.physics.line import BEYOND_REASON, Line, Pipe, split
from headloss.physics.liquid import Liquid
from headloss.physics.pump import npsh_available
from headloss.physics.roots import find_root_from, net

# Of the largest head in the line: how well the energy must balance, and what is only rounding.
_CLOSURE, _RESIDUE, _ROUNDING = 1e-8, 1e-12, 1e-13


@dataclass(frozen=True)
class SolvedLine:
    plan: Plan
    line: Line
    value: float
    flows: list[float]
    grades: list[float]
    """At the inlet, and at the end of each section."""
    charted_size: Size | None = None

    @cached_property
    def heads(self) -> list[float]:
        """Pressure heads, at the same points as the grades."""
        between = zip(self.grades[1:-1], self.line.sections, strict=False)
        return [
            self.line.inlet_head,
            *(grade - each.elevation for grade, each in between),
            self.line.outlet_head,
        ]

    @cached_property
    def splits(self) -> list[tuple[float, list[float]]]:
        """Each section's loss, and the flow in each of its branches."""
        return [
            (section.drop(flow), [flow])
            if len(section.branches) == 1 and flow
            else split(section.branches, flow)
            for section, flow in zip(self.line.sections, self.flows, strict=True)
        ]

    @cached_property
    def pipes(self) -> list[list[tuple[PipePlan, Pipe, float]]]:
        """Each section's pipes, with their flows."""
        return [
            [
                (planned, pipe, flow)
                for plans, branch, flow in zip(plan.branches, section.branches, flows, strict=True)
                for planned, pipe in zip(plans, branch, strict=True)
            ]
            for plan, section, (_, flows) in zip(
                self.plan.sections, self.line.sections, self.splits, strict=True
            )
        ]

    @property
    def head_loss(self) -> float:
        return sum(loss for loss, _ in self.splits)

    def npsh_available(self, index: int, liquid: Liquid) -> float | None:
        return npsh_available(self.heads[index], self.plan.atmosphere, liquid)

    def point_name(self, index: int) -> str:
        if index in (0, len(self.flows)):
            return pipeline_fields.OUTLET.label if index else pipeline_fields.INLET.label
        return _("{part}, at its end", part=self.plan.sections[index - 1].name)


def solve_line(plan: Plan, line: Line, unknown: Unknown, setting: Setting) -> SolvedLine:
    search, size = _Search(plan, line, unknown, setting), None
    if shut := [index for index, section in enumerate(line.sections) if section.is_shut]:
        value, line = 0.0, search.with_shut_sections(shut)
    else:
        fitted = [
            each
            for pipe in unknown.pipes(plan)
            if (each := pipe.spec.fittings) and unknown.field is pipeline_fields.DIAMETER
        ]
        if fitted:
            together = replace(fitted[0], items=tuple(item for each in fitted for item in each.items))
            value, size = together.with_unknown_bore(search.value)
        else:
            value = search.value()
        line = unknown.putter(plan, line, size)(value)
    solved = SolvedLine(plan, line, value, *line.march(), size)
    _check_closure(solved)
    solved = _without_residue(solved)
    _check_vapour(solved, setting)
    return solved


def _scale(line: Line, grades: list[float]) -> float:
    return max(*map(abs, grades), abs(line.inlet_elevation), abs(line.inlet_head), 1e-3)


def _check_closure(solved: SolvedLine) -> None:
    line, grades = solved.line, solved.grades
    if max(map(abs, grades)) >= BEYOND_REASON:
        raise NoSolutionError(
            _("No real supply could drive this flow. Check the flow, the sizes and their units.")
        )
    if abs(grades[0] - line.inlet_elevation - line.inlet_head) > _CLOSURE * _scale(line, grades):
        if any(section.emitter for section in line.sections):
            raise NoSolutionError(
                _("The pressure runs out before the last sprinklers. Use a larger pipe, or fewer of them.")
            )
        raise NoSolutionError(_("The calculation did not converge. Check the inputs for a wrong unit."))


def _without_residue(solved: SolvedLine) -> SolvedLine:
    """The march up from the outlet misses the inlet, and any grade of zero or at the pipe, by its last bits."""
    line, least = solved.line, _RESIDUE * _scale(solved.line, solved.grades)
    grades = [
        next((exact for exact in (section.elevation, 0.0) if abs(grade - exact) < least), grade)
        for grade, section in zip(solved.grades[1:], line.sections, strict=True)
    ]
    return replace(solved, grades=[net(line.inlet_elevation, line.inlet_head), *grades])


def _check_vapour(solved: SolvedLine, setting: Setting) -> None:
    liquid, lowest = setting.liquid, min(solved.heads)
    limit = (liquid.vapour_pressure - solved.plan.atmosphere) / ((liquid.density or 1000) * GRAVITY)
    if limit > 0 and liquid.id == "pressurised-water" and lowest < limit:
        raise NoSolutionError(
            _(
                "{part}: the water boils. Keep the pressure above {pressure}.",
                part=solved.point_name(solved.heads.index(lowest)),
                pressure=pipeline_fields.PRESSURE.text(limit, setting.display, 3),
            )
        )
    if lowest < min(0, limit) - 1e-9:
        depth, most = (pipeline_fields.ELEVATION.text(-head, setting.display, 3) for head in (lowest, limit))
        raise NoSolutionError(
            _(
                "{part}: the column breaks. That point is {depth} above the grade line, and the liquid "
                "boils at {limit}. Lower it, or raise the pressure there.",
                part=solved.point_name(solved.heads.index(lowest)),
                depth=depth,
                limit=most,
            )
        )


@dataclass(frozen=True, slots=True)
class _Search:
    plan: Plan
    line: Line
    unknown: Unknown
    setting: Setting

    def with_shut_sections(self, shut: list[int]) -> Line:
        """Nothing passes a shut section, which holds back whatever head is left over."""
        sections, first = list(self.line.sections), shut[0]
        name = self.plan.sections[first].name
        if self.unknown.name != "flow":
            raise NoSolutionError(
                _("{part}: it is shut, so nothing passes. Open it, or solve for the flow.", part=name)
            )
        if len(shut) > 1:
            raise NoSolutionError(
                _(
                    "{part}: it and a later section are both shut, so the pressure between is unknown. Open one.",
                    part=name,
                )
            )
        if any(section.draw or section.emitter for section in sections[first:]):
            raise NoSolutionError(
                _(
                    "{part}: it is shut, so the draws and sprinklers beyond get nothing. Open it, or remove them.",
                    part=name,
                )
            )

        def holding(head: float) -> Line:
            sections[first] = replace(sections[first], held=head)
            return replace(self.line, flow=0.0, sections=tuple(sections))

        return holding(find_root_from(lambda head: asinh(holding(head).shortfall()), 0, -1e7, 1e7) or 0)

    def value(self, size: Size | None = None) -> float:
        put, name = self.unknown.putter(self.plan, self.line, size), self.unknown.name
        if self.unknown.field in (pipeline_fields.PRESSURE, pipeline_fields.ELEVATION):
            return self._head_or_level(put)
        start, low, high, sign = self._range()
        at_least = put(0.0 if self.unknown.field.allows_zero else low)
        rounding = _ROUNDING * _scale(at_least, [section.elevation for section in at_least.sections])
        if name in ("flow", "head") and abs(at_least.shortfall()) <= rounding:
            return 0.0
        root = find_root_from(
            lambda x: sign * asinh(put(exp(x)).shortfall()), log(start), log(low), log(high)
        )
        if name not in ("flow", "head") and abs(put(high).shortfall() - at_least.shortfall()) <= rounding:
            if name == "roughness":
                raise NoSolutionError(
                    _(
                        "The flow there is laminar or zero, so the loss does not fix the roughness. Check the flow."
                    )
                )
            raise NoSolutionError(
                _(
                    "{label}: nothing flows there, so the loss does not fix it. Check the flow.",
                    label=self.unknown.label,
                )
            )
        if root is not None:
            return exp(root)
        if name == "roughness" and abs(at_least.shortfall()) <= 1e3 * rounding:
            return 0.0
        if name == "flow" and at_least.shortfall() < 0 < put(low).shortfall():
            gap = pipeline_fields.ELEVATION.text(put(low).shortfall(), self.setting.display, 3)
            raise NoSolutionError(
                _("Nothing can flow: the head is {gap} too little to pass the fixed loss. Raise it.", gap=gap)
            )
        ends = at_least.shortfall(), put(high).shortfall()
        raise NoSolutionError(self._explain(min(ends, key=abs)))

    def _head_or_level(self, put: Callable[[float], Line]) -> float:
        at_zero, name = put(0), self.unknown.name
        gap, scale = at_zero.shortfall(), _scale(at_zero, at_zero.march()[1])
        is_level = self.unknown.field is pipeline_fields.ELEVATION
        moves_outlet = put(1).sections[-1].elevation != at_zero.sections[-1].elevation
        if is_level and moves_outlet == (name == "inlet.elevation"):
            raise NoSolutionError(
                _(
                    "The flow does not fix this elevation. Mark that of the inlet or the last section, and give "
                    "the other."
                )
            )
        if abs(gap) <= _RESIDUE * scale:
            return 0.0
        if name == "inlet.pressure":
            return gap
        sign = -1 if name == "inlet.elevation" else 1
        level = self.line.inlet_elevation + self.line.inlet_head - self.line.sections[-1].elevation
        found = find_root_from(lambda trial: sign * asinh(put(trial).shortfall()), level, -1e9, 1e9)
        if found is None:
            raise NoSolutionError(
                _("No real supply could drive this flow. Check the flow, the sizes and their units.")
            )
        return found

    def _range(self) -> tuple[float, float, float, int]:
        """A likely value, the least and the most, and whether the shortfall rises or falls with it."""
        own = (pipe for section in self.line.sections for branch in section.branches for pipe in branch)
        marked = {id(each) for each in self.unknown.pipes(self.plan)}
        pipes = [pipe for pipe, planned in zip(own, self.plan.pipes(), strict=True) if id(planned) in marked]
        if self.unknown.field is pipeline_fields.DIAMETER:
            rough = max(pipe.wall / ROUGHEST if isinstance(pipe.law, DarcyWeisbach) else 0 for pipe in pipes)
            return max(0.15, rough), max(SMALLEST_DIAMETER, rough), LARGEST_DIAMETER, -1
        if self.unknown.field is pipeline_fields.ROUGHNESS:
            roughest = ROUGHEST * min(pipe.conduit.diameter for pipe in pipes)
            return roughest / 1000, 1e-20, roughest, 1
        return {
            "flow": (0.02, 1e-20, pipe_fields.FLOW.most, 1),
            "head": (20.0, 1e-12, pipeline_fields.HEAD.most, -1),
            "length": (100.0, 1e-9, pipe_fields.LENGTH.most, 1),
            "c": (120.0, pipe_fields.C.least, pipe_fields.C.most, -1),
        }[self.unknown.name]

    def _explain(self, shortfall: float) -> str:
        """`shortfall` is the nearest that any value of the unknown comes."""
        name, label = self.unknown.name, self.unknown.label
        gap = pipeline_fields.ELEVATION.text(abs(shortfall), self.setting.display, 3)
        if shortfall <= 0:
            return {
                "flow": _("Nothing limits the flow, because the line has next to no loss. Add its pipes."),
                "head": _("No pump is needed: the supply has {gap} of head to spare at this flow.", gap=gap),
            }.get(name) or _(
                "{label}: no value loses so much, and {gap} of head would be left over. "
                "Check the flow and the pressures.",
                label=label,
                gap=gap,
            )
        if name == "roughness":
            return _(
                "Even a perfectly smooth pipe loses {gap} more than this. Check the flow, the size and the gauges.",
                gap=gap,
            )
        if name == "head":
            return _("No real pump could drive this flow. Check the flow, the sizes and their units.")
        above = (
            _("The outlet, with its pressure, is {gap} above the level that the supply can reach.", gap=gap)
            if self.line.outlet_head
            else _("The outlet is {gap} above the level that the supply can reach.", gap=gap)
        )
        if name != "flow":
            refusal = _("{label}: no value will do, even with next to no loss there.", label=label)
            return joined([refusal, above, _("Check the flow and the pressures.")])
        feeds = any(each.draw or each.emitter for each in self.line.sections)
        refusal = _("Nothing can flow beyond the draws and sprinklers.") if feeds else _("Nothing can flow.")
        return joined([refusal, above, _("Lower the outlet or its pressure, or add a pump.")])
