"""A sheet's tables of links. Each link is written in the direction of its flow, so that its row adds up."""

from collections.abc import Callable
from dataclasses import replace

from headloss.cases.table import Table
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.shorthand import legend_of, shorthand_of
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.along import lowest
from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.element import Cells, Columns
from headloss.kinds.piping.elements import LINK_ELEMENTS
from headloss.kinds.piping.fields import DISTANCE, PRESSURE
from headloss.kinds.piping.findings import faults
from headloss.kinds.piping.model import Link
from headloss.kinds.piping.size_names import size_of
from headloss.kinds.piping.state import State
from headloss.kinds.system.telling.tables import how_a_row_adds_up, remark_on, with_slope_like_pressure
from headloss.language import _, joined, ngettext
from headloss.quantities.parsing import Tube
from headloss.sheet.columns import Entry, failing_at, table_of
from headloss.sheet.order import Listing, ends_with_flow
from headloss.spreadsheets.sheet import column_letters

Naming = Callable[[int], str]
"""What a table calls a link, by its index."""
_SIGNED = ("friction", "other")
"""The losses that an element counts from a link's start to its end."""


def links_table(checks: Checks, listing: Listing, name: Naming, noun: str) -> Table:
    state = checks.state
    model, setting, reasons = state.model, state.model.setting, faults(checks).links
    failing = {"velocity": checks.failing(rules.VELOCITY), "slope": checks.failing(rules.SLOPE)}
    links = [model.links[at] for at in listing.links]
    letters, entries = _series_letters(links), []
    for number, route in enumerate(listing.routes, 1):
        for at in route:
            link = model.links[at]
            words = {
                "route": str(number) if listing.routes[1:] and at == route[0] else "",
                "name": name(at),
                "pipe": joined([_described(link, letters), remark_on(link, state.links[at])]),
                "shorthand": shorthand_of(link.element.fittings),
            }
            governs = model.place_along(at) == listing.governing
            entries.append(Entry(words, _numbers(state, at), failing_at(at, failing), at in reasons, governs))

    # Losses show as the pressures do.
    has_pressures = any(grade is not None for grade in state.grades)
    loss = PRESSURE if has_pressures else pipe_fields.HEAD_LOSS
    columns: Columns = {
        "flow": (_("Flow"), pipe_fields.FLOW),
        "velocity": (_("Velocity"), pipe_fields.VELOCITY),
    }
    of_elements: Columns = {}
    for kind in LINK_ELEMENTS:
        of_elements |= kind.columns(setting, loss)
    of_pipe = ("bore", setting.coefficient_field.name, pipe_fields.FRICTION_FACTOR.name, "length", "fittings")
    columns |= {key: of_elements[key] for key in of_pipe}
    # Translators: the length of pipe that loses as much as a link's fittings do. Keep it short.
    columns["fittings"] = _("Equiv. length"), pipe_fields.LENGTH
    columns |= {"slope": of_elements["slope"], "start": (_("Start pressure"), PRESSURE)}
    columns |= {"friction": of_elements["friction"]}
    columns |= {key: each for key, each in of_elements.items() if key not in columns}
    columns |= {"rise": (_("Elevation gain"), loss), "end": (_("End pressure"), PRESSURE)}

    # Translators: a run of links that a reviewer checks one after another.
    headings = {"route": _("Route"), "name": noun, "pipe": _("Pipe"), "shorthand": _("Fittings")}
    display = with_slope_like_pressure(setting.display) if has_pressures else setting.display
    table = table_of("links", _("Links"), "", headings, columns, entries, display)
    flows = [state.flows[at] for at in listing.links]
    return replace(table, caption=_how_to_read(table, links, flows, letters))


def _series_letters(links: list[Link]) -> dict[str, str]:
    """A series' name would take a second line in every row, so the rows have a letter. A lone series needs none."""
    pipes = (link.element.pipework for link in links)
    stocks = [pipe.spec.stock for pipe in pipes if pipe and pipe.spec.stock]
    names = list(dict.fromkeys(stock.series.name for stock in stocks))
    return {name: f"({column_letters(at).lower()})" if names[1:] else "" for at, name in enumerate(names)}


