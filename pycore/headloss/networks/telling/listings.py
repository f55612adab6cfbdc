"""The tables of junctions and pipes, worst first, for the screen and for a spreadsheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from headloss.cases.fields import Quantity
from headloss.jobs.listing import Listing
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, say
from headloss.networks import fields as network_fields
from headloss.networks.audit import Audit, fire_flow_change, flow_change, least_fire_flow, pressure_change
from headloss.networks.running.conversion import LEAST_ROUGHNESS
from headloss.quantities.display import Display
from headloss.spreadsheets.delimited import as_inert_text, write_delimited
from headloss.spreadsheets.sheet import Cell, Dialect, with_four_figures
from headloss.text import Encoding


@dataclass(frozen=True, slots=True)
class Column:
    label: str
    unit: str
    values: Sequence[float | None] | Sequence[str | None]
    """In that unit."""
    is_change: bool = False
    is_last_in_files: bool = False
    """Programs count on the places of the others."""


@dataclass(frozen=True, slots=True)
class ResultTable:
    noun: str
    title: str
    ids: list[str]
    columns: list[Column]
    worst_first: list[int]
    options: str
    """Only files state them, in a last column."""

    def cells(self) -> Iterator[list[str | float]]:
        columns = sorted(self.columns, key=lambda each: each.is_last_in_files)
        if self.options:
            columns.append(Column(_("Options"), "", [say(self.options)] * len(self.ids)))
        yield [say(self.noun), *(f"{say(each.label)} ({each.unit})".removesuffix(" ()") for each in columns)]
        for at in self.worst_first:
            yield [self.ids[at], *("" if (value := each.values[at]) is None else value for each in columns)]

    def listing(self, display: Display, *, are_pipes: bool) -> Listing[int]:
        def text(column: Column, at: int) -> str:
            if not isinstance(value := column.values[at], float | int):
                return value or "–"
            if column.unit == "%":
                return display.percent(value / 100, signed=True).removesuffix(" %")
            return display.number(round(value, 3) if column.is_change else value, 3).replace("-", "−")

        ranks = {at: rank for rank, at in enumerate(self.worst_first)}
        keys = {str(number): each.values.__getitem__ for number, each in enumerate(self.columns)}
        return Listing(
            self.noun,
            are_pipes,
            range(len(self.ids)),
            [
                {"key": key, "label": each.label, "unit": each.unit}
                for key, each in zip(keys, self.columns, strict=True)
            ],
            {"worst": ranks.get, "row": int, "name": self.ids.__getitem__, **keys},
            lambda at, _group, search: search in self.ids[at].casefold(),
            lambda at: {
                "row": at,
                "name": self.ids[at],
                "cells": [{"text": text(each, at)} for each in self.columns],
            },
        )


def _by_size(changes: Sequence[float]) -> list[int]:
    return sorted(range(len(changes)), key=lambda at: -abs(changes[at]))


def _junctions_in_order(audit: Audit, changes: Sequence[float | None]) -> list[int]:
    """Those that the findings name come before those that only change much. A printed sheet has only the first rows."""
    study, wishes = audit.study, audit.wishes
    histories = [run.history for run in study.runs]
    dry = study.cut_off.union(*(history.dry for history in histories))

    def worst_first(at: int) -> tuple[int, float]:
        fire_flow, change = least_fire_flow(audit.result.junctions[at]), changes[at]
        lowest = min(history.lowest[at] for history in histories) - study.elevations[at]
        if at in dry:
            return 0, 0
        if fire_flow < (wishes.required or 0):
            return 1, fire_flow
        if lowest < wishes.minimum:
            return 2, lowest
        return 3, inf if change is None else -abs(change)

    return audit.ranked(range(len(changes)), worst_first)


def result_tables(audit: Audit) -> dict[str, ResultTable]:
    study, junctions, pipes = audit.study, audit.result.junctions, audit.result.pipes

    def column(label: str, field: Quantity | str, values: Sequence[float | None], per: float = 1) -> Column:
        unit = field if isinstance(field, str) else field.unit(audit.display)
        factor = (100 if field else 1) if isinstance(field, str) else field.convert(1 / per, audit.display)
        return Column(label, unit, [None if each is None else factor * each for each in values])

    def pair(ours: str, darcy: str, key: str, field: Quantity, per: float = 1) -> list[Column]:
        return [
            column(label, field, [getattr(each, name) for each in junctions], per)
            for label, name in ((ours, key), (darcy, f"darcy_{key}"))
        ]

    def last(*columns: Column) -> list[Column]:
        return [replace(each, is_last_in_files=True) for each in columns]

    changes, pressure = [*map(pressure_change, junctions)], (network_fields.MINIMUM_PRESSURE, audit.weight)
    of_junctions = [
        replace(column(_("Pressure change"), network_fields.MINIMUM_PRESSURE, changes), is_change=True),
        *pair(_("H-W pressure"), _("D-W pressure"), "pressure", *pressure),
    ]
    if study.duration:
        of_junctions += last(*pair(_("H-W lowest"), _("D-W lowest"), "lowest_pressure", *pressure))
    if any(each.system_fire_flow is not None for each in junctions):
        changes = [*map(fire_flow_change, junctions)]
        limits = [
            " / ".join(dict.fromkeys(filter(None, (each.limited_by, each.darcy_limited_by)))) or None
            for each in junctions
        ]
        of_junctions[:0] = [
            *last(
                column(_("System fire flow change"), "%", changes),
                *pair(
                    _("H-W system fire flow"), _("D-W system fire flow"), "system_fire_flow", pipe_fields.FLOW
                ),
                Column(_("Limited by"), "", limits),
            ),
            column(
                _("Fire flow change"),
                "%",
                [flow_change(each.fire_flow, each.darcy_fire_flow) for each in junctions],
            ),
            *pair(_("H-W fire flow"), _("D-W fire flow"), "fire_flow", pipe_fields.FLOW),
        ]
    order = _junctions_in_order(audit, changes)
    losses = audit.loss_changes()
    of_pipes = [
        replace(column(_("Loss change"), pipe_fields.HEAD_LOSS, losses), is_change=True),
        column(_("Error"), "%", [each.error for each in pipes]),
        column(_("Velocity"), pipe_fields.VELOCITY, [each.velocity for each in pipes]),
        column(_("Diameter"), pipe_fields.DIAMETER, study.diameters),
        column("C", "", study.c),
        column(
            _("Roughness"),
            pipe_fields.ROUGHNESS,
            [each * (each > LEAST_ROUGHNESS) for each in study.roughness],
        ),
    ]
    return {
        "junctions": ResultTable(
            _("Junction"), _("Junctions"), [each.id for each in junctions], of_junctions, order, audit.options
        ),
        "pipes": ResultTable(
            _("Pipe"), _("Pipes"), [each.id for each in pipes], of_pipes, _by_size(losses), audit.options
        ),
    }


def as_workbook(tables: Sequence[ResultTable]) -> bytes:
    from headloss.spreadsheets.xlsx_writing import write_workbook

    def rows(table: ResultTable) -> Iterator[list[Cell]]:
        return (
            [cell if isinstance(cell, str) else with_four_figures(cell) for cell in row]
            for row in table.cells()
        )

    return b"".join(write_workbook({say(each.title): rows(each) for each in tables}, 0, [24] * 14))


def as_csv(tables: Sequence[ResultTable], decimal: str) -> bytes:
    """One under the other, with an empty row between."""
    rows = [row for table in tables for row in ([], *table.cells())][1:]
    texts = (
        [cell if isinstance(cell, str) else f"{cell:.9g}".replace(".", decimal) for cell in row]
        for row in rows
    )
    dialect = Dialect(";" if decimal == "," else ",", "\r\n", Encoding("utf-8", b"\xef\xbb\xbf"))
    return b"".join(write_delimited((as_inert_text(tuple(row), decimal) for row in texts), dialect))
