"""The Network view, whose engine must agree with the library's."""

import pytest
from playwright.sync_api import expect

import headloss
from headloss.cli import main
from tests.browser.harness import field, follow, go_to, result, settle, tap
from tests.browser.layout import inspect
from tests.core.networks.models import LOOP, grid

NOTE_QUESTIONS = """
window.askedAt = new Map();
const post = Worker.prototype.postMessage;
const noteReply = ({ data }) => askedAt.delete(data.id);
Worker.prototype.postMessage = function (message) {
    if (message.type === "ask") askedAt.set(message.id, Date.now());
    this.addEventListener("message", noteReply);
    post.call(this, message);
};
"""
# The page takes Python to be stuck once a question is older than PATIENCE_MS in parts/files/job.ts.
IS_STUCK = "() => [...askedAt.values()].some((time) => Date.now() - time > 2000)"


def open_model(page, folder, content):
    (path := folder / "streets.inp").write_text(content, encoding="utf-8")
    field(page, "network-file").set_input_files(path)
    expect(page.get_by_role("heading", name=path.name)).to_be_visible()
    return path


def downloaded(page, button):
    with page.expect_download() as caught:
        tap(page, button)
    return caught.value.path().read_bytes()


def test_it_agrees_with_the_library_offline_on_a_phone(visitor, tmp_path):
    context = visitor.context(phone=True, service_workers="allow", locale="en-GB")
    page = visitor.open("#/pipe", context)
    page.wait_for_selector("html[data-offline=ready]", state="attached")
    visitor.server.stop()
    go_to(page, "network")
    assert result(page, "largest_head_change") > 0.1
    inspect(page, is_phone=True)

    path = open_model(page, tmp_path, LOOP)
    field(page, "fire_flow").check()
    ours = headloss.network(path, fire_flow=True)
    assert result(page, "largest_head_change") == pytest.approx(ours.largest_head_change, rel=1e-6)
    assert page.locator("canvas").count() == 0
    rows = [line.split(",") for line in downloaded(page, "CSV").decode("utf-8-sig").splitlines()[1:]]
    assert {row[0]: float(row[3]) for row in rows} == pytest.approx(
        {each.id: 1000 * each.darcy_fire_flow for each in ours.junctions}
    )
    main(["network", str(path), "-o", str(tmp_path / "out.inp")])
    assert downloaded(page, "Converted .inp") == (tmp_path / "out.inp").read_bytes()
    assert downloaded(page, ".xlsx").startswith(b"PK")

    tap(page, "Pipes")
    page.locator('[data-row="2"] button').click()
    expect(field(page, "c")).to_have_value("80")
    assert result(page, "comparison.error") == pytest.approx(ours.pipes[1].error, abs=0.03)
    visitor.server.start()


def test_a_model_is_shown_in_its_own_units_with_one_finding_to_a_line(page, tmp_path):
    open_model(follow(page, "#/network?units=us"), tmp_path, LOOP.replace(" B 15 10", " B 40 10"))
    verdict = settle(page).locator("[data-verdict=unsafe]")
    expect(verdict.locator("strong")).to_contain_text(
        "The model already fails the minimum pressure. By both equations, pressure is below 14.1 m"
    )
    assert verdict.get_by_role("listitem").count() > 1


def test_a_model_outlives_a_reload_until_it_is_closed(visitor, tmp_path):
    page = visitor.open("#/network")
    open_model(page, tmp_path, LOOP)
    change = result(page, "largest_head_change")
    page.reload()
    assert result(page, "largest_head_change") == change
    tap(page, "Close the model")
    assert result(page, "largest_head_change") != change
    page.reload()
    expect(settle(page).get_by_role("heading", name="An example town")).to_be_visible()


def test_the_first_answer_fetches_none_of_it(visitor):
    visitor.open()
    assert not [path for path in visitor.server.downloads if "networks" in path or "epanet" in path.lower()]


def test_a_refused_model_gets_epanets_reason(visitor, tmp_path):
    page = visitor.open("#/network")
    open_model(page, tmp_path, LOOP.replace(" 4  B C", " 4  B <b>"))
    expect(settle(page).locator("[data-status=invalid]")).to_contain_text("undefined node <b>")


def test_the_map_answers_a_tap_and_long_work_can_be_cancelled(page, tmp_path):
    open_model(follow(page, "#/network"), tmp_path, grid(30))
    tap(settle(page), "Zoom in")
    page.locator(".network-map").click()
    expect(page.locator(".readout")).to_contain_text("Loss change")
    field(page, "fire_flow").check()
    tap(page, "Cancel")
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    field(page, "fire_flow").uncheck()
    assert result(page, "largest_head_change") > 0


def test_an_engine_that_hangs_is_cancelled_and_costs_no_work(visitor, tmp_path):
    context = visitor.context()
    context.add_init_script(NOTE_QUESTIONS)
    page = visitor.open("#/pipe?flow=7+L/s&diameter=80+mm&c=111&length=5+m", context)
    follow(page, "#/network")
    open_model(page, tmp_path, grid(30).replace("LPS", "LPS\nTrials 1000000000\nFlowChange 1e-30"))
    page.wait_for_function(IS_STUCK)
    tap(page, "Cancel")
    go_to(page, "pipe")
    assert result(page, "flow") == 0.007
