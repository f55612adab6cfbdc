"""Fittings as one line of text."""

import json

import pytest

import headloss
from headloss import bridge
from headloss.catalog.fittings import fitting_types
from headloss.catalog.shorthand import expanded, written_exactly

PIPE = {"kind": "pipe", "flow": "200 gpm", "diameter": "4 in sch 40", "c": "120", "length": "50 ft"}
E, EE, T, GV, CV = (
    {"type": f"nfpa13-{id}"} for id in ("elbow-90", "elbow-45", "tee", "gate-valve", "swing-check")
)


def asked(op, case, **arguments):
    return json.loads(bridge.handle(json.dumps({"op": op, "case": case, **arguments})))


def system(fittings, **more):
    link = {"from": "A", "to": "B", "length": "50 ft", "diameter": "4 in sch 40", "c": "120"}
    nodes = [{"id": "A", "pressure": "50 psi"}, {"id": "B", "draw": "200 gpm"}]
    return {"kind": "system", "nodes": nodes, "links": [link | {"fittings": fittings}], **more}


def test_two_elbows_and_a_tee_are_forty_feet_of_four_inch_pipe():
    # NFPA 13's chart gives 10 ft for an elbow and 20 ft for a tee.
    by_hand = 4.52 * 200**1.85 / (120**1.85 * 4.026**4.87) * (50 + 40)
    result = headloss.solve(PIPE | {"form": "nfpa13", "fittings": "2E T"})
    assert result.pressure_drop / 6894.757 == pytest.approx(by_hand, rel=2e-3)


@pytest.mark.parametrize(
    ("text", "fittings"),
    [
        *(
            (text, [E | {"count": 2}, T])
            for text in ("2E T", "2e,t", "2 E 1 T", "2E1T", "2xE + T", "2E/T", "2-E; Cr")
        ),
        *((text, [E | {"count": 2}, T]) for text in ("2E+1T", " 2E\nT ", "2 × E, T,")),
        ("EE E", [EE, E]),
        ("GV CV", [GV, CV]),
        ("CV 2E", [CV, E | {"count": 2}]),
        ("Lt.E LtE", [{"type": "nfpa13-elbow-90-long", "count": 2}]),
        ("45×E", [E | {"count": 45}]),
        ("Cv 300", [{"cv": 300}]),
        ("E Cv 300", [E, {"cv": 300}]),
        ("K=1,5", [{"k": 1.5}]),
        ("2E K 1.5", [E | {"count": 2}, {"k": 1.5}]),
        ("T 12 ft", [T, {"equivalent_length": "12 ft"}]),
        ("3 m", [{"equivalent_length": "3 m"}]),
        ("loss 3 m", [{"loss": "3 m"}]),
        ("30 D, 10 %", [{"equivalent_length": "30 D"}, {"equivalent_length": "10 %"}]),
        ("3 m head", [{"loss": "3 m"}]),
        ("E 10 ft of head", [E, {"loss": "10 ft"}]),
        ("5 psi 2E", [{"loss": "5 psi"}, E | {"count": 2}]),
        ("E K 1.5 T GV", [E, {"k": 1.5}, T, GV]),
        ("GV 5 psi", [GV, {"loss": "5 psi"}]),
        ("3 m at 100 gpm", [{"loss": "3 m", "at": "100 gpm"}]),
        ("2 x 5 psi @ 300 gpm", [{"loss": "10 psi", "at": "300 gpm"}]),
        ("90 elbow", [{"type": "elbow-90"}]),
        ("45 elbow", [{"type": "elbow-45"}]),
        ("3 90 elbow, exit", [{"type": "elbow-90", "count": 3}, {"type": "exit"}]),
        ("2 exit", [{"type": "exit", "count": 2}]),
        ("2 gate valves", [{"type": "gate-valve", "count": 2}]),
        ("T branch", [{"type": "tee-branch"}]),
        ("reducer from 6 in at 30°", [{"type": "reducer", "larger_diameter": "6 in", "angle": 30}]),
    ],
)
def test_a_text_loses_what_its_list_does(text, fittings):
    expected = headloss.solve(PIPE | {"fittings": fittings}).head_loss
    assert headloss.solve(PIPE | {"fittings": text}).head_loss == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *(
            (text, "is not a fitting")
            for text in ("2E X", "3", "45", "C", "E 90", "?", "2E 10", "-2E", "1.5E")
        ),
        *((text, "an angle or a count") for text in ("90E", "T 45 E")),
        ("E, ALV", "depends on its make"),
        ("2 tee", "could be"),
        ("reducer", "larger pipe"),
        ("5 psi @ fast", "flow"),
        ("E " * 101, "limit is 100"),
        ("E" * 5000, "too long"),
    ],
)
def test_what_is_not_certain_is_refused_at_the_text(text, words):
    [error] = asked("answer", system(text), charts={})["errors"]
    assert error["field"] == "links[0].fittings"
    assert words in error["reason"]


def test_a_size_that_the_chart_lacks_is_refused_at_the_text():
    with pytest.raises(headloss.InputError, match="no equivalent length") as raised:
        headloss.solve(PIPE | {"diameter": "1 in sch 40", "fittings": "E GV"})
    assert raised.value.field == "fittings"


def test_a_candidate_keeps_the_rest_of_the_text():
    [error] = asked("answer", system("tee-run, 2 tee, E"), charts={})["errors"]
    assert [text for _label, text in error["candidates"]] == [
        "tee-run, 2 tee-run, E",
        "tee-run, 2 tee-branch, E",
    ]


def test_the_page_is_told_how_a_text_was_read():
    echo = asked("answer", system("2E, 3 m, loss 3 m"), charts={})["fields"]["links[0].fittings"]["echo"]
    assert echo == "2 × Elbow 90°, standard (NFPA 13) + 1 × 3 m of pipe + 1 × a loss of 3 m"


def test_a_list_is_offered_as_shorthand_only_if_that_says_all_of_it():
    def short(fittings):
        return (
            asked("answer", system(fittings), charts={})["fields"].get("links[0].fittings", {}).get("short")
        )

    fittings = [E | {"count": 2}, T, {"type": "NRV"}, {"k": 0.5, "count": "3"}, {"loss": "2 m"}]
    assert short(fittings) == "2E T, swing-check, 3 × K 0.5, loss 2 m"
    assert short([E, {}]) is None
    assert short([{"k": "1+2"}]) is None


@pytest.mark.parametrize("count", ["1", "2", "45", "90"])
def test_every_fitting_of_the_catalogue_can_be_written_and_read_back(count):
    for id, kind in fitting_types().items():
        item = {"type": id, "count": count} | ({"larger_diameter": "6 in"} if kind.is_step else {})
        [(_start, again)] = expanded(written_exactly([item], "."), ".")
        assert {"count": "1"} | again == item


def test_another_decimal_mark_rewrites_each_number_and_keeps_the_rest():
    case = system("2E, 1,500 ft, K 1.125, 1,500 ft, T", decimal=".")
    texts = asked("decimal", case, mark=",")["texts"]
    assert texts == {"links[0].fittings": "2E, 1500 ft, K 1,125, 1500 ft, T"}


def test_a_file_with_a_mistyped_text_opens_to_be_mended():
    from base64 import b64encode

    content = b64encode(json.dumps(system("2E X")).encode()).decode()
    assert bridge.open_file("job.json", content)["case"]["links"][0]["fittings"] == "2E X"
