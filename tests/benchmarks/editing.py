"""Keystroke to painted answer and chart, and memory over many edits.

A keystroke takes 9 ms in the page's script, 5 in Python, 7 in layout and painting, and 8 in compositing. The rest, up
to 17 ms, is waiting for the answer's frame. Memory is read after garbage collection, with full caches.
"""

from statistics import quantiles

from buildsteps.shell import SITE
from tests.browser.harness import Server, field, follow, launch, settle

# From the key going down until the frame that shows Python's answer has been painted.
TIME_NEXT_KEY = """() => {
    window.latency = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
        const root = document.documentElement;
        const observer = new MutationObserver(() => {
            if (root.dataset.engine !== "ready") return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(root, { attributeFilter: ["data-engine"] });
    }, { once: true }));
}"""
SPIN = "() => { const start = performance.now(); let x = 0; for (let i = 0; i < 3e7; i++) x += Math.sqrt(i); self.x = x; return performance.now() - start; }"  # noqa: E501
# Chromium slows only the page. This holds each of the worker's replies until it has taken four times as long.
SLOW_THE_WORKER = """() => {
    const [handle, post] = [self.onmessage, self.postMessage.bind(self)];
    let start;
    self.onmessage = (event) => { start = performance.now(); handle(event); };
    self.postMessage = (reply) => {
        const until = start + 4 * (performance.now() - start);
        while (performance.now() < until);
        post(reply);
    };
}"""


def open_page(playwright, fragment=""):
    page = launch(playwright).new_page(viewport={"width": 1280, "height": 800}, locale="en-US")
    page.set_default_timeout(120_000)
    page.goto(Server(SITE).url + fragment)
    page.wait_for_selector("html[data-offline=ready][data-snapshot]", state="attached")
    return settle(page)


def keystrokes(page, count, name="flow", pause=50):
    """Milliseconds for each of `count` keys, which add and remove digits at a fast typist's pace."""
    field(page, name).focus()
    page.keyboard.press("End")
    times = []
    for index in range(count):
        page.evaluate(TIME_NEXT_KEY)
        page.keyboard.press("Backspace" if index % 4 < 2 else str(1 + index * index // 7 % 9))
        times.append(page.evaluate("latency"))
        page.wait_for_timeout(pause)
    return times


# From an edit until the frame with the redrawn chart has been painted.
TIME_REDRAW = """([name, text]) => new Promise((resolve) => {
    const [holder, start] = [document.querySelector(`[data-lazy=${name}]`), performance.now()];
    const observer = new MutationObserver(() => {
        if (holder.ariaBusy === "true") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(holder, { attributeFilter: ["aria-busy"] });
    const input = Object.assign(document.querySelector("[name=c]"), { value: text });
    input.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def accuracy_charts(page):
    follow(page, "#/accuracy")
    slowest = {}
    for group in page.get_by_role("group", name="Charts").get_by_role("button").all()[:-1]:
        group.click()
        for holder in page.locator("[data-lazy]").all():
            holder.scroll_into_view_if_needed()
            holder.locator("[data-chart]").wait_for()
            name = holder.get_attribute("data-lazy")
            slowest[name] = percentile_95(
                [page.evaluate(TIME_REDRAW, [name, str(c)]) for c in range(100, 120)]
            )
    name = max(slowest, key=slowest.get)
    yield (
        f"Heaviest chart ({name}), 95th percentile",
        f"{slowest[name]:.0f} ms",
        "300 ms",
        slowest[name] < 300,
    )


def percentile_95(times):
    return quantiles(times, n=20)[-1]


def memory(page, devtools):
    devtools.send("HeapProfiler.collectGarbage")
    heap, blocks = page.workers[0].evaluate(
        "[python._module.HEAP8.length, python.runPython('import gc, sys; gc.collect(); len(gc.get_objects())')]"
    )
    return {
        "page": devtools.send("Runtime.getHeapUsage")["usedSize"] / 1e6,
        "nodes": devtools.send("Memory.getDOMCounters")["nodes"],
        "python": heap / 1e6,
        "objects": blocks,
    }


def run(playwright):
    page = open_page(playwright)
    devtools, worker = page.context.new_cdp_session(page), page.workers[0]
    usual = percentile_95(keystrokes(page, 200))
    yield "Keystroke to answer and chart, 95th percentile", f"{usual:.0f} ms", "25 ms", usual <= 25

    keystrokes(page, 400, pause=0)
    before = memory(page, devtools)
    keystrokes(page, 1000, pause=0)
    after = memory(page, devtools)
    for name, label, style in (
        ("python", "Python's heap", "{:.1f} MB"),
        ("objects", "Python objects", "{}"),
        ("page", "the page's heap", "{:.1f} MB"),
        ("nodes", "DOM nodes", "{}"),
    ):
        figure = f"{style.format(before[name])} → {style.format(after[name])}"
        yield f"Over 1,000 edits: {label}", figure, "no growth", after[name] <= 1.05 * before[name]

    spin = min(worker.evaluate(SPIN) for _ in range(3))
    devtools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    reaches_worker = min(worker.evaluate(SPIN) for _ in range(3)) > 2.5 * spin
    slowed = percentile_95(keystrokes(page, 100))
    reach = "reaches" if reaches_worker else "does not reach"
    yield f"Keystroke, CPU slowed 4 × (this {reach} the worker)", f"{slowed:.0f} ms", "150 ms", slowed < 150
    if not reaches_worker:
        worker.evaluate(SLOW_THE_WORKER)
        both = percentile_95(keystrokes(page, 100))
        yield "Keystroke, with the worker slowed 4 × too", f"{both:.0f} ms", "150 ms", both < 150
    page.context.browser.close()

    page = open_page(playwright)
    yield from accuracy_charts(page)
    page.context.browser.close()
