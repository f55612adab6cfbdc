"""The worker fetches later code and EPANET when Python first imports them, and no sooner."""

import json
from base64 import b64encode

import pytest
from playwright.sync_api import expect

from buildsteps import site
from buildsteps.shell import SITE, StepError
from tests.browser.harness import copy_project, field, follow, result
from tests.browser.test_any_file import give
from tests.core.networks.models import LOOP

START = """async (script) => {
    window.worker = new Worker(script, { type: "module" });
    worker.postMessage({ type: "start", how: "fresh" });
    await new Promise((done) => (worker.onmessage = ({ data }) => data.type === "ready" && done()));
    window.replies = [];
    worker.onmessage = ({ data }) => replies.push(data);
}"""
ASK = '([id, request]) => worker.postMessage({ type: "ask", id, request })'
# The next EPANET to start can be made to crash. Its malloc and free, which take one value, go on working.
LET_EPANET_CRASH = """() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...given) => {
        WebAssembly.instantiate = instantiate;
        const { exports } = (await instantiate(...given)).instance;
        const guarded = (each) => (...values) => {
            if (self.isCrashing && values.length > 1) throw new WebAssembly.RuntimeError("unreachable");
            return each(...values);
        };
        const pairs = Object.entries(exports).map(([name, each]) => [name, each.call ? guarded(each) : each]);
        return { instance: { exports: Object.fromEntries(pairs) } };
    };
}"""


def answer(kind):
    return {"op": "answer", "case": {"kind": kind}, "charts": {}}


@pytest.fixture
def bare(visitor):
    """A worker with no page about it, so that a test chooses each request."""
    page = visitor.context().new_page()
    page.goto(visitor.server.url + "licences.txt")
    script = next((SITE / "assets").glob("python-*.js")).relative_to(SITE).as_posix()
    page.evaluate(START, script)
    return page


def ask(page, **requests):
    for id, request in requests.items():
        page.evaluate(ASK, [id, json.dumps(request)])


def replies(page, count):
    page.wait_for_function("(count) => replies.length >= count", arg=count)
    return [(each["id"], each["type"]) for each in page.evaluate("replies.splice(0)")]


def fetches(visitor, name):
    return sum(name in path for path in visitor.server.downloads)


def test_what_is_fetched_follows_from_what_python_imports(visitor, bare):
    content = b64encode(b'{"kind": "pipe"}').decode()
    ask(bare, pipe={"op": "open", "name": "case.json", "content": content})
    assert replies(bare, 1) == [("pipe", "reply")]
    assert fetches(visitor, "later.zip") == 0
    ask(bare, system=answer(" System"))
    assert replies(bare, 1) == [("system", "reply")]
    assert (fetches(visitor, "later.zip"), fetches(visitor, "EpanetEngine")) == (1, 0)
    ask(bare, network={"file": "si", "action": "open", "op": "network"})
    assert replies(bare, 1) == [("network", "reply")]
    assert (fetches(visitor, "later.zip"), fetches(visitor, "EpanetEngine")) == (1, 1)


def test_requests_share_a_download_keep_their_order_and_hold_up_no_other(visitor, bare):
    visitor.server.held.add("later.zip")
    ask(bare, first=answer("system"), second=answer("pipeline"), third=answer("system"), pipe=answer("pipe"))
    assert replies(bare, 1) == [("pipe", "reply")]
    visitor.server.release.set()
    assert replies(bare, 3) == [("first", "reply"), ("second", "reply"), ("third", "reply")]
    assert fetches(visitor, "later.zip") == 1


def test_an_epanet_that_has_crashed_is_replaced(visitor):
    page = visitor.open()
    worker = page.workers[0]
    worker.evaluate(LET_EPANET_CRASH)
    assert result(follow(page, "#/network"), "largest_head_change") > 0
    worker.evaluate("self.isCrashing = true")
    field(page, "fire_flow").check()
    expect(page.locator("main")).to_contain_text("EPANET failed on this model")
    give(field(page, "network-file"), "town.inp", LOOP)
    expect(page.locator(".opened h2")).to_have_text("town.inp")
    assert result(page, "largest_head_change") > 0


def test_the_build_fails_when_a_listed_module_has_gone(tmp_path):
    (copy_project(tmp_path) / "kinds" / "export.py").unlink()
    with pytest.raises(StepError, match=r"does not exist: headloss\.kinds\.export$"):
        site.pack_core(tmp_path / "core", tmp_path)
