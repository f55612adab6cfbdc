"""Before Python is ready, and when it cannot start."""

import gzip
import time
from collections import Counter
from pathlib import Path

import pytest
from playwright.sync_api import expect

from buildsteps.shell import SITE
from tests.browser.harness import field, go_to, link, result, tap
from tests.browser.layout import unfold


def test_the_opening_answer_is_there_before_python_and_never_for_another_case(visitor):
    visitor.server.held.add(".wasm")
    page = visitor.open(wait=False)
    expect(page.locator("[data-result=head_loss]")).to_have_text("171.8 ft")
    expect(page.locator("[data-chart=error] .plot svg")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("data-engine", "loading")
    expect(page.locator(".downloading")).to_contain_text("2.6 MB left. This happens once.")

    field(page, "length").fill("1000")
    expect(page.locator("[data-result], [data-chart], .computed")).to_have_count(0)
    visitor.server.release.set()
    assert result(page, "head_loss") == pytest.approx(2 * 171.79 * 0.3048, rel=1e-4)


@pytest.mark.parametrize("file", [".wasm", "python_stdlib", "/headloss-", "assets/python-", ".mjs"])
def test_a_failed_download_says_so_and_can_be_retried(visitor, file):
    visitor.server.refused.add(file)
    page = visitor.open(link("pipe", flow="0.25 m3/s", diameter="500 mm", c=130), wait=False)
    expect(page.locator("html")).to_have_attribute("data-engine", "failed")
    expect(page.get_by_role("alert")).to_contain_text("could not start")
    field(page, "length").fill("1000 m")
    visitor.server.refused.clear()
    tap(page, "Retry")
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-5)
    assert max(Counter(path for path in visitor.server.downloads if path.endswith(".bin")).values()) == 1


MAIN = link("pipe", flow="0.25 m3/s", diameter="500 mm", c=130, length="1000 m")


def expect_answer(page):
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-5)


def test_a_host_that_does_not_compress_sends_little(visitor):
    visitor.server.held.add("sw.js")
    page = visitor.open(MAIN, service_workers="allow")
    # The other views follow the answer, and may have begun to come.
    paths = visitor.server.downloads.copy()
    first = paths[: 1 + max(at for at, path in enumerate(paths) if ".bin" in path)]
    files = [SITE / (path.strip("/").partition("?")[0] or "index.html") for path in first]
    assert 4e6 < sum(file.stat().st_size for file in files) < 4.6e6
    assert not [
        path for path in visitor.server.downloads if "later" in path or "Epanet" in path or "manual" in path
    ]
    visitor.server.release.set()
    page.wait_for_selector("html[data-offline=ready]", state="attached")
    cached = page.evaluate("""async () => {
        const cache = await caches.open((await caches.keys())[0]);
        const bodies = await Promise.all((await cache.matchAll()).map((response) => response.blob()));
        return bodies.reduce((sum, { size }) => sum + size, 0);
    }""")
    assert 4e6 < cached < 6e6


def like_iis(request, body):
    """It serves only the types in its default map, which has these."""
    known = (".html", ".js", ".css", ".json", ".png", ".svg", ".txt", ".csv", ".bin")
    return (200, {}, body) if Path(request.path).suffix in known else (404, {}, b"")


def compressing(request, body):
    return 200, {"Content-Encoding": "gzip"}, gzip.compress(body, 1)


def compressing_twice(request, body):
    return compressing(request, gzip.compress(body, 1) if request.path.endswith(".bin") else body)


def with_a_strict_policy(request, body):
    return 200, {"Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"}, body


@pytest.mark.parametrize("host", [like_iis, compressing, with_a_strict_policy])
def test_it_starts_and_then_works_offline_on_any_host(visitor, host):
    visitor.server.alter = host
    page = visitor.open(MAIN, service_workers="allow")
    expect_answer(page)
    page.wait_for_selector("html[data-offline=ready]", state="attached")
    visitor.server.stop()
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    expect_answer(visitor.open(MAIN, page.context))


def test_packed_data_is_known_by_its_first_bytes(visitor):
    visitor.server.alter = compressing_twice
    expect_answer(visitor.open(MAIN))


