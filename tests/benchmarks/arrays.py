"""Friction factors beside fluids' compiled and scalar ones."""

import json
import os
import sys
from timeit import timeit

from buildsteps import environment
from buildsteps.shell import PYTHON
from buildsteps.shell import run as run_step

ROUNDS = 15


def best_of(statements, names, number):
    """In turn, so that a busy moment costs both alike."""
    rounds = [[timeit(each, globals=names, number=number) for each in statements] for _ in range(ROUNDS)]
    return [min(times) / number for times in zip(*rounds, strict=True)]


def measure():
    os.environ["NUMBA_FUNCTION_CACHE_SIZE"] = "0"  # fluids' cache of compiled code needs IPython.
    import fluids
    import numpy as np
    from fluids import numba_vectorized

    from headloss import arrays
    from headloss.physics import darcy

    random = np.random.default_rng(1)
    reynolds, roughness = 10 ** random.uniform(3.7, 8, 10**6), 10 ** random.uniform(-6, -1.5, 10**6)
    names = {
        "re": reynolds,
        "rough": roughness,
        "ours": arrays.friction_factor,
        "theirs": numba_vectorized.Clamond,
    }
    expected = numba_vectorized.Clamond(reynolds, roughness, False)
    np.testing.assert_allclose(arrays.friction_factor(reynolds, roughness), expected, rtol=1e-12)
    many = best_of(("ours(re, rough)", "theirs(re, rough, False)"), names, 1)
    names = {"ours": darcy.friction_factor, "theirs": fluids.friction_factor}
    return many, best_of(("ours(1e5, 1e-4)", "theirs(1e5, 1e-4)"), names, 50_000)


def run(playwright):
    environment.install("bench")
    # A process of its own sees the packages just installed, and none of another benchmark's memory.
    many, one = json.loads(run_step(PYTHON, "-m", "tests.benchmarks.arrays", capture=True))
    for what, (ours, theirs), scale, unit, target in (
        ("1,000,000 Colebrook factors, beside fluids with numba", many, 1e3, "ms", 0.5),
        ("One friction factor, beside fluids", one, 1e9, "ns", 1.25),
    ):
        figure = f"{ours * scale:.0f} against {theirs * scale:.0f} {unit}, {ours / theirs:.2f} ×"
        yield what, figure, f"{target} ×", ours / theirs <= target


if __name__ == "__main__":
    json.dump(measure(), sys.stdout)
