"""Messages use the trade's words and show no ids, and the manual stays short and names controls as they are."""

import json
import re

import pytest

import headloss
from buildsteps.shell import ROOT
from headloss.bridge import handle
from headloss.catalog.pipes import SERIES_NAMES
from headloss.kinds import worked_examples
from headloss.physics.methods import METHODS
from tests.core.kinds.test_no_case_crashes import changed
from tests.core.quick import examples
from tests.core.test_languages import sentences

MANUAL = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# What to say, and a pattern for what not to.
TRADE_WORDS = {
    "C or roughness": r"\b(its|the|a|each|or) walls?\b(?! thick)|\bwalls? (assumed|matched)",
    "demand": r"^draws?\b|\b(a|the|its|fixed) draws?\b",
    "fixed pressure": r"\bknown heads?\b",
    "hydraulic grade": r"(?<!hydraulic )(?<!energy )\bgrade\b",
    "elevation gain": r"\brise\b",
    "closed": r"\bshuts?\b(?!-off)",
    "margin": r"\bto spare\b",
    "existing": r"\balready laid\b",
    "available": r"\bon offer\b",
}
PIPE = {"kind": "pipe", "flow": "2 L/s", "length": "100 m"}
# Each once had an id in its message.
MISTAKES = [
    PIPE | {"diameter": "63 mm HDPE"},
    PIPE | {"series": "pvc", "nominal": "2"},
    PIPE | {"series": "PEX", "nominal": "32 mm"},
    PIPE | {"diameter": "50 mm", "c": 140, "method": "manning"},
    PIPE | {"diameter": "50 mm", "c": 140, "c_source": "Dunn"},
    PIPE | {"diameter": "50 mm", "c": 140, "show": {"head_loss": "gpm"}},
]
_NAMED_IDS = "|".join(map(re.escape, [id for id in (*SERIES_NAMES, *METHODS) if "-" in id]))
ID = re.compile(rf"\b[a-z]+_[a-z_]+\b|(?<![\w-])(?:{_NAMED_IDS})(?![\w-])")


def texts(wanted):
    for message in wanted:
        for text in message.id if message.pluralizable else [message.id]:
            yield message, text


def test_no_message_has_a_private_word(wanted):
    # The catalogue's notes are of real walls.
    said = [
        re.sub(r"\{\w+\}", "…", text)
        for message, text in texts(wanted)
        if text and not message.locations[0][0].endswith(".toml")
    ]
    assert len(said) > 3000
    found = {
        text: better
        for text in said
        for better, private in TRADE_WORDS.items()
        if re.search(private, text, re.IGNORECASE)
    }
    assert found == {}


def said_in_the_page(case):
    reply = json.loads(handle(json.dumps({"op": "answer", "case": case, "charts": {}, "whole": True})))
    if reply["errors"]:
        # The page shows each reason under its field's label.
        return [error["reason"] for error in reply["errors"]]
    return [text for text in sentences(reply) if " " in text]


def test_no_message_in_the_page_shows_an_id():
    found = {}
    for case in [*MISTAKES, *worked_examples(), *map(changed, range(examples(200)))]:
        for text in said_in_the_page(json.loads(json.dumps(case))):
            # A mistake in a file's JSON is answered with the keys to write.
            if not re.search(r'no such field|\{"|: \[', text):
                found |= {id: text for id in ID.findall(text) if f"“{id}”" not in text or id not in str(case)}
    assert found == {}


@pytest.mark.parametrize("case", MISTAKES[:2])
def test_the_names_that_a_message_offers_can_be_typed(case):
    with pytest.raises(headloss.InputError) as caught:
        headloss.solve(case)
    _typed, *offered = re.findall("“(.+?)”", caught.value.reason)
    assert len(offered) > 1
    assert [len(SERIES_NAMES.meanings(name)) for name in offered] == [1] * len(offered)


def test_the_manual_is_short():
    assert sum(len(page.read_text(encoding="utf-8").split()) for page in MANUAL) <= 18_000


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_what_the_manual_has_in_bold_is_a_label_in_the_page(page, wanted):
    labels = {text for _message, text in texts(wanted)} | {"C", "SI", "Liou 1998"}
    bold = re.findall(r"\*\*(?:\+ )?(.+?)\*\*", " ".join(page.read_text(encoding="utf-8").split()))
    assert [each for each in bold if each not in labels] == []
