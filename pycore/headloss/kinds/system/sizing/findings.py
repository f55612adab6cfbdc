"""What a search has to say besides its answer: why there is none, and what the least cost gives up."""

from collections.abc import Iterator

from headloss.cases.inputs import unused_notice
from headloss.cases.result import Notice, Remedy
from headloss.catalog.materials import plain_material
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.piping.checks import ATMOSPHERIC, MINIMUM, VAPOUR
from headloss.kinds.piping.findings import failure_notices
from headloss.kinds.piping.notices import carrying_through
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.case import SystemCase, in_scenario
from headloss.kinds.system.reading.links import names_in
from headloss.kinds.system.sizing.bench import Solved
from headloss.kinds.system.sizing.problem import Found
from headloss.kinds.system.sizing.search import Search
from headloss.language import _, joined


def why_none_passes(search: Search) -> str:
    assert search.largest
    worst = max(search.largest.solved, key=lambda each: each.shortfall)
    if search.is_exhaustive:
        opening = _("No choice of sizes passes. Even the largest available pipes fail, as follows.")
    else:
        opening = _("The search found no sizes that pass. The largest available pipes fail, as follows.")
    failures = _failures(worst)
    if worst.load.is_check:
        failures = _("By Darcy-Weisbach — {failure}", failure=failures)
    return joined([opening, in_scenario(worst.load.name, failures)])


def _failures(solved: Solved) -> str:
    if solved.checks is None:
        return solved.problem
    checks = solved.checks
    notices = [*failure_notices(checks, names_in(checks.state.model)), *checks.link_notices]
    # A pressure under its minimum may be a vacuum as well, but that is the same fault.
    implied = (
        (VAPOUR.code, ATMOSPHERIC.code)
        if checks.failing(VAPOUR, ATMOSPHERIC) & checks.failing(MINIMUM)
        else ()
    )
    return joined(
        notice.message for notice in notices if notice.role == "failure" and notice.code not in implied
    )


def design_notices(search: Search, found: Found, typed: SystemCase, *, is_whole: bool) -> Iterator[Notice]:
    """`is_whole` says that this design did not come from splitting pipes."""
    if search.problem.measure == "wall":
        yield Notice(
            "least-material",
            _("There are no prices, so the sizes are chosen to use the least pipe material."),
        )
    elif search.problem.measure == "bore":
        message = _(
            "There are no prices, and some wall thicknesses are unknown. So the sizes are chosen for "
            "the smallest internal volume, as a measure of the material used."
        )
        yield Notice("least-material", message)
    fillings = list(_unset_fillings(search))
    yield from fillings
    # Between one source and its tank there is no loop to lose.
    if not fillings or len(search.layout.chords(search.layout.forest([]))) > 1:
        yield from _loop_notices(search, found)
    yield from _choice_notices(search, found, typed)
    yield from _unpriced_head(search, typed)
    if typed.terms.split and is_whole:
        reason = (
            _("A pipe can have two sizes only in a system with one source and no loops.")
            if not search.layout.is_tree
            else _("No design with two sizes per pipe was found, so each pipe has one size.")
        )
        yield unused_notice(system_fields.SPLIT, reason)


def _loop_notices(search: Search, found: Found) -> Iterator[Notice]:
    options, layout = search.problem.options, search.layout
    shrunk, opened = list[int](), list[int]()
    for arc in layout.in_loops():
        if all(at in options for at in arc.links):
            laid = [at for at in arc.links if options[at][found.design[at]].offer]
            usable = {at: [each for each in search.allowed[at] if options[at][each].offer] for at in laid}
            if not laid:
                opened += arc.links
            elif all(usable[at][1:] and found.design[at] <= usable[at][0] for at in laid):
                shrunk += laid
    names = names_in(layout.model).links
    remedy = _(
        "This saves money, but the loop then gives little backup when another pipe is closed. To "
        "keep the backup, add a scenario with that pipe closed, or enter the sizes yourself."
    )
    found_so = [
        _(
            "These pipes, in a loop or between sources, were given the smallest size: {names}.",
            names=names(shrunk),
        )
        if shrunk
        else "",
        _("These optional pipes are left out, which breaks a loop: {names}.", names=names(opened))
        if opened
        else "",
    ]
    if shrunk or opened:
        yield Notice("loop-weakened", joined([*found_so, remedy]))


