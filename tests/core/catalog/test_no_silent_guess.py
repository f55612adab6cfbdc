"""A name is read in silence only where it has one meaning."""

import pytest

import headloss
from headloss import bridge
from headloss.errors import UnreadableError
from headloss.kinds.pipe import fields as pipe_fields

PIPE = {"flow": "1 L/s", "length": "10 m", "c": 140}


def doubts(result):
    return [each for each in result.warnings if each.code in ("check-reading", "read-as-thousands")]


def offered(field, text):
    with pytest.raises(UnreadableError) as refusal:
        field.read(text, None)
    return [each.text for each in refusal.value.candidates]


TANK_ENDS = {
    "exit": "exit from pipe to tank; exit from pipe into reservoir; from pipe to tank; pipe exit (tank); pipe to tank; "
    "pipe outlet at a tank; inlet of a tank; entrance to tank; discharge into tank; pipe exit projecting into tank; "
    "de la tubería al tanque; salida de tubería en depósito; saída do tubo para o reservatório; "
    "de la conduite vers le réservoir",
    "entrance": "tank outlet to pipe; tank to pipe; reservoir to pipe entrance; pipe inlet (tank); a tank outlet; "
    "entrance to pipe from tank; pipe leaving a tank; de tanque a tubería; tubo de salida del tanque; "
    "saída do reservatório; sortie de réservoir; du réservoir vers la conduite; entrée de conduite au réservoir",
    "entrance-rounded": "bellmouth from tank; rounded pipe inlet in sump",
}


@pytest.mark.parametrize(
    ("id", "text"), [(id, text) for id, texts in TANK_ENDS.items() for text in texts.split("; ")]
)
def test_a_tank_fitting_follows_the_water(id, text):
    assert pipe_fields.FITTING_TYPE.read(text, None) == id


@pytest.mark.parametrize(
    "text",
    [
        *(
            "tank",
            "tank entrance",
            "exit at reservoir",
            "entrance in tank",
            "exit (tank)",
            "tank pipe outlet",
        ),
        "sump inlet",
        *("from tank to tank", "pipe inlet to tank", "entrada no reservatório", "entrée à la cuve"),
    ],
)
def test_a_tank_fitting_with_no_certain_direction_is_asked_about(text):
    assert offered(pipe_fields.FITTING_TYPE, text) == ["entrance", "exit"]


def test_a_tank_fittings_other_words_are_kept():
    assert offered(pipe_fields.FITTING_TYPE, "entrance projecting into reservoir") == [
        "entrance-projecting",
        "exit",
    ]
    assert offered(pipe_fields.FITTING_TYPE, "float valve to tank") == []


@pytest.mark.parametrize(
    ("size", "name"),
    [
        *((size, f"PVC class {number}") for size in ("50 mm", "2 in", "110 mm") for number in (12, 15, 20)),
        *(("50 mm", "PVC class 10"), ("110 mm", "PVC class 16")),
        *(("8 in", "C900 class 200"), ("8 in", "PVC C900 class 100")),
    ],
)
def test_a_class_that_differs_by_country_or_edition_warns(size, name):
    assert doubts(headloss.pipe(**PIPE, diameter=f"{size} {name}"))
    assert doubts(headloss.pipe(**PIPE, series=name, nominal=size))


def test_a_name_that_says_pba_is_in_no_doubt():
    assert not doubts(headloss.pipe(**PIPE, diameter="DN 50 PVC PBA classe 12"))
    assert not doubts(headloss.pipe(**PIPE, series="pvc-pba-class15", nominal="50"))


@pytest.mark.parametrize(("mark", "litres"), [(".", 1.5e6), (",", 1.5e3), (None, 1.5e6)])
def test_a_positive_power_of_ten_leaves_the_mark_to_decide(mark, litres):
    result = headloss.pipe(**PIPE | {"flow": "1,500 x 10^3 L/d"}, diameter="100 mm", decimal=mark)
    assert result.flow == pytest.approx(litres / 86_400_000)
    assert ("read-as-thousands" in [each.code for each in result.warnings]) == (mark is None)


