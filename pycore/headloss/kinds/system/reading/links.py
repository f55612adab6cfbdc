"""A link: a pipe, a pump, or fittings alone."""

from dataclasses import dataclass, replace

from headloss.cases.fields import Text
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.errors import first_few, printable
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES, read_pipe
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import (
    IncompleteError,
    PipePlan,
    SectionPlan,
    labelled,
    plan_pipe,
    read_pump,
)
from headloss.kinds.system import fields as system_fields
from headloss.language import _, ngettext
from headloss.physics.conduit import round_pipe
from headloss.physics.line import Pipe
from headloss.physics.methods import GIVEN_FACTOR
from headloss.physics.minor_losses import MinorLosses, Run
from headloss.physics.system import Link

# A rated loss is the same in any bore.
_ANY_BORE = round_pipe(0.1)


@dataclass(frozen=True, slots=True)
class LinkPlan:
    link: Link
    ends: str
    """As a table calls it: `A–B`."""
    name: str
    label: str
    pipe: PipePlan | None = None
    device: PipePlan | None = None
    """Fittings with no wall, and perhaps no bore."""
    pump: SectionPlan | None = None

    def velocity(self, flow: float) -> float | None:
        planned = self.pipe or self.device
        return abs(flow) / planned.spec.conduit.area if planned and planned.spec.conduit else None


def name_in(part: Inputs, field: Text) -> str:
    return " ".join(part.text(field).split())


def links_named(*ends: str) -> str:
    names = first_few(list(map(printable, ends)), 3)
    return ngettext("Link {ends}", "Links {ends}", len(ends), ends=names)


def read_link(part: Inputs, case: Inputs, setting: Setting, numbers: dict[str, int]) -> LinkPlan:
    start, end = name_in(part, system_fields.FROM), name_in(part, system_fields.TO)
    if start == end:
        raise part.error(
            system_fields.TO.name, _("A link joins two different nodes. Change one of its ends.")
        )
    ends, label, closed = (
        f"{start}–{end}",
        part.text(pipeline_fields.LABEL),
        part.flag(pipeline_fields.CLOSED),
    )
    name, joins = labelled(links_named(ends), part), (numbers[start], numbers[end])
    if pipeline_fields.PUMP.name in part:
        for field in system_fields.PIPE_FIELDS:
            if field is not pipeline_fields.CLOSED and part.values.get(field.name):
                raise part.error(
                    field.name, _("A link is one pipe or one pump. Move this to a link of its own.")
                )
        pump, curve = read_pump(part, name, setting.liquid.density)
        return LinkPlan(Link(*joins, curve, True, closed), ends, name, label, pump=pump)
    is_bare = pipe_fields.LENGTH.name not in part and bool(part.parts(pipe_fields.FITTINGS))
    device = _read_device(part, case, name, setting) if is_bare else None
    planned = device or plan_pipe(part, case, name, setting, 0.0 if is_bare else None)
    if is_bare and not device:
        notice = Notice("no-length", _("It has no length, so only its fittings are counted."))
        planned = replace(planned, spec=planned.spec._replace(notices=(*planned.spec.notices, notice)))
    link = Link(*joins, planned.pipe, part.flag(system_fields.ONE_WAY), closed)
    return LinkPlan(link, ends, name, label, None if device else planned, device)


def _read_device(part: Inputs, case: Inputs, name: str, setting: Setting) -> PipePlan | None:
    """None if it has a wall, or its fittings need one."""
    spec = read_pipe(part, case, setting)
    if spec.wall.value is not None or spec.wall.c or not spec.fittings or spec.fittings.charted:
        return None
    minor = spec.fittings.in_size(None)
    if minor.length or minor.diameters or minor.share:
        return None
    needs_bore = minor != MinorLosses(fixed=minor.fixed, resistance=minor.resistance)
    if not spec.conduit and (needs_bore or any(size in part for size in SIZE_NAMES)):
        raise IncompleteError(_("{part}: give one inside diameter.", part=name))
    law = setting.by(GIVEN_FACTOR).law
    return PipePlan(spec, name, Pipe(law, spec.conduit or _ANY_BORE, 0.0, Run(0.0, minor)), None)