@pytest.mark.parametrize("takes_ranges", [True, False])
def test_a_connection_cut_halfway_carries_on_by_itself(visitor, takes_ranges):
    starts = []

    def cut_once(request, body):
        if ".wasm" not in request.path:
            return 200, {}, body
        starts.append(start := int(request.headers.get("Range", "bytes=0-")[6:-1]))
        if len(starts) == 1:
            return 200, {"Content-Length": len(body)}, body[: len(body) // 2]
        if takes_ranges:
            return 206, {"Content-Range": f"bytes {start}-{len(body) - 1}/{len(body)}"}, body[start:]
        return 200, {}, body

    visitor.server.alter = cut_once
    # A browser drops what the page has not yet read when a connection fails.
    visitor.server.pace = lambda size: time.sleep(0.002)
    expect_answer(visitor.open(MAIN))
    assert starts[0] == 0 < starts[1]
    assert [
        path.split("/")[-1] for path, count in Counter(visitor.server.downloads).items() if count > 1
    ] == ["pyodide.asm.wasm.bin"]


def ranged(request, body):
    start = int(request.headers.get("Range", "bytes=0-")[6:-1])
    if start >= len(body):
        return 416, {}, b""
    return (
        (206, {"Content-Range": f"bytes {start}-{len(body) - 1}/{len(body)}"}, body[start:])
        if start
        else (200, {}, body)
    )


def compressing_and_cutting(request, body, _):
    status, headers, body = (compressing if "gzip" in request.headers["Accept-Encoding"] else ranged)(
        request, body
    )
    return status, headers | {"Content-Length": len(body)}, body[:1_000_000]


def failing_after_the_last_byte(request, body, count):
    return ranged(request, body) if count else (200, {"Content-Length": len(body) + 1}, body)


def busy_at_first(request, body, count):
    return ranged(request, body) if count > 1 else (429, {}, b"")


def a_login_page_first(request, body, count):
    return ranged(request, body) if count else (200, {}, b"<html>Log in</html>")


@pytest.mark.parametrize(
    "host", [compressing_and_cutting, failing_after_the_last_byte, busy_at_first, a_login_page_first]
)
def test_a_bad_host_is_outlasted(visitor, host):
    counts = Counter()

    def alter(request, body):
        counts[request.path] += 1
        is_python = ".wasm" in request.path or "later" in request.path
        return host(request, body, counts[request.path] - 1) if is_python else (200, {}, body)

    visitor.server.alter, visitor.server.pace = alter, lambda size: time.sleep(0.002)
    assert result(visitor.open("#/system"), "total_flow") > 0


@pytest.mark.parametrize(
    ("view", "file", "trouble"),
    [("system", "later", "refused"), ("network", "later", "held"), ("network", "assets/epanet", "refused")],
)
def test_code_that_is_fetched_later_fails_with_a_retry(visitor, view, file, trouble):
    getattr(visitor.server, trouble).add(file)
    page = visitor.open(f"#/{view}", wait=False)
    expect(page.get_by_role("alert")).to_contain_text("could not be fetched", timeout=50_000)
    getattr(visitor.server, trouble).clear()
    tap(page, "Retry")
    expect(page.locator("[data-status]")).to_have_attribute("data-status", "ok")


def test_a_view_that_could_not_be_fetched_has_a_retry(visitor):
    script = next(
        file for file in SITE.glob("assets/part-*.js") if "Sprinkler tree or grid" in file.read_text("utf-8")
    )
    visitor.server.refused.add(script.name)
    page = visitor.open(MAIN)
    go_to(page, "system")
    expect(page.get_by_role("alert")).to_contain_text("could not be fetched")
    visitor.server.refused.clear()
    tap(page, "Retry")
    assert result(page, "total_flow") > 0


def test_the_pipe_view_needs_none_of_the_later_styles_and_other_views_wait_for_them(visitor):
    styles = next(SITE.glob("assets/page-*.css")).name
    boxes = "[...document.querySelectorAll('#app *')].map((each) => each.getBoundingClientRect().toJSON())"
    visitor.server.refused.add(styles)
    page = visitor.open(MAIN, phone=True)
    unfold(page)
    without = page.evaluate(boxes)
    go_to(page, "system")
    expect(page.get_by_role("alert")).to_contain_text("could not be fetched")
    visitor.server.refused.clear()
    tap(page, "Retry")
    assert result(page, "total_flow") > 0

    page = visitor.open(MAIN, phone=True)
    page.wait_for_function("(name) => [...document.styleSheets].at(-1).href.endsWith(name)", arg=styles)
    unfold(page)
    assert page.evaluate(boxes) == without


def test_a_damaged_file_is_refused_and_fetched_afresh(visitor):
    visitor.server.alter = lambda request, body: (
        200,
        {},
        body[:9000] + b"x" + body[9001:] if "/headloss-" in request.path else body,
    )
    page = visitor.open(MAIN, wait=False)
    expect(page.get_by_role("alert")).to_contain_text("could not start")
    visitor.server.alter = None
    tap(page, "Retry")
    expect_answer(page)


def test_an_old_browser_is_told_so(visitor):
    context = visitor.context()
    context.add_init_script("delete window.DecompressionStream")
    expect(visitor.open(context=context, wait=False).locator("main")).to_contain_text("Safari or iOS 16.4")
