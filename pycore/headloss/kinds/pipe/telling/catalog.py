"""The catalogue as tables for the command line, and as the material picker shows it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from headloss.cases.table import Row, Table, number_cell, text_cell
from headloss.catalog.fittings import fitting_types
from headloss.catalog.materials import MATERIAL_NAMES, SOURCE_NAMES, material_named, source_title
from headloss.catalog.pipes import SERIES_NAMES, all_series, series_named
from headloss.catalog.pipes.series import Series
from headloss.errors import InputError, UnreadableError, did_you_mean, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.basis import roughness_span, sentence
from headloss.language import _, joined, pgettext
from headloss.quantities.display import Display

if TYPE_CHECKING:
    from headloss.cases.replies import Material, Materials

TOPICS = ("series", "materials", "fittings")


def materials_at(age: str, display: Display) -> Materials:
    try:
        years = pipe_fields.AGE.read(age, display.decimal).value if age.strip() else 0
    except UnreadableError as error:
        return {"materials": [], "sources": [], "problem": str(error)}
    materials: list[Material] = [
        {
            "id": material.id,
            "name": material.name,
            "roughness": roughness_span(material, display),
            "opinions": [
                {"source": each.source, "name": SOURCE_NAMES[each.source], "c": each.span, "pipe": each.pipe}
                for each in material.opinions(years)
            ],
        }
        for material in map(material_named, MATERIAL_NAMES)
    ]
    return {"materials": materials, "sources": [source_title(id) for id in SOURCE_NAMES]}


def catalog_table(topic: str) -> Table:
    """One of TOPICS, or the sizes of one series."""
    if topic == "series":
        rows = [
            [
                each.id,
                each.name,
                each.standard,
                _("{low} to {high}", low=each.sizes[0].nominal, high=each.sizes[-1].label),
            ]
            for each in all_series()
        ]
        caption = _("For the sizes and source of one pipe series: headloss catalog steel-sch40")
        return _words(
            _("Pipe series"),
            caption,
            ["series", _("Name"), pgettext("a published standard", "Standard"), _("Sizes")],
            rows,
        )
    if topic == "materials":
        rows = [
            [
                material.id,
                each.source,
                each.span,
                each.pipe,
                roughness_span(material, Display()) if not index else "",
            ]
            for material in map(material_named, MATERIAL_NAMES)
            for index, each in enumerate(material.rows)
        ]
        caption = joined(
            sentence(_("{label}: {value}", label=id, value=source_title(id))) for id in SOURCE_NAMES
        )
        return _words(
            _("Materials"), caption, ["material", "c_source", "C", _("Listed as"), _("Roughness, new")], rows
        )
    if topic == "fittings":
        rows = [
            [
                each.id,
                each.name,
                f"{each.k:g}" if each.k else f"{each.n[0]:g} f_T" if each.n else _("by size"),
                each.source,
            ]
            for each in fitting_types().values()
        ]
        return _words(_("Fittings"), "", ["type", _("Name"), "K", _("Source")], rows)
    if len(ids := SERIES_NAMES.related(topic)) == 1:
        return _sizes(series_named(ids[0]))
    hint = _("It could be {names}.", names=SERIES_NAMES.either(ids)) if ids else did_you_mean(topic, TOPICS)
    # Translators: the three words in quotes are typed as they are.
    advice = _("Use “series”, “materials”, “fittings” or the name of a pipe series.")
    raise InputError("catalog", joined([_("The catalogue has no {text}.", text=quoted(topic)), hint, advice]))


def _words(title: str, caption: str, columns: list[str], rows: list[list[str]]) -> Table:
    return Table(
        "catalog", title, caption, columns, [Row([*map(text_cell, row)]) for row in rows], len(columns)
    )


def _sizes(series: Series) -> Table:
    display = Display(chosen={pipe_fields.DIAMETER.name: series.unit})
    labels = {"outside": _("Outside"), "wall": _("Wall"), "lining": _("Lining"), "bore": _("Bore")}
    names = [name for name in labels if getattr(series.sizes[0], name)]
    return Table(
        series.id,
        joined([series.name, series.standard, series.basis_name], ", "),
        joined(dict.fromkeys([series.note, series.source])),
        ["nominal", *(joined([labels[name], f"({series.unit})"]) for name in names)],
        [
            Row(
                [
                    text_cell(size.nominal),
                    *(number_cell(getattr(size, name), display, pipe_fields.DIAMETER, 6) for name in names),
                ]
            )
            for size in series.sizes
        ],
    )
