"""A tab whose release has left the host is offered Update. Other failures are told apart from that."""

import gzip
import time
from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.browser.harness import accept_update, field, go_to, result, settle, tap
from tests.browser.test_any_file import give
from tests.browser.test_loading import MAIN, expect_answer
from tests.browser.test_offline import expect_release, next_release, wait_for  # noqa: F401
from tests.browser.test_open_files import expect_pipe, plain


@pytest.fixture
def deploy(visitor, next_release):  # noqa: F811
    """The host lets browsers keep each file for ten minutes, the page among them."""
    visitor.server.alter = lambda request, body: (200, {}, body)

    def replace_release():
        visitor.server.folder = next_release
        visitor.server.refused.clear()

    return replace_release


def update(page):
    expect(page.get_by_role("button", name="Update", exact=True)).to_be_visible()
    expect(page.locator("body")).not_to_contain_text("connection")
    accept_update(page)


def test_a_view_that_has_gone_offers_update(visitor, deploy):
    # With no answer, the page fetches no view ahead.
    visitor.server.held.add(".wasm")
    page = visitor.open(MAIN, wait=False)
    field(page, "length").fill("2*1000")
    deploy()
    go_to(page, "system")
    expect(page.get_by_role("alert")).to_contain_text("A new version")
    visitor.server.release.set()
    update(page)
    expect_release(page, "99.0")
    go_to(page, "pipe")
    assert result(page, "head_loss") == pytest.approx(2 * 2.916255, rel=1e-5)


def test_python_that_has_gone_offers_update_which_keeps_the_open_file(visitor, deploy, next_release):  # noqa: F811
    visitor.server.refused.add("later")
    page = visitor.open("#/table", wait=False)
    expect(page.get_by_role("alert")).to_contain_text("Check your connection")
    give(field(page, "table-file"), "a.csv", plain("A"))
    expect(settle(page).locator("[data-status]")).to_have_text("Nothing is solved yet.")
    # The two releases differ only in their version, so that file is in both, and must stay refused.
    visitor.server.folder = next_release
    # A request that is still under way may find the new release first, and then Retry goes.
    retry = page.get_by_role("button", name="Retry", exact=True)
    expect(retry.or_(page.get_by_role("button", name="Update", exact=True)).first).to_be_visible()
    retry.evaluate_all("(buttons) => buttons[0]?.click()")
    expect(page.get_by_role("alert")).to_contain_text("A new version")
    deploy()
    update(page)
    expect_pipe(page, "A", 50, 10)


def test_a_language_that_has_gone_offers_update_past_the_service_worker(visitor, deploy):
    page = visitor.open(MAIN, service_workers="allow")
    wait_for(page, "[data-offline=ready]")
    deploy()
    visitor.server.refused.add("/languages/")
    tap(page, "English")
    tap(page, "Español")
    expect(page.get_by_role("alert")).to_contain_text("A new version")
    update(page)
    expect_release(page, "99.0")
    expect_answer(page)


def test_an_epanet_that_cannot_start_is_not_blamed_on_the_model_or_the_connection(visitor):
    def damaged(request, body):
        return 200, {}, gzip.compress(bytes(len(body)), 0) if "EpanetEngine" in request.path else body

    visitor.server.alter = damaged
    page = visitor.open("#/network", wait=False)
    expect(page.get_by_role("alert")).to_contain_text("EPANET could not start")
    expect(page.locator("main")).not_to_contain_text("crashed")
    visitor.server.alter = lambda request, body: (200, {}, body)
    tap(page, "Retry")
    expect(settle(page).locator("[data-status]")).to_have_attribute("data-status", "ok")


def test_a_host_that_compresses_ranges_is_asked_for_no_more(visitor):
    tries, ranges = Counter(), []

    def host(request, body):
        packed, headers = gzip.compress(body, 1), {"Content-Encoding": "gzip"}
        if asked := request.headers.get("Range"):
            ranges.append(request.path)
            start = int(asked[6:-1])
            span = f"bytes {start}-{len(packed) - 1}/{len(packed)}"
            return 206, headers | {"Content-Range": span}, packed[start:]
        tries[request.path] += 1
        is_cut = ("asm.wasm" in request.path or "later" in request.path) and tries[request.path] < 3
        return 200, headers | {"Content-Length": len(packed)}, packed[: len(packed) // 2 if is_cut else None]

    visitor.server.alter, visitor.server.pace = host, lambda size: time.sleep(0.002)
    assert result(visitor.open("#/system"), "total_flow") > 0
    assert len(ranges) == 1
