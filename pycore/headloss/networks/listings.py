"""The tables of junctions and pipes, worst first, for the screen and for a spreadsheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from headloss.cases.fields import Quantity
from headloss.kinds.pipe import fields as f
from headloss.networks import fields as n
from headloss.networks.audit import Audit
from headloss.networks.conversion import LEAST_ROUGHNESS, slopes
from headloss.networks.findings import fire_flow_change, pressure_change
from headloss.spreadsheets.delimited import as_inert_text, write_delimited
from headloss.spreadsheets.sheet import Cell, Dialect, with_four_figures
from headloss.text import Encoding


@dataclass(frozen=True, slots=True)
class Column:
    label: str
    unit: str
    values: list[float | None]
    """In that unit."""


@dataclass(frozen=True, slots=True)
class Listing:
    noun: str
    ids: list[str]
    columns: list[Column]
    """The first is the one that says which are worst."""

    def worst_first(self) -> list[int]:
        values = self.columns[0].values
        return sorted(range(len(values)), key=lambda at: (values[at] is None, -abs(values[at] or 0)))

    def cells(self) -> Iterator[list[str | float]]:
        yield [self.noun, *(f"{each.label} ({each.unit})".removesuffix(" ()") for each in self.columns)]
        for at in self.worst_first():
            yield [
                self.ids[at],
                *("" if (value := each.values[at]) is None else value for each in self.columns),
            ]


def listings(audit: Audit) -> dict[str, Listing]:
    study, junctions, pipes = audit.study, audit.result.junctions, audit.result.pipes

    def column(label: str, field: Quantity | str, values: Sequence[float | None], per: float = 1) -> Column:
        unit = field if isinstance(field, str) else field.unit(audit.display)
        factor = (100 if field else 1) if isinstance(field, str) else field.convert(1 / per, audit.display)
        return Column(label, unit, [None if each is None else factor * each for each in values])

    of_junctions = [
        column("Pressure change", n.MINIMUM_PRESSURE, [*map(pressure_change, junctions)]),
        column("H-W pressure", n.MINIMUM_PRESSURE, [each.pressure for each in junctions], audit.weight),
        column("D-W pressure", n.MINIMUM_PRESSURE, [each.darcy_pressure for each in junctions], audit.weight),
    ]
    if any(each.fire_flow is not None for each in junctions):
        of_junctions[:0] = [
            column("Fire flow change", "%", [*map(fire_flow_change, junctions)]),
            column("H-W fire flow", f.FLOW, [each.fire_flow for each in junctions]),
            column("D-W fire flow", f.FLOW, [each.darcy_fire_flow for each in junctions]),
        ]
    losses = [
        (0.0, 0.0)
        if pipe.error is None
        else slopes(pipe.c, pipe.roughness, bore, pipe.velocity, study.viscosity)
        for pipe, bore in zip(pipes, study.diameters, strict=True)
    ]
    of_pipes = [
        column(
            "Loss change",
            f.HEAD_LOSS,
            [(darcy - ours) * length for (ours, darcy), length in zip(losses, study.lengths, strict=True)],
        ),
        column("Error", "%", [each.error for each in pipes]),
        column("Velocity", f.VELOCITY, [each.velocity for each in pipes]),
        column("Diameter", f.DIAMETER, study.diameters),
        column("C", "", study.c),
        column("Roughness", f.ROUGHNESS, [each * (each > LEAST_ROUGHNESS) for each in study.roughness]),
    ]
    return {
        "junctions": Listing("Junction", [each.id for each in junctions], of_junctions),
        "pipes": Listing("Pipe", [each.id for each in pipes], of_pipes),
    }


def as_workbook(tables: Sequence[Listing]) -> bytes:
    from headloss.spreadsheets.xlsx_writing import write_workbook

    def rows(table: Listing) -> Iterator[list[Cell]]:
        return (
            [cell if isinstance(cell, str) else with_four_figures(cell) for cell in row]
            for row in table.cells()
        )

    return b"".join(write_workbook({f"{each.noun}s": rows(each) for each in tables}, 0, [24] * 7))


def as_csv(tables: Sequence[Listing], decimal: str) -> bytes:
    """One under the other, with an empty row between."""
    rows = [row for table in tables for row in ([], *table.cells())][1:]
    texts = (
        [cell if isinstance(cell, str) else f"{cell:.9g}".replace(".", decimal) for cell in row]
        for row in rows
    )
    dialect = Dialect(";" if decimal == "," else ",", "\r\n", Encoding("utf-8", b"\xef\xbb\xbf"))
    return b"".join(write_delimited((as_inert_text(tuple(row), decimal) for row in texts), dialect))
