"""The element and the plain iframe, in hosts on another origin. HTML code is the manual's own."""

import json
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from buildsteps.shell import ROOT, SITE
from tests.browser.harness import VIEWS, Server, field, go_to, link, result, settle, tap, without_storage
from tests.browser.layout import accessibility_faults

MANUAL = (ROOT / "docs" / "embedding.md").read_text(encoding="utf-8")
# 400 gpm through 1000 ft of 6 in at C = 130, by hand.
LOSS = 304.8 * (0.0252361 / 0.0182415 / (0.849 * 130 * 0.0381**0.63)) ** (1 / 0.54)
MARKUP = '<img src=x onerror="document.body.remove()">'
# Listeners run in the order that they were added, so the page's own have had the message before this one.
POST_TO_ITSELF = """(message) => new Promise((done) => {
    addEventListener("message", ({ source }) => source === window && done());
    postMessage(message, "*");
})"""


def from_manual(visitor, language, which=0):
    block = re.findall(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)[which]
    return block.replace("https://example.org/headloss/", visitor.server.url)


@pytest.fixture
def host(visitor, tmp_path):
    """Opens a page of the host site, which is another site as well as another origin."""
    server = Server(tmp_path)

    def open_host(body=None, path="", context=None, name="localhost"):
        if body:
            (tmp_path / "index.html").write_text(
                f'<!doctype html><meta charset="utf-8"><body>{body}', encoding="utf-8"
            )
        page = (context or visitor.context()).new_page()
        page.goto(server.url.replace("127.0.0.1", name) + path)
        return page

    yield open_host
    server.stop()


def frame_in(page, index=0):
    return page.locator("iframe[src]").nth(index).element_handle().content_frame()


def with_attributes(visitor, attributes):
    return from_manual(visitor, "html").replace(
        "<headloss-calculator ", f"<headloss-calculator {attributes} "
    )


def test_the_script_is_small():
    assert (SITE / "embed.js").stat().st_size < 5000


def test_it_solves_resizes_reports_and_leaves_history_and_storage_alone(visitor, host):
    """The host is on the same site here, so that the frame could reach its storage."""
    listener = "<script>addEventListener('headloss-result', ({ detail }) => (window.last = detail))</script>"
    page = host(
        listener + from_manual(visitor, "html") + f"<script>{from_manual(visitor, 'js')}</script>",
        name="127.0.0.1",
    )
    steps, frame = page.evaluate("history.length"), frame_in(page)
    assert result(frame, "head_loss") == pytest.approx(LOSS, rel=1e-4)
    field(frame, "length").fill("2000")
    page.wait_for_function(f"last.result.head_loss > {1.99 * LOSS}")
    height = frame.evaluate("Math.ceil(document.body.getBoundingClientRect().height)")
    expect(page.locator("iframe")).to_have_css("height", f"{height}px")
    expect(frame.get_by_role("link", name="Open in headloss")).to_have_attribute(
        "href", re.compile(r"length=2000\+ft&format=1$")
    )
    assert accessibility_faults(frame) == []

    page.evaluate("document.querySelector('headloss-calculator').setAttribute('c', '100')")
    expect(field(frame, "c")).to_have_value("100")
    assert (page.evaluate("history.length"), frame.evaluate("localStorage.length")) == (steps, 0)


def test_it_follows_the_hosts_theme_unless_it_has_its_own(visitor, host):
    page = host(from_manual(visitor, "html"))
    root = frame_in(page).locator("html")
    expect(root).to_have_attribute("data-theme", "light")
    page.evaluate("document.body.style = 'background: #111; color: #eee'")
    expect(root).to_have_attribute("data-theme", "dark")
    page.evaluate("document.querySelector('headloss-calculator').setAttribute('theme', 'light')")
    expect(root).to_have_attribute("data-theme", "light")


def test_only_those_near_the_viewport_start(visitor, host):
    page = host((from_manual(visitor, "html") + "<p style='height: 1200px'></p>") * 10)
    settle(frame_in(page))
    expect(page.locator("iframe[src]")).to_have_count(1)
    page.locator("headloss-calculator").last.scroll_into_view_if_needed()
    assert result(frame_in(page, 1), "head_loss") == pytest.approx(LOSS, rel=1e-4)


@pytest.mark.parametrize("which", [0, 1], ids=["elements", "iframes"])
def test_six_share_one_python_which_outlives_its_frame(visitor, host, which):
    page = host(from_manual(visitor, "html", which) * 6)
    frames = []
    for at in range(6):
        page.locator("iframe").nth(at).scroll_into_view_if_needed()
        frames.append(settle(frame_in(page, at)))
    assert len(page.workers) <= 2
    for at in (3, 0):
        field(frames[at], "length").fill(f"{at + 2}000")
        assert result(frames[at], "head_loss") == pytest.approx((at + 2) * LOSS, rel=1e-4)
    page.locator("headloss-calculator, body > iframe").first.evaluate("(first) => first.remove()")
    field(frames[3], "length").fill("7000")
    assert result(frames[3], "head_loss") == pytest.approx(7 * LOSS, rel=1e-4)


def test_it_shows_only_some_fields_or_only_the_chart_and_names_a_bad_attribute(visitor, host):
    page = host(with_attributes(visitor, f"fields='flow head-loss' title='{MARKUP}'"))
    frame = settle(frame_in(page))
    assert frame.locator("form input").evaluate_all("(all) => all.map((each) => each.name)") == [
        "flow",
        "head_loss",
    ]
    expect(frame.locator("form")).to_contain_text("Inside diameter 6 in")
    expect(frame.locator(".about h2")).to_have_text(MARKUP)
    expect(frame.locator("img")).to_have_count(0)
    page.evaluate("document.querySelector('headloss-calculator').setAttribute('only', 'chart')")
    expect(frame.locator(".card:visible")).to_have_count(1)
    expect(frame.locator("[data-chart=error]")).to_be_visible()
    page.evaluate("document.querySelector('headloss-calculator').setAttribute('lenght', '3 m')")
    expect(frame.get_by_role("alert")).to_contain_text("“lenght” is not a field")
    expect(frame.locator("[data-chart], [data-result]")).to_have_count(0)


