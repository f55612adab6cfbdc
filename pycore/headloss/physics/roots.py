"""Root finding. Pyodide has no SciPy here, and one bracketing method serves every unknown."""

from collections.abc import Callable
from functools import cache
from math import copysign, exp, inf, log, sqrt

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

    Chandrupatla's method (1997). The root lies between a and b, and c is the point last dropped. The next point
    is a + t (b − a): by inverse quadratic interpolation if 1 − √(1 − ξ) < φ < √ξ, and else by bisection, where

        ξ = (a − b) / (c − b)        φ = (f(a) − f(b)) / (f(c) − f(b))

    >>> round(find_root(lambda x: x * x - 2, 0, 2), 12)
    1.414213562373
    """
    a, b = low, high
    fa, fb = function(a), function(b)
    if fa == 0:
        return a
    if fb == 0:
        return b
    if (fa > 0) == (fb > 0):
        return None
    floor = 1e-17 * abs(high - low)
    t = 0.5
    for _step in range(_MOST_STEPS):
        x = a + t * (b - a)
        fx = function(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc = b, fb
            b, fb = a, fa
        a, fa = x, fx
        best, residual = (a, fa) if abs(fa) < abs(fb) else (b, fb)
        tolerance = 4e-16 * abs(best) + floor
        smallest_t = tolerance / abs(b - c)
        if residual == 0 or smallest_t > 0.5:
            return best
        xi = (a - b) / (c - b)
        phi = (fa - fb) / (fc - fb)
        if phi * phi < xi and (1 - phi) ** 2 < 1 - xi:
            t = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        else:
            t = 0.5
        t = min(1 - smallest_t, max(smallest_t, t))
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
    near = start
    step = 1.0
    while True:
        far = min(high, max(low, near + direction * step))
        if direction * function(far) >= 0:
            return find_root(function, near, far)
        if far in (low, high):
            return None
        near = far
        step *= 3


def find_root_by_secants(rising: Callable[[float], float]) -> float | None:
    """The zero of a function that is nearly a rising straight line, within 100 of the origin. None if it is not.

    The function must give exactly zero once it is near enough. Each step is x − f(x) / slope, by the slope
    through the last two points.

    >>> find_root_by_secants(lambda x: 2 * x - 7)
    3.5
    """
    last_x = 0.0
    last_y = rising(0)
    if not last_y:
        return None
    x = -copysign(1, last_y)
    for _step in range(8):
        y = rising(x)
        if not y:
            return x
        slope = (y - last_y) / (x - last_x)
        if not 1e-3 < slope < inf or abs(x) > 100:
            return None
        step = y * (x - last_x) / (y - last_y)
        last_x, last_y = x, y
        x -= step
    return None
