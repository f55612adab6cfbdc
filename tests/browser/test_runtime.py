"""The site's Python, with its trimmed library and precompiled wheels, answers as CPython does."""

import json
from base64 import b64encode
from pathlib import Path

import pytest

from buildsteps.shell import SITE
from headloss.bridge import handle
from headloss.kinds import kind_named
from headloss.schema import page_data

ASK_A_WORKER = """async ([script, requests]) => {
    const worker = new Worker(script, { type: "module" });
    const next = () => new Promise((resolve) => {
        worker.onmessage = ({ data }) => ["started", "progress"].includes(data.type) || resolve(data);
    });
    worker.postMessage({ type: "start", how: "fresh" });
    const replies = [await next()];
    const ask = (request) => {
        worker.postMessage({ type: "ask", id: 0, request });
        return next();
    };
    // Each asking goes on with unfinished scenarios, so how many it takes depends on the machine.
    const isUnfinished = ({ reply }) => reply && JSON.parse(reply).report?.headway;
    for (const request of requests) {
        let reply = await ask(request);
        while (isUnfinished(reply)) reply = await ask(request);
        replies.push(reply);
    }
    worker.terminate();
    return replies;
}"""


def requests():
    files = (Path(__file__).parents[1] / "core" / "kinds" / "cases").glob("*.json")
    cases = [
        entry["case"] for file in sorted(files) for entry in json.loads(file.read_text(encoding="utf-8"))
    ]
    for case in cases + page_data()["examples"]:
        yield {
            "op": "answer",
            "case": case,
            "charts": {
                id: {} for id in kind_named(case["kind"]).chart_names() if "title" in case or id == "error"
            },
        }
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        for text in ('kind = "pipe"\ntitle = "Mühle"', 'kind = "pipe"\ntitle = 2020-01-02'):
            yield {"op": "open", "name": "case.toml", "content": b64encode(text.encode(encoding)).decode()}


def assert_alike(ours, theirs):
    if isinstance(theirs, dict):
        assert ours.keys() == theirs.keys()
        for key in theirs.keys() - {"exact"}:
            assert_alike(ours[key], theirs[key])
    elif isinstance(theirs, list):
        for pair in zip(ours, theirs, strict=True):
            assert_alike(*pair)
    elif ours != theirs:
        assert ours == pytest.approx(theirs, rel=1e-8, abs=1e-9)


def test_the_browser_gives_the_same_answers(visitor):
    script = next((SITE / "assets").glob("python-*.js")).relative_to(SITE).as_posix()
    asked = [json.dumps(request) for request in requests()]
    started, *replies = visitor.open().evaluate(ASK_A_WORKER, [script, asked])
    assert started["type"] == "ready"
    for request, reply in zip(asked, replies, strict=True):
        assert reply["type"] == "reply", (request, reply)
        assert_alike(json.loads(reply["reply"]), json.loads(handle(request)))
