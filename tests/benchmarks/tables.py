"""Long tables, through the command and in the page."""

import random
import subprocess
import sys
import tempfile
from math import pi
from pathlib import Path
from statistics import median
from time import perf_counter

from buildsteps.shell import SITE
from tests.browser.harness import Server, launch, settle

ROUNDS = 3
BORES = (2.067, 4.026, 6.065, 7.981, 10.02, 11.938, 15.0, 22.624)

# Linux counts kilobytes, and macOS bytes.
MEASURED = """
import resource, subprocess, sys
command = [sys.executable, "-m", "headloss", "batch", *sys.argv[1:]]
assert b"Solved" in subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE).stderr
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
"""

WATCH = """() => {
    window.watched = { longest: 0 };
    let last = performance.now();
    const frame = () => {
        watched.longest = Math.max(watched.longest, performance.now() - last);
        last = performance.now();
        if (document.querySelector("[data-row]") && document.querySelector("[data-chart] svg")) watched.end = last;
        else requestAnimationFrame(frame);
    };
    addEventListener("change", () => { watched.start = last = performance.now(); frame(); }, true);
}"""


def schedule(path, count):
    """Loss, flow, diameter and C are each the unknown in a quarter of the rows, and half have a warning."""
    chance = random.Random(1)
    lines = ["Pipe,Flow (gpm),Diameter (in),C,Length (ft),Head loss (psi)"]
    for number in range(count):
        bore, c, length = chance.choice(BORES), chance.randint(80, 145), chance.uniform(50, 5000)
        flow = 0.5 * 40 ** chance.random() * pi / 4 * bore**2 * 3.117
        loss = 4.52 * (flow / c) ** 1.85 / bore**4.87 * length
        cells = [f"{flow:.2f}", f"{bore}", f"{c}", f"{length:.1f}", f"{loss:.6f}"]
        cells[(4, 0, 1, 2)[number % 4]] = ""
        lines.append(",".join([f"P-{number}", *cells]))
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def export(path, count):
    """Every cell is filled in, half of the flows are negative, and one loss in a hundred is wrong."""
    chance = random.Random(1)
    lines = ["Pipe,Flow (gpm),Diameter (in),C,Length (ft),Velocity (ft/s),Head loss (psi)"]
    for number in range(count):
        bore, c, length = chance.choice(BORES), chance.randint(80, 145), chance.uniform(50, 5000)
        velocity = 0.5 * 40 ** chance.random()
        flow = velocity * pi / 4 * bore**2 * 3.117
        loss = 4.52 * (flow / c) ** 1.85 / bore**4.87 * length * (1 if number % 100 else 2)
        lines.append(
            f"P-{number},{flow * (-1) ** number:.2f},{bore},{c},{length:.1f},{velocity:.2f},{loss:.2f}"
        )
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def failing(path, table):
    """In turn: too little to solve, a negative length, and an unknown unit."""
    header, *rows = (line.split(",") for line in table.read_text(encoding="utf-8").splitlines())
    for number, row in enumerate(rows):
        row[2:5] = (("", "", row[4]), (*row[2:4], f"-{row[4]}"), (*row[2:4], f"{row[4]} fet"))[number % 3]
    path.write_text("\n".join(map(",".join, (header, *rows))), encoding="utf-8")
    return path


def batch(table, output=None):
    start = perf_counter()
    flags = ["-o", output] if output else ["--json"]
    done = subprocess.run([sys.executable, "-c", MEASURED, table, *flags], check=True, capture_output=True)
    return perf_counter() - start, float(done.stdout)


def in_the_page(browser, server, table):
    context = browser.new_context(locale="en-US", viewport={"width": 1280, "height": 900})
    context.set_default_timeout(120_000)
    page = context.new_page()
    page.goto(f"{server.url}#/table")
    settle(page).wait_for_selector("html[data-offline=ready][data-snapshot]", state="attached")
    page.evaluate(WATCH)
    page.set_input_files("input[name=table-file]", table)
    page.wait_for_function("() => watched.end")
    seconds, longest = page.evaluate("[(watched.end - watched.start) / 1000, watched.longest]")
    context.close()
    return seconds, longest


def medians(rounds):
    return [median(each) for each in zip(*rounds, strict=True)]


def run(playwright):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        small, large, huge = (schedule(folder / f"{count}.csv", count) for count in (10**4, 10**5, 10**6))
        output = folder / "results.csv"
        seconds, megabytes = medians(batch(large, output) for _ in range(ROUNDS))
        figure = f"{seconds:.1f} s, {megabytes:.0f} MB"
        yield "`batch` on 100,000 CSV rows", figure, "10 s, 300 MB", seconds < 10 and megabytes < 300
        for what, table, target, most in (
            ("filled-in, signed rows", export(folder / "export.csv", 10**5), output, 1.3),
            ("failing rows", failing(folder / "failing.csv", large), output, 4),
            ("rows with `--json`", large, None, 4),
        ):
            taken = medians(batch(table, target) for _ in range(ROUNDS))[0]
            yield (
                f"100,000 {what}",
                f"{taken:.1f} s, {taken / seconds:.1f} ×",
                f"{most} ×",
                taken <= most * seconds,
            )
        longer = batch(huge, output)[0]
        yield (
            "`batch` on 1,000,000",
            f"{longer:.0f} s, {longer / seconds:.1f} ×",
            "12 ×",
            longer <= 12 * seconds,
        )

        workbook = folder / "10000.xlsx"
        batch(small, workbook)
        browser, server = launch(playwright), Server(SITE)
        for table, kind in ((small, "CSV rows"), (workbook, ".xlsx rows of 20 columns")):
            seconds, longest = medians(in_the_page(browser, server, table) for _ in range(ROUNDS))
            figure = f"{seconds:.1f} s, longest frame {longest:.0f} ms"
            yield f"10,000 {kind} in the page", figure, "5 s, 200 ms", seconds < 5 and longest < 200
        browser.close()
        server.stop()