def test_each_side_ignores_messages_from_elsewhere(visitor, host):
    page = host(from_manual(visitor, "html"))
    frame = settle(frame_in(page))
    page.evaluate(POST_TO_ITSELF, {"type": "height", "height": 7})
    frame.evaluate(POST_TO_ITSELF, {"type": "show", "fragment": "#/pipe?c=1", "theme": "dark"})
    expect(field(settle(frame), "c")).to_have_value("130")
    assert page.locator("iframe").bounding_box()["height"] > 300


def test_a_plain_iframe_works_and_never_takes_the_readers_decimal_mark(visitor, host):
    page = host(
        from_manual(visitor, "html", 1).replace("&embed", "&length=1.000+ft&embed"),
        context=visitor.context(locale="de-DE"),
    )
    assert result(frame_in(page), "head_loss") == pytest.approx(LOSS / 1000, rel=1e-4)
    expect(frame_in(page).get_by_role("navigation")).to_have_count(0)


def test_it_works_in_a_host_whose_storage_is_blocked(visitor, host, playwright, tmp_path_factory):
    visitor.contexts.append(without_storage(playwright, tmp_path_factory.mktemp("profile")))
    frame = frame_in(host(from_manual(visitor, "html"), context=visitor.contexts[-1]))
    assert result(frame, "head_loss") == pytest.approx(LOSS, rel=1e-4)
    assert frame.evaluate("try { localStorage; 'open' } catch { 'blocked' }") == "blocked"


def test_in_a_mkdocs_site(visitor, host, tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs" / "index.md").write_text("# Mains\n\n" + from_manual(visitor, "html").splitlines()[1])
    # The default theme would fetch its highlighter from another host.
    (tmp_path / "mkdocs.yml").write_text(
        "site_name: Host\ntheme: {name: mkdocs, highlightjs: false}\n" + from_manual(visitor, "yaml")
    )
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "-q"], cwd=tmp_path, check=True)
    assert result(frame_in(host(path="site/")), "head_loss") == pytest.approx(LOSS, rel=1e-4)


def test_in_a_sphinx_site(visitor, host, tmp_path):
    (tmp_path / "conf.py").write_text(from_manual(visitor, "python"))
    (tmp_path / "index.rst").write_text("Mains\n=====\n\n" + from_manual(visitor, "rst"))
    subprocess.run([sys.executable, "-m", "sphinx", "-q", ".", "site"], cwd=tmp_path, check=True)
    assert result(frame_in(host(path="site/")), "head_loss") == pytest.approx(LOSS, rel=1e-4)


@pytest.mark.parametrize("form", ["Calculator", "No script"])
def test_the_embed_button_gives_the_case_on_screen(visitor, host, form):
    outlets = json.dumps([{"pitot": "28 psi", "diameter": '2.5"', "coefficient": "0.8"}])
    page = visitor.open(
        link("hydrant", title=MARKUP, static="90 psi", residual="65 psi", outlets=outlets), wait=False
    )
    tap(page, "Embed")
    tap(page, form)
    frame = frame_in(host(page.get_by_label("HTML code").input_value()))
    assert result(frame, "test_flow") == pytest.approx(0.04977816, rel=2e-3)
    expect(frame.locator(".about h2")).to_have_text(MARKUP)


def test_each_views_help_leads_to_its_own_section_of_the_manual(visitor):
    page = visitor.open(wait=False)
    manual = page.context.new_page()
    sections = {}
    for view in VIEWS:
        go_to(page, view)
        expect(page).to_have_url(re.compile(rf"#/{view}\b"))
        address = page.get_by_role("link", name="Help").get_attribute("href")
        manual.goto(visitor.server.url + address)
        heading = manual.locator("main :target" if "#" in address else "main h1")
        assert heading.count() == 1, address
        sections[view] = heading.inner_text()
    assert sections["system"] == "Systems"
    assert len(set(sections.values())) == len(VIEWS), sections


def test_the_manual_is_in_the_site_with_live_calculators(visitor):
    page = visitor.open(wait=False)
    page.goto(visitor.server.url + "manual/")
    assert result(frame_in(page), "comparison.error") == pytest.approx(-0.2276158, rel=1e-3)
    assert accessibility_faults(page) == []


def test_a_calculator_takes_its_own_language_or_its_hosts(visitor, host):
    pipe = 'headloss-calculator flow="20 L/s" diameter="150 mm" c="130" length="1 km" fields="length"'
    script = f'<script src="{visitor.server.url}embed.js"></script>'
    page = host(f'{script}<div lang="fr"><{pipe}></headloss-calculator><{pipe} lang="es"></div>')
    french, spanish = (page.locator("iframe").nth(at).content_frame for at in (0, 1))
    french.locator("[name=length]").fill("2 km")
    expect(french.locator("main")).to_contain_text("Perte de charge")
    page.locator("iframe").last.scroll_into_view_if_needed()
    expect(spanish.locator("main")).to_contain_text("Pérdida de carga")
    page.locator("iframe").first.scroll_into_view_if_needed()
    page.evaluate("document.querySelector('div').lang = 'pt'")
    expect(french.locator("main")).to_contain_text("Perda de carga")
    expect(french.locator("[name=length]")).to_have_value("2")
    expect(page.locator("iframe").first).to_have_attribute("title", re.compile("alculadora"))
