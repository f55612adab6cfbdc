"""What sizing adds to the result and the report of its design."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isclose
from typing import TypeVar

from headloss.cases.columns import number_column
from headloss.cases.report import Figure, Headway, Outcome, Report
from headloss.cases.table import Cell, Row, Table, heading, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.sizing.problem import Measure, rate_of
from headloss.kinds.system.sizing.writing import Part, Written
from headloss.kinds.system.telling.money import cost_cell, cost_figure, cost_heading
from headloss.kinds.system.telling.result import LinkResult, ScenarioResult, Segment, SystemResult
from headloss.language import _, joined
from headloss.physics.constants import CUBIC_FOOT

R = TypeVar("R", SystemResult, ScenarioResult)

# Translators: of an optional pipe that is not to be laid.
LEFT_OUT = _("left out")


@dataclass(frozen=True)
class Choosing:
    headway: Headway

    def in_result(self, result: SystemResult) -> SystemResult:
        return result

    def in_report(self, report: Report) -> Report:
        # Translators: it must fit a phone's bar.
        outcome = Outcome("yes", _("Choosing sizes…"), _("The sizes are being chosen."), is_in_doubt=True)
        return replace(report, outcome=outcome, headway=self.headway)

    def table(self) -> Table | None:
        return None


@dataclass(frozen=True)
class Chosen:
    typed: SystemCase
    """With its “?” diameters."""
    design: Written
    measure: Measure
    is_optimum: bool

    @property
    def parts(self) -> list[Part]:
        return [part for parts in self.design.parts.values() for part in parts]

    @property
    def cost(self) -> float | None:
        return self._total(self.parts) if self.measure == "price" else None

    @property
    def finding(self) -> str:
        """A term that changed no size was still heeded, so it is named."""
        terms, sentences = self.typed.terms, [self._claim]
        if terms.by_both and self.typed.setting.is_hazen_williams:
            sentences.append(_("The sizes were required to pass by Darcy-Weisbach too."))
        if terms.optional & terms.to_size.keys() and all(self.design.parts.values()):
            sentences.append(_("No optional pipe is left out."))
        return joined(sentences)

    @property
    def _claim(self) -> str:
        if not self.is_optimum:
            return _("These sizes are the best that the search found. Better ones may exist.")
        if self.measure != "price":
            return _("These sizes are the optimum: no other passing sizes use less material.")
        if self.typed.terms.energy:
            return _("These sizes are the optimum: no other passing sizes cost less over the design life.")
        return _("These sizes are the optimum: no other passing sizes cost less.")

    @property
    def figure(self) -> Figure:
        display = self.typed.setting.display
        if self.cost is not None:
            return cost_figure("cost", _("Cost of the pipes sized"), self.cost, self.typed)
        volume = self._total(self.parts)
        shown, unit = (volume / CUBIC_FOOT, "ft³") if display.system == "us" else (volume, "m³")
        label = _("Volume of pipe material") if self.measure == "wall" else _("Volume inside the pipes")
        return Figure("", label, volume, display.number(shown), unit, display.exact(shown))

    def name_of(self, parts: Sequence[Part]) -> str:
        display = self.typed.setting.display
        return joined([part.offer.name(display) for part in parts], " + ") or LEFT_OUT

    def in_result(self, result: SystemResult) -> SystemResult:
        return replace(
            self._as_typed(result),
            message=self.finding if result.status == "ok" else result.message,
            cost=self.cost,
            is_optimum=self.is_optimum,
            scenarios=list(map(self._as_typed, result.scenarios)),
        )

    def in_report(self, report: Report) -> Report:
        for at, parts in self.design.parts.items():
            report.computed[f"links[{at}].{pipe_fields.DIAMETER.name}"] = self.name_of(parts)
        # The pipe list's total is this cost too, unless other pipes are to be bought.
        others = [
            each
            for each in report.figures
            if each.key != "pipe_list.cost" or not isclose(each.si, self.figure.si)
        ]
        figures = [self.figure, *report.headline, *others]
        figures.sort(key=lambda each: each.key != "life_cost")
        if self.design.joints:
            # The result has no joints, so its rows are not those that the figures were found in.
            figures = [
                replace(each, key="") if each.key.startswith(("links.", "nodes.")) else each
                for each in figures
            ]
        return replace(
            report, headline=figures[:1], figures=figures[1:], finding=joined([self.finding, report.finding])
        )

    def table(self) -> Table:
        model, display = self.typed.model, self.typed.setting.display
        assert model
        pieces = [
            (at, some)
            for at, parts in self.design.parts.items()
            for some in [[part] for part in parts] or [[]]
        ]
        lengths = number_column(
            [some[0].length if some else None for _at, some in pieces], display, pipe_fields.LENGTH
        )
        rows = []
        for (at, some), length in zip(pieces, lengths, strict=True):
            link = text_cell(joined([model.ends(at), model.links[at].label]))
            rows.append(Row([link, text_cell(self.name_of(some)), length, *self.cost_cells(some)]))
        columns = [
            _("Link"),
            _("Pipe"),
            heading(_("Length"), pipe_fields.LENGTH, display),
            *self.cost_headings,
        ]
        caption = (
            _("A pipe with two sizes has a row for each size, in order from its first node.")
            if self.design.joints
            else ""
        )
        return Table("sizes", _("Sizes chosen"), caption, columns, rows, word_columns=2)

    @property
    def cost_headings(self) -> list[str]:
        return [] if self.cost is None else [cost_heading(self.typed)]

    def cost_cells(self, parts: Sequence[Part]) -> list[Cell]:
        if self.measure != "price":
            return []
        return [cost_cell(self._total(parts) if parts else None, self.typed)]

    def _total(self, parts: Sequence[Part]) -> float:
        return sum(part.length * rate_of(part.offer, self.measure) for part in parts)

    def _as_typed(self, result: R) -> R:
        """With a link for each that was typed, and no joints."""
        if not (result.links and self.typed.model):
            return result
        links = result.links[: len(self.typed.model.links)]
        for at, parts in self.design.parts.items():
            if parts[1:]:
                links[at] = _joined(parts, [result.links[part.link] for part in parts])
        return replace(
            result, links=links, nodes=[node for node in result.nodes if node.id not in self.design.joints]
        )


def _joined(parts: Sequence[Part], links: Sequence[LinkResult]) -> LinkResult:
    """Its diameter is the larger, and each other figure the worse."""

    def known(name: str) -> list[float]:
        return [value for link in links if (value := getattr(link, name)) is not None]

    return replace(
        links[0],
        to=links[-1].to,
        head_loss=sum(known("head_loss")),
        diameter=max(known("diameter")),
        pipe=joined([link.pipe or "" for link in links], " + ") or None,
        segments=[
            Segment(diameter=part.offer.bore, length=part.length, pipe=link.pipe)
            for part, link in zip(parts, links, strict=True)
        ],
        velocity=max(known("velocity")),
        wave_speed=max(known("wave_speed"), default=None),
        surge=max(known("surge"), default=None),
        rating=min(known("rating"), default=None),
        lowest_pressure=min(known("lowest_pressure"), default=None),
        highest_pressure=max(known("highest_pressure"), default=None),
    )
