"""A survey's two columns as a pipe's ground profile."""

import time
from base64 import b64encode

import pytest

from headloss import bridge
from tests.core.tables.test_system_tables import questions, workbook

POINTS = [["0 m", "100 m"], ["250.5 m", "112.25 m"], ["1250 m", "80 m"]]
SURVEY = "Distance (m)\tElevation (m)\n0\t100\n250.5\t112.25\n1250\t80"


def system(start=None, end=None, **pipe):
    nodes = [{"id": id, "elevation": level} for id, level in (("A", start), ("B", end)) if level]
    return {"kind": "system", "nodes": nodes, "links": [{"from": "A", "to": "B", **pipe}]}


def surveyed(text, case=None, at=("links", 0), unit="m", **said):
    request = {"at": list(at), "units": {"distance": unit, "elevation": unit}, "answers": {"0": said}}
    cells = (
        {"text": text} if isinstance(text, str) else {"files": [{"name": "s", "content": b64encode(text)}]}
    )
    return bridge.system(case or system(), request | cells)


def points(text, case=None, **more):
    reply = surveyed(text, case, **more)
    assert "case" in reply, reply
    return reply["case"]["links"][0]["profile"]


def notes(*given, **more):
    return " ".join(surveyed(*given, **more)["notes"])


@pytest.mark.parametrize(
    "text",
    [
        SURVEY,
        "0\t100\n250.5\t112.25\n1250\t80",
        "0 100\n250,5   112,25\n\n1250 m 80 m\n",
        "0, 100\n250.5, 112.25\n1250, 80",
        "0,100\n250.5,112.25\n1250,80",
        "0;100\n250,5;112,25\n1.250;80",
        "0\t100\n250,5\t112,25\n1.250\t80",
        "0 m\t100 m\n250.5 m\t112.25 m\n1.25 km\t80 m",
        "Survey\n\nPoint,East,RL (m),Chainage (m),Remarks\n1,9,100,0,Spring\n2,9,112.25,250.5,\n3,9,80,1250,",
        "Progresiva;Cota terreno\nm;m s.n.m.\n0+000;100\n0+250,5;112,25\n1+250;80",
        "PK (km);Cote TN (m)\nPK 0+000;100\nPK 0+250,5;112,25\nPK 1+250;80",
        "Station,Ground level (m)\n0,100\n0+250.5,112.25\n1+250,80",
        "Distance (m),Cumulative distance (m),Level (m)\n0,0,100\n250.5,250.5,112.25\n999.5,1250,80\nTotal,1250,",
        workbook(
            Notes=[["By J. Smith"]],
            Line=[["Chainage (m)", "Level (m)"], [0, 100], [250.5, 112.25], [1250, 80]],
        ),
    ],
    ids=lambda text: "xlsx" if isinstance(text, bytes) else repr(text[:20]),
)
def test_a_survey_as_people_write_it(text):
    assert points(text) == POINTS


def test_numbers_take_the_cases_decimal_mark():
    assert points(SURVEY, {**system(), "decimal": ","})[1] == ["250,5 m", "112,25 m"]


def test_stations_in_feet_are_a_hundred_apart_and_that_is_said():
    text = "Station,Elevation (ft)\n0+00,300\n12+50.25,310"
    assert points(text)[1] == ["1250.25 ft", "310 ft"]
    assert "“12+50.25” is read as 1250.25 ft" in notes(text)


@pytest.mark.parametrize("text", ["0+000\t9\n1+250\t8", "Station,Level (ft)\n0+000,9\n1+250,8"])
def test_stations_with_no_unit_are_asked_about(text):
    ((label, question),) = questions(surveyed(text)).items()
    assert "metres or in feet" in question
    assert points(text, columns={label: ("distance", "m")})[1][0] == "1250 m"


def test_two_levels_or_more_columns_with_no_headings_are_asked_about():
    assert "Invert (m)" in questions(surveyed("Chainage (m),Ground (m),Invert (m)\n0,9,8\n50,7,6"))
    assert surveyed("1\t0\t100\n2\t50\t98")["tables"][0]["questions"]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("0+10,9\n5+10,8", "“0+10” does not show how far apart"),
        ("0+000,9\n12+50,8", "Row 3, Chainage (m): “12+50” is not in the same format as"),
        ("0+000,9\n12,8", "“12” is not in the same format as"),
        ("0,9\n50,8\n40,7", "Row 4, Chainage (m): “40” is less than"),
        ("0,\n50,8\n90,7", "Row 2, Level (m): The first point needs"),
        ("0,9\n20,8\n20,7\n20,6", "Row 5, Chainage (m): Three consecutive points"),
        ("0,9\n50,high\n90,7", "Row 3, Level (m): “high” is not a number"),
        ("0,9\n50,#REF!\n90,7", "spreadsheet error"),
        ("0,9\n1,250,8", "Row 3 has more cells"),
        ("0,9\nChainage (ft),Level (ft)\n50,8", "second table"),
    ],
)
def test_what_is_in_doubt_changes_nothing(rows, said):
    reply = surveyed(f"Chainage (m),Level (m)\n{rows}")
    assert said in reply["problem"]
    assert "case" not in reply


