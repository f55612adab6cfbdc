"""The working of a `size` case: the bore that each limit requires, then the size chosen."""

from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.rating import rating_notices, rating_working
from headloss.kinds.pipe.telling.working import pipe_working
from headloss.kinds.size.fields import MAX_VELOCITY
from headloss.kinds.size.solution import SizeSolution
from headloss.language import _


def size_working(solution: SizeSolution) -> list[Step]:
    display, selected = solution.setting.display, solution.selected
    steps = []
    if solution.by_loss:
        steps += [Step(_("Bore required by the loss limit")), *pipe_working(solution.by_loss)]
    if bore := solution.bores.get("velocity"):
        sheet = Worksheet(display, display.system)
        sheet.let("Q", solution.case.flow or 0, pipe_fields.FLOW)
        sheet.let("Vmax", solution.limits.velocity or 0, MAX_VELOCITY)
        sheet.let("D", bore, pipe_fields.DIAMETER)
        sheet.remark(_("Bore required by the velocity limit"))
        sheet.step(_("Diameter"), "D", "(4 × {Q} / (π × {Vmax}))^0.5")
        steps += sheet.steps
    if selected:
        steps.append(
            Step(
                _("The size chosen"),
                note=_("The smallest size in the pipe series that stays within the limits."),
            )
        )
        steps += [step for step in pipe_working(selected.pipe) if step not in steps or step.numbers]
        if any(rating_notices(selected.pipe)):
            steps += rating_working(selected.pipe)
    return steps
