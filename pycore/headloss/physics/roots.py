"""Root finding. Pyodide has no SciPy here, and one bracketing method serves every unknown."""

from collections.abc import Callable
from functools import cache
from math import exp, log, sqrt

from headloss.errors import NoSolutionError
from headloss.language import _

_MOST_STEPS = 300


def net(*terms: float) -> float:
    """Their sum, without the residue that rounding leaves where they cancel.

    >>> net(0.1, 0.2, -0.3)
    0.0
    """
    total = sum(terms)
    return total if abs(total) > 1e-11 * max(map(abs, terms)) else 0.0


def find_root(function: Callable[[float], float], low: float, high: float) -> float | None:
    """The zero of a continuous function between two bounds, or None if their signs agree.

    Chandrupatla's method (1997): inverse quadratic interpolation where that is safe, else bisection.

    >>> round(find_root(lambda x: x * x - 2, 0, 2), 12)
    1.414213562373
    """
    a, b = low, high
    fa, fb = function(a), function(b)
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    if (fa > 0) == (fb > 0):
        return None
    floor = 1e-17 * abs(high - low)
    step = 0.5
    for _step in range(_MOST_STEPS):
        x = a + step * (b - a)
        fx = function(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        best, residual = (a, fa) if abs(fa) < abs(fb) else (b, fb)
        least_step = (4e-16 * abs(best) + floor) / abs(b - c)
        if residual == 0 or least_step > 0.5:
            return best
        along, rise = (a - b) / (c - b), (fa - fb) / (fc - fb)
        step = 0.5
        if rise * rise < along and (1 - rise) ** 2 < 1 - along:
            step = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        step = min(1 - least_step, max(least_step, step))
    raise NoSolutionError(_("The calculation did not converge. Check the inputs for a wrong unit."))


def invert(function: Callable[[float], float], target: float, low: float, high: float) -> float | None:
    """Where a positive, monotonic function meets its target, or None if not between the bounds.

    Friction is nearly a power law, so on logarithmic scales a few steps are enough.

    >>> round(invert(lambda x: x**3, 8, 1e-6, 1e6), 12)
    2.0
    """
    # The margin keeps a root that lies on a bound from being lost to rounding.
    root = find_root(lambda x: log(function(exp(x)) / target), log(low) - 1e-12, log(high) + 1e-12)
    return None if root is None else exp(root)


def find_peak(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function with one hump is highest, by golden-section search."""
    golden = (sqrt(5) - 1) / 2
    for _step in range(40):
        reach = golden * (high - low)
        if function(high - reach) > function(low + reach):
            high = low + reach
        else:
            low = high - reach
    return (low + high) / 2


def find_root_from(function: Callable[[float], float], start: float, low: float, high: float) -> float | None:
    """The zero of a rising function between two bounds, sought outward from a likely place."""
    function = cache(function)
    direction = -1 if function(start) > 0 else 1
    near, step = start, 1.0
    while True:
        far = min(high, max(low, near + direction * step))
        if direction * function(far) >= 0:
            return find_root(function, near, far)
        if far in (low, high):
            return None
        near, step = far, 3 * step
