"""Five tabs, each with its views, and the product's name."""

import pytest
from playwright.sync_api import expect

from tests.browser.harness import TABS, VIEWS, follow, go_to, settle

# In release 0.6, which had no line of purpose.
PIPE_VIEW_PX = {"en-US": 2091, "es-ES": 2255, "pt-BR": 2213, "fr-FR": 2257}


@pytest.mark.parametrize("locale", PIPE_VIEW_PX)
def test_the_pipe_view_is_no_longer_on_a_phone_than_it_was(visitor, locale):
    phone = visitor.open(phone=True, locale=locale)
    expect(phone.locator("[data-chart=error] .plot svg")).to_be_visible()
    assert phone.evaluate("document.documentElement.scrollHeight") <= PIPE_VIEW_PX[locale]


def test_every_view_is_two_taps_away_and_says_in_a_line_what_it_is_for(phone):
    expect(phone.locator("header nav a")).to_have_text(list(TABS))
    purposes = set()
    for view in VIEWS:
        go_to(follow(phone, "#/hydrant"), view).wait_for_url(f"**/#/{view}*")
        purpose = settle(phone).locator(".purpose")
        purposes.add(purpose.inner_text())
        assert purpose.bounding_box()["height"] < 30, view
    assert len(purposes) == len(VIEWS)


def test_a_tab_returns_to_the_view_last_used_in_it_even_after_a_reload(visitor):
    page = visitor.open("#/pipeline", wait=False)
    go_to(page, "size")
    go_to(page, "hydrant").reload()
    for tab, view in (("System", "Pipeline"), ("Pipe", "Choose a size"), ("Files", "Table of pipes")):
        page.locator("header").get_by_role("link", name=tab).click()
        expect(page.locator(".views [aria-current]")).to_have_text(view)


@pytest.mark.parametrize("locale", ["en-US", "es-ES", "pt-BR", "fr-FR"])
def test_a_phones_header_has_the_name_in_under_100_px(visitor, locale):
    header = visitor.open(phone=True, locale=locale, wait=False).locator("header")
    name = header.get_by_role("heading", name="headloss")
    expect(name).to_be_in_viewport(ratio=1)
    assert name.bounding_box()["width"] > 100
    assert header.bounding_box()["height"] < 100