@pytest.mark.parametrize("mark", [".", ",", None])
@pytest.mark.parametrize("text", ["1,007 x 10^-6", "1.007 × 10⁻⁶", "1,007*10^(-6)", "1,007 x 10-6"])
def test_a_negative_power_of_ten_follows_no_thousands(text, mark):
    assert pipe_fields.VISCOSITY.read(f"{text} m2/s", mark).value == pytest.approx(1.007e-6)


@pytest.mark.parametrize(
    "text", ["12x8 in", "120 x 80 mm", "12*12 mm", "12x10 in", "30x20 cm", "75x50 mm", "94x52 mm PVC"]
)
def test_a_rectangle_is_no_tube(text):
    with pytest.raises(UnreadableError, match="area and wetted perimeter"):
        pipe_fields.DIAMETER.read(text, None)


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        *(("110x100 mm", 100), ("63x42 mm", 42), ("8x5 mm", 5), ("2.375 x 2.067 in", 2.067 * 25.4)),
        *(("10x12 mm copper", 10), ("8 x 10 mm cuivre", 8), ("12x16 mm PEX", 12)),
    ],
)
def test_a_tube_is_read_by_its_two_diameters(text, millimetres):
    bore = pipe_fields.DIAMETER.read(text, None)
    assert 1000 * bore.value == pytest.approx(millimetres)
    assert bore.doubt


@pytest.mark.parametrize("text", ["2x15 mm copper", "10 x 22 mm copper", "4x1 in copper"])
def test_a_count_of_pipes_is_no_inside_diameter(text):
    with pytest.raises(UnreadableError, match="side by side"):
        pipe_fields.DIAMETER.read(text, None)


def test_plain_metal_is_bare():
    names = ("bare steel", "uncoated carbon steel", "bare copper", "ductile iron uncoated")
    assert [pipe_fields.MATERIAL.read(name, None) for name in names] == [
        "steel",
        "steel",
        "copper",
        "cast-iron",
    ]
    assert pipe_fields.DIAMETER.read("2 in bare steel sch 40", None).stock.series.id == "steel-sch40"
    assert "2 in Copper Type L" in offered(pipe_fields.DIAMETER, "2 in bare copper")
    assert offered(pipe_fields.MATERIAL, "bare galvanized steel") == []


@pytest.mark.parametrize("is_in_series", [False, True])
def test_a_name_is_asked_about_once_and_mended_in_one_tap(is_in_series):
    pipes = [(f"{size} mm", name) for name in ("HDPE PN10", "HDPE PN16") for size in (110, 90, 63)]
    links = [
        {"from": f"N{index}", "to": f"N{index + 1}", "length": "10 m", "c": 140}
        | ({"series": name, "nominal": size} if is_in_series else {"diameter": f"{size} {name}"})
        for index, (size, name) in enumerate(pipes)
    ]
    nodes = [{"id": "N0", "pressure": "30 m"}, {"id": "N6", "draw": "1 L/s"}]
    case = {"kind": "system", "nodes": nodes, "links": links}
    found = doubts(headloss.solve(case))
    assert len(found) == 2
    for notice in found:
        (remedy,) = notice.remedies
        for place, text in remedy.fill.items():
            links[int(place[len("links[")])][place.partition(".")[2]] = text
    mended = headloss.solve(case)
    assert not doubts(mended)
    # The walls of PE80 in ISO 4427, at SDR 13.6 and SDR 9.
    bores = [110 - 16.2, 90 - 13.4, 63 - 9.4, 110 - 24.6, 90 - 20.2, 63 - 14.2]
    expected = [headloss.pipe(**PIPE, diameter=f"{bore} mm").head_loss for bore in bores]
    assert [link.head_loss for link in mended.links] == pytest.approx(expected)


@pytest.mark.parametrize("text", ["32 PE", "32 pe"])
def test_polyethylene_is_not_the_portuguese_foot(text):
    found = bridge.search("series", text)
    assert "bore" not in found
    assert (
        found["entries"][0]["size"]["name"] == offered(pipe_fields.DIAMETER, text)[0] == "32 mm PE100 SDR 11"
    )
    assert (
        pipe_fields.DIAMETER.read("1 pé", None).value == pipe_fields.LENGTH.read("1 pe", None).value == 0.3048
    )
