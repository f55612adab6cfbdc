"""A case's problem. Each option is the pipe's own row read again with that size, as the final check will read it."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from functools import cache

from headloss.cases.inputs import Inputs
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.comparison import under_darcy
from headloss.kinds.piping.element import LinkElement
from headloss.kinds.piping.elements.pipe.fields import LENGTH
from headloss.kinds.piping.fields import CLOSED, LABEL, PROFILE
from headloss.kinds.piping.model import Link, Model
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.case import SystemCases
from headloss.kinds.system.reading.changes import changed
from headloss.kinds.system.reading.links import left_out, read_link
from headloss.kinds.system.reading.offers import Offer
from headloss.kinds.system.reading.scenarios import with_c_as_roughness
from headloss.kinds.system.reading.terms import Terms, energy_shares
from headloss.kinds.system.sizing.problem import Measure, Option, Problem, Work, loads_of, rate_of
from headloss.language import _

_NOT_OF_ITS_LAW = {
    field.name for field in (system_fields.FROM, system_fields.TO, LABEL, LENGTH, PROFILE, CLOSED)
}
_SAME_ALL_ALONG = {LABEL.name, CLOSED.name, pipe_fields.RATING.name, *pipe_fields.COEFFICIENTS}
_SAME_ALL_ALONG |= {field.name for field in pipe_fields.MATERIAL_FIELDS}
_Elements = Mapping[Offer, LinkElement]
"""A pipe in each size that it can have, but at the length of any row that is like its own."""


def read_problem(inputs: Inputs, cases: SystemCases) -> Work[Problem]:
    typed, scenarios = cases.typed, cases.scenarios or [cases.typed]
    terms, model = typed.terms, typed.model
    assert model
    _check_energy(inputs, cases)
    reader, measure = _Reader(inputs, model, terms), _measure(terms)
    changes = cases.link_changes or [{}]
    elements: list[dict[int, _Elements]] = [{} for _scenario in scenarios]
    options: dict[int, list[Option]] = {}
    for at, offers in terms.to_size.items():
        alike = [reader.elements(at, [])]
        for own, made in zip(elements, changes, strict=True):
            own[at] = reader.elements(at, made[at]) if at in made else alike[0]
            alike.append(own[at])
        usable = [offer for offer in offers if all(offer in each for each in alike)]
        if not usable:
            raise inputs.parts(system_fields.LINKS)[at].error(
                pipe_fields.DIAMETER.name,
                _(
                    "No available size suits this pipe's roughness and fittings. Add other sizes to "
                    "the available pipes."
                ),
            )
        length = model.pipework[at].length
        options[at] = [Option(None, 0.0)] if at in terms.optional else []
        options[at] += [Option(offer, length * rate_of(offer, measure)) for offer in usable]
        yield

    shares = energy_shares([each.fire is not None for each in scenarios])
    loads = []
    for scenario, own, share in zip(scenarios, elements, shares, strict=True):
        assert scenario.model
        worth = share * terms.energy.worth_of_a_watt if terms.energy else 0.0
        loads += loads_of(scenario, _links_of(scenario.model, options, own), worth)
        yield
    resized = {at for made in changes for at, parts in made.items() if any(map(_reshapes, parts))}
    divisible = terms.to_size.keys() - resized - model.laterals.keys() if terms.split else set()
    return Problem(options, loads, measure, frozenset(divisible))


def _check_energy(inputs: Inputs, cases: SystemCases) -> None:
    unknowns = [each.unknown for each in cases.scenarios or [cases.typed]]
    if cases.typed.terms.energy and not any(each and each.is_pump_head for each in unknowns):
        reason = _(
            "To weigh the cost of energy against the cost of pipes, enter “?” for one pump's head, "
            "in place of its head or curve. Any tank that the pump fills must then have a demand and "
            "a minimum pressure, and no fixed pressure."
        )
        raise inputs.error(system_fields.ENERGY.name, reason)


def _reshapes(changes: Inputs) -> bool:
    """Such a change could not be shared between the two parts of a split pipe."""
    return not changes.values.keys() <= _SAME_ALL_ALONG


def _measure(terms: Terms) -> Measure:
    if terms.has_prices:
        return "price"
    offers = {offer for each in terms.to_size.values() for offer in each}
    return "wall" if all(offer.wall_area for offer in offers) else "bore"


def _links_of(
    model: Model, options: Mapping[int, Sequence[Option]], elements: Mapping[int, _Elements]
) -> Callable[[int], Sequence[Link]]:
    def link_with(at: int, offer: Offer | None) -> Link:
        link = model.links[at]
        if offer is None:
            return left_out(link)
        return link._replace(element=elements[at][offer].with_value(LENGTH, model.pipework[at].length))

    return cache(lambda at: [link_with(at, option.offer) for option in options[at]])


class _Reader:
    """Rows that differ only in their ends and lengths are read once."""

    def __init__(self, inputs: Inputs, model: Model, terms: Terms) -> None:
        self._inputs, self._setting, self._terms = inputs, model.setting, terms
        self._numbers = {node.id: at for at, node in enumerate(model.nodes)}
        self._known: dict[Hashable, _Elements] = {}

    def elements(self, at: int, changes: Sequence[Inputs]) -> _Elements:
        row, offers = self._inputs.parts(system_fields.LINKS)[at], self._terms.to_size[at]
        key = offers[0], *map(_likeness, (row, *changes))
        if key not in self._known:
            self._known[key] = self._in_each_size(row, offers, changes)
        return self._known[key]

    def _in_each_size(self, row: Inputs, offers: Sequence[Offer], changes: Sequence[Inputs]) -> _Elements:
        """A size that the row cannot have is not tried, as when NFPA 13's chart lacks one of its fittings."""
        found = {}
        for offer in offers:
            with suppress(InputError):
                sized = offer.put_in(row)
                for each in changes:
                    sized = changed(sized, with_c_as_roughness(each, self._setting, offer.bore))
                element = read_link(sized, self._inputs, self._setting, self._numbers).element
                if self._setting.is_hazen_williams:
                    # It refuses a typed roughness that is too much for this bore.
                    under_darcy(element)
                found[offer] = element
        return found


def _likeness(row: Inputs) -> str:
    return repr([(name, row.typed.get(name)) for name in row.values if name not in _NOT_OF_ITS_LAW])
