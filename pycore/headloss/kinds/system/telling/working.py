"""The working of a `system` case: each link and sprinkler with the answer put back in, and what is left over."""

from math import sqrt

from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.solving.friction import Friction
from headloss.kinds.pipe.telling.fittings_working import write_fittings
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan
from headloss.kinds.pipeline.solving.check import motion_in
from headloss.kinds.pipeline.telling.parts_working import PartsWriter
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.language import _
from headloss.physics.hydrant import EXPONENT
from headloss.physics.line import Pipe
from headloss.physics.system import Node
from headloss.quantities.dimensions import FLOW, LENGTH
from headloss.quantities.display import Display


def system_working(solution: SystemSolution) -> list[Step]:
    case, solved = solution.case, solution.solved
    if not solved:
        return []
    writer, balance = PartsWriter(case.setting), solved.balance
    sheet = writer.sheet
    sheet.remark(
        _("Global gradient method"),
        note=_("All flows and heads are found together. The steps put them back."),
    )
    sheet.let("ΔQ", round(balance.flow_residual, 10), pipe_fields.FLOW)
    sheet.given(_("Flow residual"), "ΔQ", note=_("The most by which flows in and out of a node differ."))
    sheet.let("ΔH", round(balance.head_residual, 7), pipeline_fields.ELEVATION)
    sheet.given(
        _("Head residual"), "ΔH", note=_("The most by which a link's loss and the fall in grade differ.")
    )
    writer.method()
    for each, link, flow in zip(case.links, solved.links, balance.flows, strict=True):
        if each.pipe:
            writer.pipe(each.pipe, each.pipe.pipe, abs(flow))
            continue
        sheet.remark(each.name, note=f"Q = {pipe_fields.FLOW.text(abs(flow), sheet.display, 5)}.")
        sheet.let("Q", abs(flow), pipe_fields.FLOW)
        if each.device and flow:
            _device(sheet, each.device, abs(flow))
        elif flow and not isinstance(link.part, Pipe):
            writer.pump(link.part, flow)
    for at, node in enumerate(case.nodes):
        head = solved.head(at) or 0
        if node.emitter and head > 0:
            factor, units = k_factor(node, sheet.display)
            sheet.let("K", factor)
            sheet.let("p", head, pipeline_fields.PRESSURE)
            sheet.let("q", node.spray(balance.grades[at]), pipe_fields.FLOW)
            sheet.step(
                _("Sprinkler {id}", id=node.id), "q", "{K} × {p}^0.5", dict(zip("qp", units, strict=True))
            )
        if (supply := node.supply) and balance.inflows[at] >= 0:
            flow = balance.inflows[at]
            for symbol, value in (
                ("ps", supply.static),
                ("pr", supply.residual),
                ("p", supply.pressure_at(flow)),
            ):
                sheet.let(symbol, value, pipeline_fields.PRESSURE)
            sheet.let("Q", flow, pipe_fields.FLOW)
            sheet.let("Qt", supply.test_flow, pipe_fields.FLOW)
            shown = dict.fromkeys(("ps", "pr", "p"), pipeline_fields.PRESSURE.unit(sheet.display))
            shown |= dict.fromkeys(("Q", "Qt"), pipe_fields.FLOW.unit(sheet.display))
            formula = f"{{ps}} - ({{ps}} - {{pr}}) × ({{Q}} / {{Qt}})^(1 / {EXPONENT})"
            sheet.step(_("Supply at {id}", id=node.id), "p", formula, shown)
    return sheet.steps


def k_factor(node: Node, display: Display) -> tuple[float, tuple[str, str]]:
    """With the flow and the pressure that it is in: those of the K-factors typed, or else those shown."""
    flow, pressure = pipe_fields.FLOW.unit(display), pipeline_fields.PRESSURE.unit(display)
    if display.density and pipeline_fields.K_FACTOR.name in display.chosen:
        flow, _root, pressure = pipeline_fields.K_FACTOR.unit(display).partition("/√")
    per_head = display.convert(1, pressure, pipeline_fields.PRESSURE.dimension)
    return display.convert(node.emitter, flow, pipe_fields.FLOW.dimension) / sqrt(per_head), (flow, pressure)


def _device(sheet: Worksheet, device: PipePlan, flow: float) -> None:
    motion, minor = motion_in(device.pipe, flow), device.pipe.run.fittings
    if device.spec.conduit and device.spec.fittings:
        sheet.let("V", motion.velocity, pipe_fields.VELOCITY)
        write_fittings(sheet, device.spec.fittings, motion, Friction(0, 0, 0, None, minor))
        return
    per_length, per_flow = (sheet.display.convert(1, sheet.coherent(each), each) for each in (LENGTH, FLOW))
    sheet.let("r", minor.resistance * per_length / per_flow**2)
    sheet.let("hd", minor.fixed, pipe_fields.HEAD_LOSS)
    sheet.let("h", device.pipe.loss(flow), pipe_fields.HEAD_LOSS)
    sheet.step(_("Head loss"), "h", "{r} × {Q}^2" + " + {hd}" * bool(minor.fixed))
