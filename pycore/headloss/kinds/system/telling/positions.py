"""The proof that a grid's design area is in its most demanding position."""

from collections.abc import Iterator, Sequence

from headloss.cases.chart import Options
from headloss.cases.columns import number_column
from headloss.cases.result import Notice
from headloss.cases.table import Row, Table, heading, text_cell
from headloss.errors import NoSolutionError, first_few
from headloss.kinds.pipe.fields import FLOW
from headloss.kinds.piping.fields import MINIMUM_PRESSURE
from headloss.kinds.piping.state import State
from headloss.kinds.piping.vacuum import TOLERANCE
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.solving.positions import Positions, Trial
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.sprinklers.names import Head, in_runs, is_one_block
from headloss.language import _, joined

_MOST_LINKS_SOLVED = 2000
"""For the table. A larger grid has fewer positions in it, but always the next on each side and the worst."""


def position_doubts(case: SystemCase, state: State) -> list[Notice]:
    """A change to a grid's pipes or sprinklers can leave its design area where it does not need most."""
    if not (case.model and case.basis.area):
        return []
    positions = Positions(case, state.value)
    doubt = positions.lines.is_grid and positions.lines.sprinklers and _doubt(positions, state)
    return [Notice("area-misplaced", doubt, role="doubt")] if doubt else []


def _doubt(positions: Positions, state: State) -> str | None:
    lines = positions.lines
    if lines.strays:
        return _(
            "The design area's position is not checked, because these flowing sprinklers are not "
            "named by branch line and number (such as A1): {names}. If you renamed a sprinkler, "
            "restore its name. Otherwise try the other positions yourself.",
            names=first_few(lines.strays),
        )
    if not is_one_block(lines.flowing):
        return _(
            "The flowing sprinklers do not form one block, so the design area's position is not "
            "checked. Move these sprinklers next to each other: {heads}.",
            heads=in_runs(lines.flowing),
        )
    here = positions.severity(state)
    try:
        worst = positions.worse_than(here)
    except NoSolutionError:
        return _(
            "The system cannot be solved with the design area moved along the branch lines, so the "
            "area may not be in its most demanding position. Move the flowing sprinklers yourself to "
            "see why."
        )
    if not worst or worst.value <= here + TOLERANCE:
        return _doubt_of_gaps(lines.gaps_beside())
    display = positions.model.setting.display
    if positions.unknown:
        return _(
            "The design area is not in its most demanding position: sprinklers {heads} would need "
            "{more} more. Move the flowing sprinklers there.",
            heads=in_runs(worst.heads),
            more=positions.unknown.field.text(worst.value - here, display, 3),
        )
    return _(
        "The design area is not in its most demanding position: at {heads} the lowest sprinkler "
        "pressure would be {less} lower. Move the flowing sprinklers there.",
        heads=in_runs(worst.heads),
        less=MINIMUM_PRESSURE.text(worst.value - here, display, 3),
    )


def _doubt_of_gaps(gaps: list[Head]) -> str | None:
    """A gap further off does not matter, since the next position on each side has been tried."""
    if not gaps:
        return None
    return _(
        "The design area's next position along the branch lines is not checked, because these "
        "sprinkler nodes are missing: {heads}. If you renamed a node, restore its name. Otherwise "
        "try that position yourself.",
        heads=in_runs(gaps),
    )


def positions_table(solution: SystemSolution, options: Options) -> Table | None:
    """Of the rows as they are now. It is None for any but a grid with a design area in one block, and a “?”."""
    return next(filter(None, positions_in_steps(solution)), None)


def positions_in_steps(solution: SystemSolution) -> Iterator[Table | None]:
    """None after each position is solved, so that a keystroke can be answered. Then the table, if there is one."""
    case = solution.case
    if not (solution.state and case.model and case.unknown and case.basis.area):
        return
    positions = Positions(case)
    moves = positions.lines.moves
    if len(moves) < 2 or not is_one_block(moves[0]):
        return
    reach = max(1, _MOST_LINKS_SOLVED // (2 * len(case.model.links)))
    tabled = [heads for by, heads in moves.items() if abs(by) <= reach]
    try:
        for heads in tabled:
            positions.trial(heads)
            yield None
        worst = positions.worse_than(positions.trial(moves[0]).value)
    except NoSolutionError:
        return
    if worst:
        tabled.append(worst.heads)
    trials = [positions.trial(heads) for heads in moves.values() if heads in tabled]
    is_partial = len(trials) < len(moves) or positions.lines.gaps
    rest = _("Not every position was tried.") if is_partial else ""
    yield table_of(positions, trials, moves[0], rest)


def table_of(positions: Positions, trials: Sequence[Trial], chosen: list[Head], remark: str = "") -> Table:
    display, unknown = positions.model.setting.display, positions.unknown
    assert unknown
    needed = next(trial.value for trial in trials if trial.heads == chosen)
    values = number_column([trial.value for trial in trials], display, unknown.field)
    flows = number_column([trial.flow for trial in trials], display, FLOW)
    rows = [
        Row(
            [text_cell(in_runs(trial.heads)), value, flow],
            is_marked=trial.heads == chosen,
            is_failing=trial.value > needed + TOLERANCE,
        )
        for trial, value, flow in zip(trials, values, flows, strict=True)
    ]
    worst = max(trials, key=lambda trial: trial.value)
    if any(row.is_failing for row in rows):
        finding = _(
            "The highlighted position is the one calculated, but it is not the most demanding: "
            "sprinklers {heads} would need {more} more. Move the flowing sprinklers there.",
            heads=in_runs(worst.heads),
            more=unknown.field.text(worst.value - needed, display, 3),
        )
    else:
        finding = _(
            "The highlighted position is the one calculated. No other position in this table is more "
            "demanding."
        )
    label = _("Pump head needed") if unknown.is_pump_head else _("Pressure needed")
    columns = [
        _("Sprinklers flowing"),
        heading(label, unknown.field, display),
        heading(_("Sprinkler demand"), FLOW, display),
    ]
    return Table("positions", _("Positions of the design area"), joined([finding, remark]), columns, rows)
