"""The working of a `pipeline` case: down the line, with the answer put back in."""

from headloss.cases.result import Step
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.solver import SolvedLine
from headloss.kinds.pipeline.telling.parts_working import PartsWriter
from headloss.language import _, joined
from headloss.physics.constants import GRAVITY, PSI
from headloss.physics.line import Section

# Past this, the table of sections stands for the rest.
_MOST_PIPES_WORKED = 30


def pipeline_working(solution: PipelineSolution) -> list[Step]:
    return _Writer(solution, solution.solved).write() if solution.solved else []


class _Writer(PartsWriter):
    def __init__(self, solution: PipelineSolution, solved: SolvedLine) -> None:
        super().__init__(solution.setting)
        self.solution, self.solved = solution, solved

    def write(self) -> list[Step]:
        sheet, solved, worked = self.sheet, self.solved, 0
        self._start()
        for index, section in enumerate(solved.line.sections):
            worked += len(solved.pipes[index]) or 1
            if worked > _MOST_PIPES_WORKED:
                sheet.remark(
                    _("From section {number} on", number=str(index + 1)),
                    note=_("Worked in the same way. The table of sections has each result."),
                )
                break
            self._section(index, section)
        sheet.let("H", solved.grades[-1], pipeline_fields.ELEVATION)
        sheet.let("z", solved.line.sections[-1].elevation, pipeline_fields.ELEVATION)
        sheet.let("p", solved.heads[-1], pipeline_fields.PRESSURE)
        sheet.step(
            _("Outlet pressure head"),
            "p",
            "{H} - {z}",
            note=_("This is the outlet's pressure, so the line balances."),
        )
        return sheet.steps

    def _start(self) -> None:
        sheet, line, unknown = self.sheet, self.solved.line, self.solution.case.unknown
        assert unknown
        sheet.let("?", self.solved.value, unknown.field)
        sheet.given(
            unknown.label,
            "?",
            note=_("Found by iteration. The steps below put it back, and follow the grade H down the line."),
        )
        self.method()
        sheet.let("z", line.inlet_elevation, pipeline_fields.ELEVATION)
        sheet.let("p", line.inlet_head, pipeline_fields.PRESSURE)
        sheet.let("H", self.solved.grades[0], pipeline_fields.ELEVATION)
        sheet.step(_("Grade at the inlet"), "H", "{z} + {p}")

    def _section(self, index: int, section: Section) -> None:
        sheet, solved, plan = self.sheet, self.solved, self.solved.plan.sections[index]
        sheet.let("Q", solved.flows[index], pipe_fields.FLOW)
        if plan.is_parallel or section.pump:
            shared = (
                _("The flow divides so that every open branch loses the same head.")
                if plan.is_parallel
                else ""
            )
            carried = _(
                "It carries {flow}.", flow=pipe_fields.FLOW.text(solved.flows[index], sheet.display, 5)
            )
            sheet.remark(plan.name, note=joined([carried, shared]))
        for planned, pipe, flow in solved.pipes[index]:
            self.pipe(planned, pipe, flow, solved.charted_size)
        if section.pump:
            self._suction(index)
            if plan.count > 1:
                sheet.let("q", solved.flows[index] / plan.count, pipe_fields.FLOW)
                note = _("Below, flows are those of all the pumps together.")
                sheet.step(_("Flow in each pump"), "q", f"{{Q}} / {plan.count}", note=note)
            self.pump(section.pump, solved.flows[index])
        sheet.let("H₁", solved.grades[index], pipeline_fields.ELEVATION)
        sheet.let("H", solved.grades[index + 1], pipeline_fields.ELEVATION)
        sheet.let("h", solved.splits[index][0] + section.held, pipe_fields.HEAD_LOSS)
        note = _("It is shut, and h is the head that it holds back.") if section.is_shut else ""
        sheet.step(_("Grade at its end"), "H", "{H₁} + {hp}" if section.pump else "{H₁} - {h}", note=note)
        if section.emitter and solved.heads[index + 1] > 0:
            pressure, note = plan.rating.get(pipeline_fields.RATED_PRESSURE.name), ""
            rated = pressure and pressure.value / (
                (sheet.display.density or 1) * GRAVITY if pressure.weighed else 1
            )
            if k := plan.rating.get(pipeline_fields.K_FACTOR.name):
                rated = (PSI if k.unit in pipeline_fields.K_FACTOR.dimension.us else 1e5) / (
                    (sheet.display.density or 1) * GRAVITY
                )
                note = _(
                    "K = {k_factor}, which is the flow qr at the pressure pr.",
                    k_factor=pipeline_fields.K_FACTOR.echo(k, sheet.display),
                )
            sheet.let("qr", section.emitter * (rated or 0) ** 0.5, pipe_fields.FLOW)
            sheet.let("pr", rated or 0, pipeline_fields.PRESSURE)
            sheet.let("z", section.elevation, pipeline_fields.ELEVATION)
            sheet.let("q", section.discharge(solved.grades[index + 1]) - section.draw, pipe_fields.FLOW)
            sheet.step(_("Sprinkler"), "q", "{qr} × (({H} - {z}) / {pr})^0.5", note=note)
        if section.draw:
            sheet.let("q", section.draw, pipe_fields.FLOW)
            sheet.given(_("Fixed draw"), "q")

    def _suction(self, index: int) -> None:
        sheet, available = self.sheet, self.solved.npsh_available(index, self.setting.liquid)
        if available is None:
            return
        weight = (self.setting.liquid.density or 0) * GRAVITY
        sheet.let("ps", self.solved.heads[index], pipeline_fields.ELEVATION)
        sheet.let("pa", self.solved.plan.atmosphere / weight, pipeline_fields.ELEVATION)
        sheet.let("pv", self.setting.liquid.vapour_pressure / weight, pipeline_fields.ELEVATION)
        sheet.let("NPSH", available, pipeline_fields.ELEVATION)
        note = _("As heads: the gauge pressure at the pump's inlet, the air's, and the vapour pressure.")
        sheet.step(_("NPSH available"), "NPSH", "{ps} + {pa} - {pv}", note=note)
