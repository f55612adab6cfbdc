"""Time to Python's first answer, and bytes downloaded, beside the stock Pyodide recipe.

Our visits alternate with the stock recipe's. Each starts a new Chromium on a profile on disk: an empty one for a first
visit, and the same one for the repeat. Sizes count every response, and not the snapshot, which is made on the device.

A first visit spends 10 % on the page, 30 % unpacking and compiling Python, 20 % on Pyodide's start, 15 % in micropip
and 25 % on imports and the answer. A repeat spends 25 % on the page, 40 % reading and checking the snapshot, and 30 %
on Pyodide's start. Both cores are busy meanwhile, so starting the worker earlier gains nothing.
"""

import gzip
import json
import shutil
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from buildsteps.browsers import chromium_on_path
from buildsteps.shell import SITE, WEB
from buildsteps.site import RUNTIME
from tests.browser.harness import QUIET, Server, settle

ROUNDS = 5

NOTE_TIMES = """
window.times = {};
new MutationObserver(() => {
    if (document.querySelector("[data-chart] svg")) times.form ??= performance.now();
    if (document.documentElement.dataset.engine === "ready") times.answer ??= performance.now();
}).observe(document, { subtree: true, childList: true, attributeFilter: ["data-engine"] });
"""

STOCK_PAGE = """<!doctype html><script>
new Worker("stock.js", { type: "module" }).onmessage = () => (document.documentElement.dataset.engine = "ready");
</script>"""

STOCK_WORKER = """
import { loadPyodide } from "./pyodide.mjs";
const python = await loadPyodide({ packageBaseUrl: new URL(".", location).href });
await python.loadPackage("micropip", { checkIntegrity: false });
await python.pyimport("micropip").install.callKwargs(
    python.toPy(WHEELS.map((name) => new URL(name, location).href)), { deps: false });
postMessage(python.runPython("import pint; pint.UnitRegistry()('200 gal/min').to('m**3/s').magnitude"));
"""


def stock_site(folder):
    """loadPyodide(), micropip installing pint, and pint.UnitRegistry(), all as published."""
    shutil.copytree(WEB / "node_modules" / "pyodide", folder)
    wheels = [Path(shutil.copy(wheel, folder)).name for wheel in (RUNTIME / "original").glob("*.whl")]
    of_pint = [name for name in wheels if name.startswith(("pint", "flex", "platformdirs", "typing_ext"))]
    (folder / "stock.js").write_text(STOCK_WORKER.replace("WHEELS", json.dumps(of_pint)))
    (folder / "index.html").write_text(STOCK_PAGE)
    return folder


@contextmanager
def visit(playwright, profile, server):
    """A browser newly started on a profile on disk, as a person's would be."""
    context = playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium_on_path(), args=QUIET, locale="en-US"
    )
    context.set_default_timeout(120_000)
    context.add_init_script(NOTE_TIMES)
    page = context.new_page()
    page.wait_for_timeout(1500)  # The browser's own start is not the page's.
    page.goto(server.url)
    yield settle(page)
    context.close()


def megabytes(server, paths, *, compressed=False):
    bodies = [
        (server.folder / (path.strip("/").partition("?")[0] or "index.html")).read_bytes() for path in paths
    ]
    return sum(len(gzip.compress(body, 6) if compressed else body) for body in bodies) / 1e6


def slow_link(server):
    """Lighthouse's slow 4G, shared by all connections, to a host that compresses."""
    lock, packed = threading.Lock(), {}
    for file in server.folder.rglob("*"):
        if file.is_file():
            body = file.read_bytes()
            packed[body] = gzip.compress(body, 6)
    free_at = 0

    def alter(request, body):
        time.sleep(0.15)
        return 200, {"Content-Encoding": "gzip"}, packed[body]

    def pace(size):
        nonlocal free_at
        with lock:
            free_at = due = max(free_at, time.monotonic()) + 8 * size / 1.6e6
        time.sleep(max(0, due - time.monotonic()))

    server.alter, server.pace = alter, pace
    return server


def run(playwright):
    with tempfile.TemporaryDirectory() as scratch:
        stock, ours = Server(stock_site(Path(scratch) / "stock")), Server(SITE)
        times = {"stock": [], "first": [], "repeat": [], "form": []}
        for round in range(ROUNDS):
            stock.downloads.clear()
            ours.downloads.clear()
            with visit(playwright, f"{scratch}/stock-{round}", stock) as page:
                times["stock"].append(page.evaluate("times.answer"))
            with visit(playwright, f"{scratch}/ours-{round}", ours) as page:
                times["first"].append(page.evaluate("times.answer"))
                times["form"].append(page.evaluate("times.form"))
                page.wait_for_selector("html[data-offline=ready][data-snapshot=stored]", state="attached")
                everything = list(ours.downloads)
            with visit(playwright, f"{scratch}/ours-{round}", ours) as page:
                times["repeat"].append(page.evaluate("times.answer"))
        stock_size = megabytes(stock, stock.downloads, compressed=True)
        slow = []
        for server in (stock, ours):
            with visit(playwright, f"{scratch}/slow-{server.port}", slow_link(server)) as page:
                slow.append(page.evaluate("times.answer") / 1000)
    middle = {name: median(each) / 1000 for name, each in times.items()}
    yield "Stock recipe, to first answer", f"{middle['stock']:.2f} s, {stock_size:.2f} MB gzipped", "", True
    for name, target in (("first", 0.5), ("repeat", 0.13)):
        ratio = middle[name] / middle["stock"]
        figure = f"{middle[name]:.2f} s, {ratio:.2f} ×"
        yield f"{name.title()} visit, to first answer", figure, f"{target} ×", ratio <= target
    yield "First visit on a slow link", f"{slow[1]:.1f} s, against {slow[0]:.1f} s", "", True
    first = everything[
        : 1 + max(at for at, path in enumerate(everything[: everything.index("/sw.js")]) if ".bin" in path)
    ]
    for what, paths, target in (
        ("Before the first answer", first, 4.6),
        ("Downloaded and cached", everything, 6),
    ):
        plain, gzipped = megabytes(ours, paths), megabytes(ours, paths, compressed=True)
        yield (
            what,
            f"{plain:.2f} MB, or {gzipped:.2f} if the host compresses",
            f"{target} MB",
            plain <= target,
        )
    yield (
        "Form, example and chart on screen",
        f"{middle['form']:.2f} s",
        "before Python",
        middle["form"] < middle["first"],
    )
