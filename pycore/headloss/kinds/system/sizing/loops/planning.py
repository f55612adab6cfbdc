"""Choosing moves from a forecast. Their effects are taken to add up, and a solve then has the last word."""

from collections.abc import Collection, Iterator, Sequence
from operator import add

from headloss.kinds.system.sizing.loops.forecast import Forecast, Move

Margins = Sequence[float]
_MOST_REPAIRS = 8
_SHORTLIST = 12
_PARTNERS_TRIED = 25
_SOME_MARGIN = 0.02
"""In metres, so that a margin of nothing still has a finite price."""


def repairs(forecast: Forecast, locked: Collection[int] = ()) -> list[Move]:
    """Each is the one that makes up most of the shortfall for its cost."""
    margins: Margins = forecast.margins
    moves, chosen = [move for move in forecast.moves if move.link not in locked], list[Move]()
    typical = sum(abs(move.cost) for move in moves) / (len(moves) or 1) or 1.0
    while min(margins, default=0.0) < 0 and len(chosen) < _MOST_REPAIRS:
        short = [(index, margin) for index, margin in enumerate(margins) if margin < 0]

        def worth(move: Move, gain: float) -> float:
            return gain / max(move.cost, typical / 1000)

        rough = [
            (worth(move, sum([min(move.effects[index], -margin) for index, margin in short])), move)
            for move in moves
        ]
        shortlist = sorted(rough, key=lambda each: -each[0])[:_SHORTLIST]
        exact = [
            (worth(move, _shortfall(margins) - _shortfall(_after(margins, move))), move)
            for _worth, move in shortlist
        ]
        gain, best = max(exact, key=lambda each: each[0], default=(0.0, None))
        if best is None or gain <= 0:
            break
        chosen.append(best)
        margins = _after(margins, best)
        moves = [move for move in moves if move.link != best.link]
    return chosen


def savings(forecast: Forecast, barred: Collection[tuple[int, int]]) -> Iterator[list[Move]]:
    """Changes that each save, and should pass after those before: a smaller pipe, or that and a larger one."""
    margins: Margins = forecast.margins
    downs = [move for move in forecast.moves if move.cost < 0 and (move.link, move.option) not in barred]
    ups = sorted((move for move in forecast.moves if move.cost >= 0), key=lambda move: move.cost)
    prices = [1 / (max(margin, 0.0) + _SOME_MARGIN) for margin in margins]

    def thrift(move: Move) -> float:
        """The share of the margins that it uses up, for what it saves."""
        return (
            sum([-effect * price for effect, price in zip(move.effects, prices, strict=True) if effect < 0])
            / -move.cost
        )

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
