"""python3 build.py bench [NAME ...]. Each benchmark yields rows of: what, figure, target, whether it is met."""

import os
import platform
import sys

from playwright.sync_api import sync_playwright

from tests.benchmarks import (
    arrays,
    editing,
    embedding,
    loads,
    networks,
    pipelines,
    sizing,
    start_up,
    systems,
    tables,
)

BENCHMARKS = {
    "start-up": start_up.run,
    "editing": editing.run,
    "embedding": embedding.run,
    "pipelines": pipelines.run,
    "systems": systems.run,
    "loads": loads.run,
    "sizing": sizing.run,
    "arrays": arrays.run,
    "tables": tables.run,
    "networks": networks.run,
}


def main(names):
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"There is no benchmark {unknown.pop()}. There are: {', '.join(BENCHMARKS)}.")
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| Measure | Figure | Target |\n| --- | --- | --- |")
    missed = 0
    with sync_playwright() as playwright:
        for name in names or BENCHMARKS:
            for what, figure, target, is_met in BENCHMARKS[name](playwright):
                print(f"| {what} | {figure} | {target}{'' if is_met else ' (MISSED)'} |", flush=True)
                missed += not is_met
    print(f"\n{missed} targets missed.")


main(sys.argv[1:])
