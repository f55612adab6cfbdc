"""Writing the rows of a sprinkler tree or grid. What was typed goes into them as it was typed."""

from headloss.cases.example import Example
from headloss.cases.fields import Quantity, Text
from headloss.cases.inputs import Inputs
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements.emitter import K_FACTOR
from headloss.kinds.system import fields as system_fields
from headloss.language import _, ngettext, pgettext

_SOURCE = pgettext("name of the node that feeds the sprinklers", "Source")
_MINIMUMS = (system_fields.MINIMUM_FLOW, system_fields.MINIMUM_PRESSURE)
_OPTIONAL = (system_fields.LAYOUT, system_fields.OPEN_LINES, system_fields.OPEN_HEADS, *_MINIMUMS)


def sprinkler_rows(form: Inputs) -> Example:
    """Lines are lettered from the feed, and their heads numbered from the main: A1, A2, B1."""
    for field in system_fields.SPRINKLER_FIELDS:
        if field.name not in form and field not in _OPTIONAL:
            raise InputError(field.name, _("Fill this in."))
    minimums = {each.name: form.typed[each.name] for each in _MINIMUMS if each.name in form}
    if not minimums:
        raise InputError(
            system_fields.MINIMUM_FLOW.name, _("Give a minimum flow, a minimum pressure, or both.")
        )
    lines, heads = (_count(form, field) for field in (system_fields.LINES, system_fields.HEADS))
    open_lines, open_heads = (
        _count(form, system_fields.OPEN_LINES, lines),
        _count(form, system_fields.OPEN_HEADS, heads),
    )
    is_grid, typed = form.text(system_fields.LAYOUT) == "grid", form.typed
    # A grid's lines run on past their last head, to the far main.
    branch = _sizes(form, system_fields.LINE_SIZES, heads + 1 if is_grid else heads)
    main = _sizes(form, system_fields.MAIN_SIZES, lines)
    level = {"elevation": typed[system_fields.HEIGHT.name]}
    datum = {"elevation": f"0 {system_fields.HEIGHT.unit(form.display(None))}"}
    nodes: list[Example] = [{"id": _SOURCE, **datum, "pressure": "?"}]
    links: list[Example] = []

    def join(start: str, end: str, length: Quantity, size: str) -> None:
        links.append(
            {
                "from": start,
                "to": end,
                "length": typed[length.name],
                "diameter": size,
                "c": typed[pipe_fields.C.name],
            }
        )

    before = _SOURCE
    for number in range(lines):
        line = chr(ord("A") + number % 26) * (1 + number // 26)
        join(before, line, system_fields.LINE_SPACING if number else system_fields.FEED_LENGTH, main[number])
        stops = [line, *(f"{line}{at + 1}" for at in range(heads))]
        if is_grid:
            stops.append(f"{line}x")
        for at, id in enumerate(stops):
            flows = number >= lines - open_lines and heads - open_heads < at <= heads
            head = {"emitter": {"k": typed[K_FACTOR.name]}, **minimums} if flows else {}
            nodes.append({"id": id, **level, **head})
            if at:
                join(stops[at - 1], id, system_fields.HEAD_SPACING, branch[at - 1])
        if is_grid and number:
            join(f"{before}x", f"{line}x", system_fields.LINE_SPACING, main[-1])
        before = line
    return {"form": "nfpa13", "nodes": nodes, "links": links}


def _count(form: Inputs, field: Quantity, of: int = 0) -> int:
    count = form.count(field) or of
    if count > of > 0:
        raise InputError(
            field.name,
            ngettext(
                "There is only {count}. Give no more.", "There are only {count}. Give that or fewer.", of
            ),
        )
    return int(count)


def _sizes(form: Inputs, field: Text, count: int) -> list[str]:
    sizes = [size.strip() for size in form.text(field).split(";") if size.strip()]
    if not 0 < len(sizes) <= count:
        raise InputError(
            field.name, ngettext("Give {count} size.", "Give from 1 to {count} sizes, with ; between.", count)
        )
    with form.blaming(field.name):
        for size in sizes:
            pipe_fields.DIAMETER.read(size, form.decimal)
    return sizes + sizes[-1:] * (count - len(sizes))