def test_a_row_with_no_level_is_named():
    assert "a value is missing): row 3 (“50”)" in notes("Chainage (m),Level (m)\n0,9\n50,\n90,7")


@pytest.mark.parametrize("footer", ["Total,1500.5,292.25", "Max,1250,112.25", "Average,500.17,97.42"])
def test_a_footer_is_no_point_but_a_point_may_have_its_name(footer):
    text = f"Point,Distance (m),Level (m)\nA,0,100\nMax,250.5,112.25\nC,1250,80\n{footer}"
    assert points(text) == POINTS
    assert "row 5" in notes(text)


def test_blanks_are_filled_and_said():
    case = surveyed(SURVEY)["case"]
    assert case["links"][0]["length"] == "1250 m"
    assert case["nodes"] == [{"id": "A", "elevation": "100 m"}, {"id": "B", "elevation": "80 m"}]
    assert "length is set to the survey's, 1250 m. A: the elevation is set" in notes(SURVEY)


def test_what_agrees_is_left_as_typed():
    case = system("100 m", "8000 cm", length="1.25 km")
    reply = surveyed(SURVEY, case)
    assert reply["case"] == {**case, "links": [{**case["links"][0], "profile": POINTS}], "decimal": "."}
    assert reply["notes"] == []


def test_a_typed_elevation_is_kept_and_a_pipe_is_never_shorter_than_its_survey():
    case = system("103 m", length="1000 m")
    after = surveyed(SURVEY, case)["case"]
    assert (after["nodes"][0]["elevation"], after["links"][0]["length"]) == ("103 m", "1250 m")
    assert "was 1000 m, and is now the survey's, 1250 m. A: the elevation of 103 m is kept" in notes(
        SURVEY, case
    )
    after = surveyed(SURVEY, system(length="2 km"))["case"]
    assert (after["links"][0]["length"], len(after["nodes"])) == ("2 km", 1)


@pytest.mark.parametrize(
    ("length", "first", "said"),
    [
        ("", "0 m", "starts at 300 m"),
        ("400 m", "0 m", "starts at 300 m"),
        ("1 km", "300 m", "300 m along the pipe"),
    ],
)
def test_a_survey_that_starts_past_zero(length, first, said):
    assert points("300\t40\n700\t45", system(length=length))[0] == [first, "40 m"]
    assert said in notes("300\t40\n700\t45", system(length=length))


def test_a_survey_from_the_far_end_is_turned_round():
    case = system("80 m", "100.5 m")
    assert points(SURVEY, case) == [["0 m", "80 m"], ["999.5 m", "112.25 m"], ["1250 m", "100 m"]]
    assert "was reversed" in notes(SURVEY, case)


def test_a_pipelines_ends_are_its_inlet_and_sections():
    case = {"kind": "pipeline", "sections": [{"pump": {}}, {"c": "140"}, {"parallel": [[{}, {}]]}]}
    after = surveyed(SURVEY, case, ("sections", 1))["case"]
    assert after["inlet"] == {"elevation": "100 m"}
    assert after["sections"][1] == {"c": "140", "length": "1250 m", "elevation": "80 m", "profile": POINTS}
    said = notes(SURVEY, after, ("sections", 2, "parallel", 0, 0))
    assert "End of section 2: the elevation of 80 m is kept" in said
    assert "section 3" not in said
    assert "no longer" in surveyed(SURVEY, case, ("sections", 7))["problem"]


def test_the_limit_is_for_the_whole_case_and_is_quick():
    text = "\n".join(f"{at}.5\t{100 + at % 977 / 100}" for at in range(20_000))
    started = time.process_time()
    case = surveyed(text)["case"]
    assert len(points(text, case)) == 20_000
    assert "20,000 profile points" in surveyed(f"{text}\n20001\t9")["problem"]
    case["links"].append({"from": "B", "to": "C"})
    assert "20,000 profile points" in surveyed(SURVEY, case, ("links", 1))["problem"]
    assert time.process_time() - started < 10


def test_a_survey_pastes_into_a_scenarios_change_and_leaves_the_typed_rows_alone():
    case = system(label="Main") | {"scenarios": [{"name": "Rerouted", "links": [{"label": "Main"}]}]}
    after = surveyed("0\t140\n300\t120\n600\t60", case, ("scenarios", 0, "links", 0))["case"]
    assert after["scenarios"][0]["links"][0]["profile"][1] == ["300 m", "120 m"]
    assert after["links"] == case["links"]


@pytest.mark.parametrize(("length", "form"), [("1800 m", "ft"), ("1.8 km", "ft"), ("1800 ft", "m")])
def test_bare_numbers_are_asked_about_if_the_pipe_is_not_in_the_forms_units(length, form):
    reply = surveyed("500 112\n900 134", system(length=length), unit=form)
    assert "case" not in reply
    assert len(questions(reply)) == 2
    assert points("500 m\t112 m\n520 m\t134 m", system(length=length), unit=form)[0] == ["500 m", "112 m"]
    assert points("500 112\n900 134", system(length=f"1800 {form}"), unit=form)[0][1] == f"112 {form}"
