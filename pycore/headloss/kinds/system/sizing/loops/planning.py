"""Choosing moves from a forecast. Their effects are taken to add up, and a solve then has the last word."""

from collections.abc import Collection, Iterator, Sequence
from operator import add

from headloss.kinds.system.sizing.loops.forecast import Forecast, Move

Margins = Sequence[float]
_MOST_REPAIRS = 8
_PARTNERS_TRIED = 25
_SOME_MARGIN = 0.02
"""In metres, so that a margin of nothing still has a finite price."""


def repairs(forecast: Forecast, barred: Collection[tuple[int, int]]) -> list[Move]:
    """Each is the one that makes up most of the shortfall for its cost. Shrinking a pipe comes last."""
    margins: Margins = forecast.margins
    moves, chosen = [move for move in forecast.moves if (move.link, move.option) not in barred], list[Move]()
    least_cost = min((move.cost for move in moves if move.cost > 0), default=1.0)
    while min(margins, default=0.0) < 0 and len(chosen) < _MOST_REPAIRS:
        best = _best_repair([move for move in moves if move.cost >= 0], margins, least_cost)
        best = best or _best_repair([move for move in moves if move.cost < 0], margins, least_cost)
        if best is None:
            break
        chosen.append(best)
        margins = _after(margins, best)
        moves = [move for move in moves if move.link != best.link]
    return chosen


def _best_repair(moves: Sequence[Move], margins: Margins, least_cost: float) -> Move | None:
    """What a move does for the margins that are short is quick to find, and it can gain no more than that."""
    short = [(index, -margin) for index, margin in enumerate(margins) if margin < 0]
    hopes = [
        (sum([min(move.effects[index], gap) for index, gap in short]) / max(move.cost, least_cost), move)
        for move in moves
    ]
    best, best_worth, shortfall = None, 0.0, _shortfall(margins)
    for hope, move in sorted(hopes, key=lambda each: -each[0]):
        if hope <= best_worth:
            break
        worth = (shortfall - _shortfall(_after(margins, move))) / max(move.cost, least_cost)
        if worth > best_worth:
            best, best_worth = move, worth
    return best


def savings(forecast: Forecast, barred: Collection[tuple[int, int]]) -> Iterator[list[Move]]:
    """Changes that each save, and should pass after those before: a smaller pipe, or that and a larger one."""
    margins: Margins = forecast.margins
    downs = [move for move in forecast.moves if move.cost < 0 and (move.link, move.option) not in barred]
    ups = sorted((move for move in forecast.moves if move.cost >= 0), key=lambda move: move.cost)
    prices = [1 / (max(margin, 0.0) + _SOME_MARGIN) for margin in margins]

    def thrift(move: Move) -> float:
        """The share of the margins that it uses up, for what it saves."""
        used = [-effect * price for effect, price in zip(move.effects, prices, strict=True) if effect < 0]
        return sum(used) / -move.cost

    downs.sort(key=thrift)
    moved: set[int] = set()
    for down in downs:
        after = _after(margins, down)
        if down.link not in moved and min(after) >= 0:
            moved.add(down.link)
            margins = after
            yield [down]
    for down in downs:
        after = _after(margins, down)
        if down.link not in moved and (up := _partner(after, ups, -down.cost, moved | {down.link})):
            moved |= {down.link, up.link}
            margins = _after(after, up)
            yield [down, up]


def _partner(margins: Margins, ups: Sequence[Move], saving: float, moved: Collection[int]) -> Move | None:
    """The cheapest that would bring every margin back."""
    worst = min(range(len(margins)), key=margins.__getitem__)
    short, tried = -margins[worst], 0
    for up in ups:
        if up.cost >= saving or tried == _PARTNERS_TRIED:
            break
        if up.effects[worst] >= short and up.link not in moved:
            if min(map(add, margins, up.effects)) >= 0:
                return up
            tried += 1
    return None


def _after(margins: Margins, move: Move) -> Margins:
    return list(map(add, margins, move.effects))


def _shortfall(margins: Margins) -> float:
    return -sum([margin for margin in margins if margin < 0])