def _described(link: Link, letters: dict[str, str]) -> str:
    """A pipe that has only a bore needs no name."""
    element = link.element
    if pipe := element.pipework:
        parts = []
        if stock := pipe.spec.stock:
            parts.append(joined([stock.size.label, letters[stock.series.name]]))
        elif isinstance(pipe.spec.given.get(pipe_fields.DIAMETER.name), Tube):
            parts.append(size_of(pipe.spec) or "")
        if element.outlets:
            parts.append(ngettext("{count} outlet", "{count} outlets", element.outlets.number))
        return joined(parts, ", ")
    return next((item.name for item in element.items()), "") if element.group else ""


def _numbers(state: State, at: int) -> Cells:
    element, flow = state.model.links[at].element, state.flows[at]
    upstream, downstream = ends_with_flow(state, at)
    start, end = (state.model.nodes[node].elevation for node in (upstream, downstream))
    cells = element.cells(state.links[at])
    if flow < 0:
        cells |= {key: -value for key in _SIGNED if (value := cells.get(key))}
    return {
        **cells,
        "flow": abs(flow),
        "velocity": element.velocity(flow),
        "rise": None if start is None or end is None else end - start,
        "start": state.heads[upstream],
        "end": state.heads[downstream],
    }


def _how_to_read(table: Table, links: list[Link], flows: list[float], letters: dict[str, str]) -> str:
    sentences = []
    if "end" in table.keys:
        sentences.append(how_a_row_adds_up(has_pump="pump" in table.keys))
        if not all(flows):
            sentences.append(
                _("This equation may not balance for a link with no flow, such as a closed valve.")
            )
    if "fittings" in table.keys:
        sentences.append(_("Friction loss = friction slope × (length + the fittings' equivalent length)."))
    if any(link.element.outlets for link in links):
        sentences.append(
            _(
                "For a pipe with outlets, the flow and friction slope shown are at the end where the "
                "water enters."
            )
        )
    if series := joined((joined([letter, name]) for name, letter in letters.items()), "; "):
        sentences.append(_("Pipe series: {series}.", series=series))
    if legend := legend_of(link.element.fittings for link in links):
        sentences.append(_("Fittings: {legend}.", legend=legend))
    return joined(sentences)


def _lowest_between_ends(state: State, at: int) -> Cells:
    """A tank's zero at an end would hide a summit's pressure. The distance is from where the water enters."""
    if at not in state.along:
        return {}
    length = state.model.pipework[at].length
    if not (points := [each for each in state.along[at].points if 0 < each.distance < length]):
        return {}
    point = lowest(points)
    distance = length - point.distance if state.flows[at] < 0 else point.distance
    return {"between": point.head, "distance": distance}


def extremes_table(checks: Checks, listing: Listing, name: Naming, noun: str) -> Table | None:
    """Of the links that have a rating or a ground profile."""
    state = checks.state
    against_rating = {margin.at: margin for margin in checks.margins[rules.RATING]}
    failing = {
        "lowest": checks.failing_along(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC),
        "margin": checks.failing(rules.RATING),
    }
    entries = []
    for at in listing.links:
        link, heads, margin = state.model.links[at], state.heads_in(at), against_rating.get(at)
        if not (margin or link.ground):
            continue
        cells: Cells = {"lowest": min(heads, default=None), "highest": max(heads, default=None)}
        cells |= _lowest_between_ends(state, at)
        if margin:
            cells |= {"held": margin.value, "rating": margin.limit, "margin": margin.amount}
            cells["surge"] = link.element.surge(state.flows[at])
        entries.append(Entry({"name": name(at)}, cells, failing_at(at, failing)))
    if not entries:
        return None
    columns: Columns = {
        "lowest": (_("Lowest pressure"), PRESSURE),
        # Translators: the lowest pressure at a point of a pipe's survey. Keep it short.
        "between": (_("Lowest between the ends"), PRESSURE),
        "distance": (DISTANCE.label, DISTANCE),
        "highest": (_("Highest pressure"), PRESSURE),
        "held": (_("Highest, flowing or static"), PRESSURE),
        "rating": (_("Rating"), PRESSURE),
        "margin": (_("Margin"), PRESSURE),
        "surge": (_("Surge"), PRESSURE),
    }
    caption = [
        _("The lowest and highest pressures are those while water flows, with the link's ends included.")
    ]
    if any(each.numbers.get("surge") is not None for each in entries):
        caption.append(
            _(
                "Surge is the pressure that a sudden stop of the flow would add. The margin does not "
                "include it."
            )
        )
    title, display = _("Pressures in the pipes"), state.model.setting.display
    return table_of("extremes", title, joined(caption), {"name": noun}, columns, entries, display)