def series_notices(typed: SystemCase) -> Iterator[Notice]:
    assert typed.model
    terms = typed.terms
    narrowed = [at for at, offers in terms.to_size.items() if len(offers) < len(terms.offers)]
    if narrowed:
        names = names_in(typed.model).links(narrowed)
        message = _(
            "These pipes have their own pipe series, so no other series was tried for them: {names}.",
            names=names,
        )
        places = tuple(f"{system_fields.LINKS.name}[{at}].{pipe_fields.SERIES.name}" for at in narrowed)
        yield Notice("held-to-series", message, (Remedy(_("Try all available pipes"), places),))


def _choice_notices(search: Search, found: Found, typed: SystemCase) -> Iterator[Notice]:
    """Where a row, or the price list, has made a choice that may not have been meant."""
    load = search.problem.loads[0]
    names = names_in(load.model).links
    yield from series_notices(typed)
    pipes = {
        at: pipe for at, option in found.design.items() if (pipe := load.options(at)[option].element.pipework)
    }
    unrated = [
        at
        for at, pipe in pipes.items()
        if not pipe.spec.rating and any(each.element.rating for each in load.options(at))
    ]
    if unrated:
        message = _(
            "Some available pipes have no pressure rating, and were chosen without a rating check "
            "for: {names}. Enter their ratings in the price list.",
            names=names(unrated),
        )
        yield Notice("no-rating", message, role="doubt")
    if mismatched := [at for at, pipe in pipes.items() if _is_of_another_material(pipe.spec)]:
        message = _(
            "These pipes take their C or roughness from an entered material that differs from the "
            "chosen pipe's material: {names}. Clear the entered material.",
            names=names(mismatched),
        )
        yield Notice("check-reading", message, role="doubt")


def _is_of_another_material(spec: PipeSpec) -> bool:
    typed = spec.coefficient.material
    if not (typed and spec.stock and spec.coefficient.source == "material"):
        return False
    return plain_material(typed.id) != plain_material(spec.stock.series.material)


def _unset_fillings(search: Search) -> Iterator[Notice]:
    """A tank passes every check however slowly it fills."""
    tanks = set()
    for state in search.largest.states.values() if search.largest else ():
        filling = carrying_through(state)
        if filling & search.problem.options.keys():
            tanks |= {at for at, inflow in enumerate(state.inflows) if inflow < 0}
    if tanks:
        message = _(
            "No required inflow is set for {names}, so the pipes that lead there may be too small to "
            "fill it. To size those pipes, replace the node's fixed pressure with a demand and a "
            "minimum pressure.",
            names=search.layout.model.names(sorted(tanks)),
        )
        yield Notice("filling-unset", message, role="doubt")


def _unpriced_head(search: Search, typed: SystemCase) -> Iterator[Notice]:
    for load in search.problem.loads:
        unknown = load.unknown
        if unknown is None or load.is_check or (load.worth_of_a_watt and unknown.is_pump_head):
            continue
        if unknown.is_pump_head and typed.terms.energy:
            unpriced = _(
                "This scenario has no energy cost, so its pump head does not affect the sizes. Check "
                "that head, or give this scenario a pump head in place of “?”."
            )
            message = in_scenario(load.name, unpriced)
        elif unknown.is_pump_head:
            message = _(
                "No cost is put on the pump's head, so the pipes are as small as the other limits "
                "allow. Enter the price of energy, or a pump head in place of “?”."
            )
        elif not load.model.nodes[unknown.at].feed:
            message = _(
                "No cost is put on the pressure at {id}, so the pipes are as small as the other "
                "limits allow. Give that node a flow test, or a pressure in place of “?”.",
                id=load.model.nodes[unknown.at].id,
            )
        else:
            continue
        yield Notice("head-unpriced", message, role="doubt")
        return
