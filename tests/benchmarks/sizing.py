"""Choosing sizes, in CPython and in the page. HEADLOSS_LEAST_COST names a file of published problems.

That is a JSON list, whose entries each have a `name`, a `published` cost and a `case`. Their costs are recorded for
docs/validation.md. Without it, only the two-loop network is solved.

Where the published costs in least_costs.json come from, and how the problems were posed:

- Two-loop, GoYang and Modena: the fronts of the Exeter set. GoYang's pump is replaced by its head.
- Hanoi and New York: designs that EPANET confirms.
- Fossolo: Bragalli et al. (2008). Pescara: second-hand, from a preprint.
- Balerma: WaterBenchmarkHub, by Swamee-Jain. Ours is by Colebrook-White.
- Fossolo, Pescara and Modena have maximum pressures, which are left out. Each is about the highest reservoir's level.
- JalTantra's sample has split pipes. Its Hazen-Williams constant is 10.68, and ours 10.67.
- The rest are solved by EPANET's form of Hazen-Williams.
"""

import json
import os
from pathlib import Path
from time import perf_counter

import headloss
from tests.benchmarks.editing import open_page
from tests.benchmarks.loads import fastest
from tests.browser.harness import result, tap
from tests.core.kinds.system.sizing.random_trees import least_cost, random_tree
from tests.core.kinds.system.sizing.test_any_system import two_loops
from tests.validation import LEAST_COSTS


def in_python(case):
    start = perf_counter()
    solved = headloss.solve(case)
    assert solved.passes
    return solved, perf_counter() - start


def in_page(page, case):
    """From opening its file until the cost is on screen."""
    file = {"name": "case.json", "mimeType": "application/json", "buffer": json.dumps(case).encode()}
    before = page.evaluate("document.querySelector('[data-result=cost]')?.dataset.si")
    tap(page, "Saved")
    start = perf_counter()
    page.locator("dialog input[type=file]").set_input_files(file)
    page.wait_for_function(
        "(before) => (document.querySelector('[data-result=cost]')?.dataset.si ?? before) !== before",
        arg=before,
    )
    return result(page, "cost"), perf_counter() - start


def timed(page, case, limit):
    solved, seconds = in_python(case)
    cost, in_the_page = in_page(page, case)
    figure = f"{seconds:.1f} s; the page {in_the_page:.1f} s, {in_the_page / seconds:.1f} ×"
    if abs(cost / solved.cost - 1) > 1e-9:
        figure += f", and a cost {100 * (cost / solved.cost - 1):+.2f} % off"
    return solved, (figure, f"{limit} s, 3 ×", seconds <= limit and in_the_page <= 3 * seconds)


def run(playwright):
    named = os.environ.get("HEADLOSS_LEAST_COST")
    problems = [{"name": "two-loop", "published": 419_000, "case": two_loops()}]
    if named:
        problems = json.loads(Path(named).read_text(encoding="utf-8"))
    page, costs = open_page(playwright, "#/system"), {}
    for problem in problems:
        name, published, case = problem["name"], problem["published"], problem["case"]
        solved, (figure, target, is_met) = timed(page, case, 30)
        pipes = sum(link.get("diameter") == "?" for link in case["links"])
        costs[name] = pipes, published, round(solved.cost)
        yield (
            f"Sizing {name}, {pipes} pipes",
            figure,
            f"{target}, 1 % over",
            is_met and solved.cost <= 1.01 * published,
        )
    for shape, reach in (("bushy", 1000), ("long", 4)):
        _solved, row = timed(page, random_tree(1, 1000, (), reach), 5)
        yield f"Sizing a {shape} tree of 1,000 pipes", *row
    page.context.browser.close()
    tree = random_tree(1, 100, (), 100)
    ours, theirs = fastest(lambda: headloss.solve(tree), 2), fastest(lambda: least_cost(tree), 1)
    yield "Sizing a tree of 100, beside scipy's `milp`", f"{ours:.2f} against {theirs:.1f} s", "", True
    if named:
        rows = [f"  {json.dumps(name)}: {json.dumps(row)}" for name, row in costs.items()]
        LEAST_COSTS.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")
