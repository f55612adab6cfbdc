"""Solving a `size` case. Each size of the series is tried as a `pipe` case."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Notice, Remedy
from headloss.catalog.pipes.series import Series, Size
from headloss.catalog.stock import Stock
from headloss.errors import InputError, NoSolutionError, listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.case import PipeCase, read_givens, waiting_for_friction
from headloss.kinds.pipe.reading.ends import PRESSURE_NAMES, diagnose_ends
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.friction import solve_friction
from headloss.kinds.pipe.solving.solution import PipeSolution, solve_pipe
from headloss.kinds.pipe.telling.notices import pipe_notices
from headloss.kinds.size.fields import MAX_VELOCITY
from headloss.kinds.size.result import Candidate, Limit, SizeComparison, SizeResult
from headloss.language import _, joined, ngettext
from headloss.physics.conduit import round_diameter, round_pipe

_LOSSES = (pipe_fields.HEAD_LOSS.name, pipe_fields.SLOPE.name)
_ROUNDING = 1 + 1e-12
# What an average bore adds to the loss of 3/4 in PEX.
_THIN_MARGIN = 0.07


@dataclass(frozen=True, slots=True)
class Limits:
    slope: float | None
    head_loss: float | None
    velocity: float | None

    def loss_used(self, slope: float, head_loss: float | None) -> float:
        """As a share of what is allowed."""
        if self.slope:
            return slope / self.slope
        return head_loss / self.head_loss if self.head_loss and head_loss else 0

    def allow(self, velocity: float, slope: float, head_loss: float | None) -> bool:
        return (
            max(self.loss_used(slope, head_loss), velocity / self.velocity if self.velocity else 0)
            <= _ROUNDING
        )


@dataclass(frozen=True, slots=True)
class Trial:
    size: Size
    pipe: PipeSolution
    candidate: Candidate


@dataclass(frozen=True, slots=True)
class SizeSolution:
    case: PipeCase
    limits: Limits
    diagnosis: Diagnosis
    by_loss: PipeSolution | None = None
    """The pipe whose bore uses all the loss allowed."""
    trials: list[Trial] = field(default_factory=list)
    skipped: list[tuple[Size, InputError]] = field(default_factory=list)

    @property
    def setting(self) -> Setting:
        return self.case.pipe.setting

    @property
    def series(self) -> Series | None:
        return self.case.pipe.series

    @property
    def selected(self) -> Trial | None:
        return next((trial for trial in self.trials if trial.candidate.passes), None)

    @property
    def darcy_selected(self) -> Trial | None:
        return next((trial for trial in self.trials if trial.candidate.darcy_passes), None)

    @property
    def bores(self) -> dict[Limit, float]:
        """The bore that each limit requires."""
        found: dict[Limit, float] = {}
        if self.by_loss and self.by_loss.motion:
            found["loss"] = self.by_loss.motion.conduit.diameter
        if self.limits.velocity and self.case.flow and self.diagnosis.status in ("ok", "partial"):
            found["velocity"] = round_diameter(self.case.flow / self.limits.velocity)
        return found

    def result(self) -> SizeResult:
        bores, selected, flow = self.bores, self.selected, self.case.flow
        governing = max(bores, key=lambda limit: bores[limit], default=None)
        ends = selected.pipe.case.ends if selected else None
        inlet, outlet = ends.heads(selected.candidate.head_loss) if ends and selected else (None, None)
        return SizeResult(
            status=self.diagnosis.status,
            message=self.diagnosis.message,
            warnings=list(self._notices()),
            series=self.series.id if self.series else None,
            flow=flow,
            required_diameter=bores[governing] if governing else None,
            governed_by=governing,
            selected=selected.candidate if selected else None,
            spare_capacity=selected.candidate.capacity / flow - 1 if selected and flow else None,
            inlet_pressure=self.setting.pressure(inlet),
            outlet_pressure=self.setting.pressure(outlet),
            candidates=[trial.candidate for trial in self.trials],
            comparison=self._comparison(),
        )

    def _comparison(self) -> SizeComparison | None:
        selected, darcy = self.selected, self.darcy_selected
        if not (selected and (check := selected.pipe.check)):
            return None
        low, high = check.band(selected.candidate.velocity)
        return SizeComparison(
            darcy_selected=darcy.candidate if darcy else None,
            error=check.pipe.error(selected.candidate.velocity),
            error_low=low,
            error_high=high,
            roughness=check.pipe.roughness,
            roughness_source=check.source,
        )

    def _notices(self) -> Iterator[Notice]:
        selected, series, display = self.selected, self.series, self.setting.display
        if selected and series:
            yield from self._choice_notices(selected, series)
            yield from pipe_notices(selected.pipe)
        else:
            yield from self.case.notices
        if not series or not self.bores:
            return
        required, bore = (
            max(self.bores.values()),
            selected.size.bore if selected else pipe_fields.DIAMETER.maximum,
        )
        if not selected:
            yield Notice(
                "no-size",
                _(
                    "No size of {series} meets the limits: a bore of {bore} is needed, and the "
                    "largest size is {size}. Choose another pipe series, or relax the limits.",
                    series=series.name,
                    bore=pipe_fields.DIAMETER.text(required, display),
                    size=series.sizes[-1].label,
                ),
            )
        if series.complete_to and bore > series.size(series.complete_to).bore:
            yield Notice(
                "sizes-missing",
                joined([series.note, _("Ask the maker for the next size above the bore required.")]),
            )
        if missed := [(size, error) for size, error in self.skipped if required * 0.9 <= size.bore < bore]:
            labels = listed([size.label for size, _error in missed], "and")
            untried = ngettext(
                "{sizes} could not be tried.", "{sizes} could not be tried.", len(missed), sizes=labels
            )
            yield Notice("sizes-missing", joined([untried, missed[0][1].reason]))

    def _choice_notices(self, selected: Trial, series: Series) -> Iterator[Notice]:
        display, darcy = self.setting.display, self.darcy_selected
        if selected.pipe.check and darcy is not selected:
            if darcy and darcy.size.bore < selected.size.bore:
                advice = _(
                    "Darcy-Weisbach would allow {size}. Confirm the roughness before going smaller.",
                    size=darcy.size.label,
                )
            else:
                larger = (
                    _("Use {size}, or confirm the roughness.", size=darcy.size.label)
                    if darcy
                    else _("Use a pipe series with larger sizes, or confirm the roughness.")
                )
                advice = joined(
                    [
                        _("By Darcy-Weisbach, {size} exceeds the allowable loss.", size=selected.size.label),
                        larger,
                    ]
                )
            yield Notice("darcy-differs", advice)
        if (average := series.average_bore(selected.size)) < selected.size.bore:
            case = selected.pipe.case
            narrower = case._replace(pipe=case.pipe._replace(conduit=round_pipe(average)))
            motion, friction = solve_friction(narrower, self.setting.law, case.pipe.coefficient_in())
            used = self.limits.loss_used(selected.candidate.slope, selected.candidate.head_loss)
            if used * (1 + _THIN_MARGIN) > 1 or not self.limits.allow(
                motion.velocity, friction.slope, friction.head_loss
            ):
                more = display.percent(max(_THIN_MARGIN, friction.slope / selected.candidate.slope - 1))
                yield Notice(
                    "thin-margin",
                    _(
                        "The margin is small. This bore assumes the minimum wall thickness; makers' "
                        "average bores are smaller, and can raise the loss by up to about {percent}. "
                        "Check the maker's bore, or go up a size.",
                        percent=more,
                    ),
                )


def read_size(inputs: Inputs) -> tuple[PipeCase, Limits]:
    case = read_givens(inputs, seeks_size=True)
    limits, notices = Limits(case.slope, case.head_loss, inputs.value(MAX_VELOCITY)), list(case.notices)
    diagnosis = diagnose_ends(inputs, case.pipe.setting, case.ends) or _diagnose(case, limits)
    if diagnosis.status == "partial" and not (limits.slope or limits.head_loss):
        notices += waiting_for_friction(inputs, (pipe_fields.FLOW, pipe_fields.SAFETY_FACTOR, MAX_VELOCITY))
    elif diagnosis.status == "partial" and case.ends and case.ends.loss is None:
        notices += inputs.unused(dict.fromkeys(PRESSURE_NAMES, _("It needs a pipe series.")))
    return case._replace(diagnosis=diagnosis, notices=tuple(notices)), limits


def solve_size(case: PipeCase, limits: Limits) -> SizeSolution:
    solution, series = SizeSolution(case, limits, case.diagnosis), case.pipe.series
    if case.diagnosis.status not in ("ok", "partial"):
        return solution
    case, trials, skipped = case._replace(diagnosis=Diagnosis("ok")), [], []
    for stock in [Stock(series, size, size.label) for size in series.sizes] if series else ():
        try:
            trials.append(_try(case, stock, limits))
        except InputError as error:
            skipped.append((stock.size, error))
    if skipped and not trials:
        raise skipped[-1][1]
    solution = replace(solution, trials=trials, skipped=skipped)
    if not (limits.slope or limits.head_loss):
        return solution
    by_loss = solve_pipe(case, checked=False)
    # NFPA 13's lengths are those of the size chosen, not of the bore that would just do.
    if solution.selected and (fittings := solution.selected.pipe.case.pipe.fittings) and fittings.charted:
        in_size = solve_pipe(case._replace(pipe=case.pipe._replace(fittings=fittings)), checked=False)
        by_loss = in_size if in_size.motion else by_loss
    if by_loss.motion is None:
        return replace(solution, diagnosis=by_loss.diagnosis, trials=[])
    return replace(solution, by_loss=by_loss)


def _diagnose(case: PipeCase, limits: Limits) -> Diagnosis:
    setting, series = case.pipe.setting, case.pipe.series
    if limits.head_loss == 0:
        return Diagnosis(
            "no-solution",
            _("The inlet and outlet pressures leave no head for friction. Raise the inlet pressure."),
        )
    if limits.slope and limits.head_loss:
        ways = (
            Remedy(_("Use the allowable loss"), (pipe_fields.SLOPE.name,)),
            Remedy(
                _("Use the allowable friction slope"),
                (pipe_fields.HEAD_LOSS.name, pipe_fields.OUTLET_PRESSURE.name),
            ),
        )
        return Diagnosis(
            "too-much",
            _("Both an allowable loss and an allowable friction slope are given. Clear one of them."),
            ways,
        )
    coefficient = (
        _("the roughness")
        if setting.coefficient_field is pipe_fields.ROUGHNESS
        else setting.coefficient_field.label
    )
    needs = {
        _("the flow"): case.flow is None,
        coefficient: case.pipe.coefficient.value is None,
        _("a limit on loss or velocity"): not (limits.slope or limits.head_loss or limits.velocity),
        _("the length to which the allowable loss applies"): bool(limits.head_loss)
        and case.pipe.length is None,
    }
    if missing := [name for name, is_missing in needs.items() if is_missing]:
        is_empty = missing == list(needs)[:3] and not series and not case.pipe.length
        return Diagnosis(
            "empty" if is_empty else "need-more", _("Still needed: {inputs}.", inputs=listed(missing, "and"))
        )
    return (
        Diagnosis("ok", _("Sized."))
        if series
        else Diagnosis("partial", _("For a standard size, choose a pipe series."))
    )


def _try(case: PipeCase, stock: Stock, limits: Limits) -> Trial:
    ends, size = case.ends, stock.size
    given = {name: each for name, each in case.pipe.given.items() if name not in _LOSSES}
    # With both pressures, the outlet's is the least allowed.
    ends = replace(ends, outlet=None) if ends and ends.inlet is not None else ends
    spec = case.pipe.in_size(stock)._replace(given=given)
    pipe = solve_pipe(case._replace(pipe=spec, slope=None, head_loss=None, ends=ends))
    motion, friction = pipe.motion, pipe.friction
    assert motion
    assert friction
    capacities = [limits.velocity * motion.conduit.area] if limits.velocity else []
    if limits.slope or limits.head_loss:
        at_limit = case._replace(pipe=spec, flow=None)
        try:
            capacities.append(solve_friction(at_limit, pipe.setting.law, friction.coefficient)[0].flow)
        except NoSolutionError:
            capacities.append(0.0)
    candidate = Candidate(
        nominal=size.nominal,
        diameter=size.bore,
        velocity=motion.velocity,
        slope=friction.slope,
        head_loss=friction.head_loss,
        capacity=min(capacities),
        passes=limits.allow(motion.velocity, friction.slope, friction.head_loss),
    )
    if pipe.check:
        slope = pipe.check.pipe.slopes(motion.velocity)[1]
        loss = friction.total_at(motion, slope)
        passes = limits.allow(motion.velocity, slope, loss)
        candidate = replace(candidate, darcy_slope=slope, darcy_head_loss=loss, darcy_passes=passes)
    return Trial(size, pipe, candidate)
