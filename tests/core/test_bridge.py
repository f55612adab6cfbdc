"""What the page is sent."""

import json

import fluids
import pytest

import headloss
from headloss.bridge import handle
from headloss.schema import page_data

FIRE = {
    "kind": "pipe",
    "flow": "3000 gpm",
    "diameter": "8 in",
    "c": "80",
    "length": "500 ft",
    "temperature": "15 C",
}


def ask(case, **options):
    return json.loads(handle(json.dumps({"op": "answer", "case": case, "charts": {"error": options}})))


def test_every_example_solves_alike_with_either_decimal_mark():
    examples = page_data()["examples"]
    for with_point, with_comma in zip(examples[::2], examples[1::2], strict=True):
        results = [
            headloss.solve(case).to_dict() | {"working": [], "warnings": []}
            for case in (with_point, with_comma)
        ]
        for scenario in (each for result in results for each in result.get("scenarios", ())):
            scenario["warnings"] = []
        for listed in (result["pipe_list"] for result in results if "pipe_list" in result):
            for item in (*listed["pipes"], *listed["fittings"]):
                item["name"] = item["size"] = None
        assert results[0]["status"] == "ok"
        assert results[0] == results[1]


def test_the_verdict_gives_both_losses_and_the_unsafe_side():
    verdict = ask(FIRE)["report"]["verdict"]
    assert verdict["sentence"].endswith("23 % less loss than Darcy-Weisbach here")
    assert verdict["span"] == "(range 18 to 28 % less)."
    assert verdict["consequence"] == "Unsafe side. By Darcy-Weisbach the loss is 222.4 ft."
    assert verdict["details"] == ["The loss is 171.8 ft by Hazen-Williams and 222.4 ft by Darcy-Weisbach."]
    assert "roughness of 0.19 in" in verdict["basis"]


def test_the_error_curve_matches_fluids_and_marks_its_points():
    chart = ask(FIRE, against="reynolds")["charts"]["error"]
    curve = chart["lines"][1]
    for reynolds, error in zip(curve["x"], curve["y"], strict=True):
        velocity = reynolds * 1.1386e-6 / 0.2032
        hazen_williams = (velocity / (0.849 * 80 * 0.0508**0.63)) ** (1 / 0.54)
        darcy = fluids.friction_factor(reynolds, 0.004827309 / 0.2032) * velocity**2 / (2 * 9.80665 * 0.2032)
        assert error == pytest.approx(100 * (hazen_williams / darcy - 1), abs=0.02)
    assert [round(point["y"]) for point in chart["points"]] == [-23, 0]
    slow = ask(FIRE | {"flow": "1 gpm"}, against="reynolds")["charts"]["error"]
    assert slow["bands"][0]["high"] == pytest.approx(2000)


def test_every_bad_field_is_reported_with_no_numbers():
    answer = ask(FIRE | {"flow": "3000 gpn", "c": "0"})
    assert [error["field"] for error in answer["errors"]] == ["flow", "c"]
    assert "report" not in answer


@pytest.mark.parametrize(
    "extra", [{"head_loss": "5 psi"}, {"velocity": "5 ft/s"}, {"velocity": "5 ft/s", "slope": "1 %"}]
)
def test_every_remedy_leads_to_an_answer(extra):
    remedies = ask(FIRE | extra)["report"]["remedies"]
    assert len(remedies) >= 3
    for remedy in remedies:
        assert ask(FIRE | extra | dict.fromkeys(remedy["clear"]))["status"] == "ok"


def test_arithmetic_and_two_way_numbers_show_their_reading():
    fields = ask(FIRE | {"flow": "1.500 gpm", "length": "2*250 ft", "decimal": ",", "units": "si"})["fields"]
    assert fields["flow"]["echo"] == "1500 gpm"
    assert fields["length"] == {"unit": "m", "echo": "500 ft", "converted": "152,4 m"}
    assert "echo" not in fields["diameter"]


def test_a_named_pipe_is_echoed_in_the_cases_units_and_never_converted():
    case = {"kind": "pipe", "diameter": "DN50 sch 40", "units": "si"}
    fields = json.loads(handle(json.dumps({"op": "answer", "case": case, "charts": {}})))["fields"]
    assert fields["diameter"] == {"unit": "mm", "echo": "52.5018 mm"}
