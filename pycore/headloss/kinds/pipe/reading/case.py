"""What a `pipe` or `size` case asks of its pipe, in SI."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from headloss.cases.case import COMMON_FIELDS, Given
from headloss.cases.fields import Field
from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Notice
from headloss.errors import InputError, listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.coefficient import Coefficient
from headloss.kinds.pipe.reading.ends import Ends, read_ends
from headloss.kinds.pipe.reading.pipe import PipeSpec, read_pipe
from headloss.kinds.pipe.reading.setting import read_setting
from headloss.language import _
from headloss.physics.conduit import round_pipe


class PipeCase(NamedTuple):
    pipe: PipeSpec
    flow: float | None
    velocity: float | None
    slope: float | None
    head_loss: float | None
    ends: Ends | None
    notices: tuple[Notice, ...]
    diagnosis: Diagnosis = Diagnosis("ok")

    def with_numbers(self, numbers: Mapping[str, float], given: Given) -> "PipeCase":
        """The same fields with other values, by name and in SI. A table's rows are read so."""
        pipe, coefficient, get = self.pipe, self.pipe.coefficient, numbers.get
        bore, flow, factor = get("diameter"), get("flow"), given.get("safety_factor")
        pipe = PipeSpec(
            round_pipe(bore) if bore and pipe.conduit else pipe.conduit,
            Coefficient(
                coefficient[0],
                get(pipe.setting.method.coefficient, coefficient.value),
                get("c", coefficient.c),
                get("roughness", coefficient.roughness),
                *coefficient[4:],
            ),
            get("length"),
            given,
            *pipe[4:],
        )
        flow = self.flow if flow is None else flow * factor.value if factor else flow
        return PipeCase(
            pipe,
            flow,
            get("velocity", self.velocity),
            get("slope"),
            get("head_loss", self.head_loss),
            *self[5:],
        )


def read_givens(inputs: Inputs, *, seeks_coefficient: bool = False, seeks_size: bool = False) -> PipeCase:
    setting = read_setting(inputs, [] if seeks_coefficient else [inputs])
    density, pipe = (
        setting.liquid.density,
        read_pipe(inputs, inputs, setting, seeks_coefficient=seeks_coefficient, seeks_size=seeks_size),
    )
    flow, ends = inputs.value(pipe_fields.FLOW, density), read_ends(inputs, density)
    loss = (
        max(0.0, ends.loss)
        if ends and ends.loss is not None
        else inputs.value(pipe_fields.HEAD_LOSS, density)
    )
    if pipe.length == 0 and loss is not None:
        raise InputError(
            pipe_fields.LENGTH.name,
            _("A head loss needs a length above zero. Type a length, or clear the head loss."),
        )
    unused = (
        {} if flow is not None else {pipe_fields.SAFETY_FACTOR.name: _("It multiplies only a typed flow.")}
    )
    if ends is None:
        unused[pipe_fields.RISE.name] = _("It is used only when the inlet or outlet pressure is given.")
    if ends is None and pipe_fields.RATING.name in inputs and pipe.wave is None:
        unused[pipe_fields.RATING.name] = _("It is used only when the inlet or outlet pressure is given.")
    if inputs.parts(pipe_fields.FITTINGS) and pipe.length is None and loss is None:
        unused[pipe_fields.FITTINGS.name] = _(
            "The loss in fittings is counted only when the pipe has a length."
        )
    return PipeCase(
        pipe,
        None if flow is None else flow * (inputs.value(pipe_fields.SAFETY_FACTOR) or 1),
        inputs.value(pipe_fields.VELOCITY),
        inputs.value(pipe_fields.SLOPE, density),
        loss,
        ends,
        (*inputs.notices(), *pipe.notices, *inputs.unused(unused), *setting.unused),
    )


def waiting_for_friction(inputs: Inputs, used: Sequence[Field]) -> Iterator[Notice]:
    """For an answer that comes from continuity alone."""
    if labels := [
        field.label for name in inputs.values if (field := inputs.fields[name]) not in (*used, *COMMON_FIELDS)
    ]:
        yield Notice(
            "unused-input",
            _(
                "Not used until there are enough inputs to solve for friction: {names}.",
                names=listed(labels, "and"),
            ),
        )
