"""Names with two readings, candidates that keep every word, and the picker's search."""

import random

import pytest

import headloss
from headloss import bridge
from headloss.catalog.fittings import FITTING_NAMES
from headloss.catalog.materials import MATERIAL_NAMES
from headloss.catalog.pipes import SERIES_NAMES, series_named
from headloss.catalog.stock import NamedBore
from headloss.errors import UnreadableError
from headloss.kinds.pipe import fields as pipe_fields

INCH, PSI = 0.0254, 6894.757
PIPE = {"kind": "pipe", "flow": "10 L/s", "length": "100 m", "c": "140"}


def doubts(case):
    return [each for each in bridge.answer(case, {})["warnings"] if each.code == "check-reading"]


def tapped(case, remedy):
    return {name: text for name, text in case.items() if name not in remedy.clear} | remedy.fill


@pytest.mark.parametrize(
    ("name", "taken", "other"),
    [
        ("PVC clase 6 63 mm", 63 - 2 * 1.9, 63 - 2 * 4.3),
        ("tubo PVC classe 6 110 mm", 110 - 2 * 3.2, 110 - 2 * 7.5),
        ("110 mm PVC class 6", 110 - 2 * 7.5, 110 - 2 * 3.2),
        ("160 mm PVC class 4", 160 - 2 * 7.2, 160 - 2 * 3.2),
        ('8" PVC DR 21', 25.4 * 8.625 * 19 / 21, 25.4 * 9.05 * 19 / 21),
        ('8" PVC class 200', 25.4 * 8.625 * 19 / 21, 25.4 * 9.05 * 12 / 14),
        ("8 in HDPE DR 11", 25.4 * 8.625 * 9 / 11, 25.4 * 9.05 * 9 / 11),
        ("1 in poly SDR 9", 25.4 * 1.315 * 7 / 9, 25.4 * 1.125 * 7 / 9),
        ("110 mm HDPE PN 10", 110 - 2 * 6.6, 110 - 2 * 8.1),
        ("110 mm PVC PN 10", 110 - 2 * 5.3, 110 - 2 * 4.2),
    ],
)
def test_a_name_with_two_readings_says_so_and_offers_the_other(name, taken, other):
    case = PIPE | {"diameter": name}
    assert 1000 * headloss.solve(case).diameter == pytest.approx(taken, rel=1e-3)
    (doubt,) = doubts(case)
    remedy = doubt.remedies[0]
    assert 1000 * headloss.solve(tapped(case, remedy)).diameter == pytest.approx(other, rel=1e-3)
    assert doubts(tapped(case, remedy)) == []


@pytest.mark.parametrize(
    "name",
    [
        '8" PVC SDR 21',
        '2" PVC DR 21',
        "12 in sch 40",
        "1 in type L",
        "24 in 40S",
        "110 mm PE100 PN 10",
        "110 mm IS 4985 class 6",
        "4 in hose",
    ],
)
def test_a_name_with_one_reading_is_not_doubted(name):
    assert doubts(PIPE | {"diameter": name}) == []


def test_the_series_field_has_the_same_doubt():
    for case in (
        PIPE | {"series": "PVC class 6", "nominal": "110"},
        PIPE | {"series": "PVC class 6", "diameter": "d110"},
        PIPE | {"kind": "size", "series": "PVC class 6", "max_velocity": "1.5 m/s"},
    ):
        (doubt,) = doubts(case)
        assert headloss.solve(tapped(case, doubt.remedies[0])).series == "pvc-class6-bar"


def test_three_inch_hose_has_two_coefficients():
    """0.677 and 0.8 psi in 100 ft at 100 gpm, by its couplings."""
    case = {"kind": "pipe", "flow": "500 gpm", "length": "100 ft", "diameter": "3 in hose"}
    assert headloss.solve(case).pressure_drop == pytest.approx(0.677 * 25 * PSI)
    other = tapped(case, doubts(case)[0].remedies[0])
    for name, coefficient in (
        (other["diameter"], 0.8),
        ('3" hose with 2½" couplings', 0.8),
        ("3 in hose with 3 in couplings", 0.677),
    ):
        assert headloss.solve(case | {"diameter": name}).pressure_drop == pytest.approx(
            coefficient * 25 * PSI
        )
        assert doubts(case | {"diameter": name}) == []


def test_a_hoses_coefficient_is_not_taken_for_a_c():
    hose = {"kind": "pipe", "flow": "150 gpm", "length": "200 ft", "diameter": "1.75 in hose"}
    with pytest.raises(headloss.InputError, match="friction factor of") as refusal:
        headloss.solve(hose | {"c": "10"})
    factor = refusal.value.reason.split("friction factor of ")[1].removesuffix(".")
    lost = headloss.solve(hose | {"friction_factor": factor}).pressure_drop
    assert lost == pytest.approx(10 * 1.5**2 * 2 * PSI, rel=1e-3)
    booster = hose | {"flow": "30 gpm", "diameter": "1 in hose", "c": "150"}
    lost = headloss.solve(tapped(booster, doubts(booster)[0].remedies[0])).pressure_drop
    assert lost == pytest.approx(150 * 0.3**2 * 2 * PSI)


@pytest.mark.parametrize(
    "pipe",
    [
        {"diameter": "2 in galvanized sch 40"},
        {"diameter": "50 NB GI medium"},
        {"diameter": "acero galvanizado cédula 80 2 in"},
        {"diameter": "DN50", "series": "galv. sch 40"},
        {"series": "galvanised STD", "nominal": "2"},
    ],
)
def test_galvanized_stays_in_a_pipes_name(pipe):
    assert headloss.pipe(flow="3 L/s", length="9 m", method="darcy", **pipe).roughness == pytest.approx(
        0.15e-3
    )


@pytest.mark.parametrize(
    ("field", "text", "word"),
    [
        (pipe_fields.DIAMETER, "2 in galvanized", "galvanized"),
        (pipe_fields.DIAMETER, "2 in galvenized sch 40", "galvanized"),
        (pipe_fields.SERIES, "galvanized", "galvanized"),
        (pipe_fields.DIAMETER, "2 in CPVC", "CPVC"),
        (pipe_fields.DIAMETER, "25 mm PE80", "PE80"),
    ],
)
def test_a_candidate_keeps_a_coating_or_a_grade(field, text, word):
    with pytest.raises(UnreadableError) as refusal:
        field.read(text, None)
    assert refusal.value.candidates
    assert all(word in label and word in text for label, text in refusal.value.candidates)


@pytest.mark.parametrize(
    "word", ["not", "without", "half", "epoxy", "pump", "ungalvanized", "LDPE", "flexible", "77"]
)
def test_no_name_with_a_further_word_is_taken_or_offered_without_it(word):
    for field, names, size in (
        (pipe_fields.MATERIAL, MATERIAL_NAMES, ""),
        (pipe_fields.FITTING_TYPE, FITTING_NAMES, ""),
        (pipe_fields.SERIES, SERIES_NAMES, ""),
        (pipe_fields.DIAMETER, SERIES_NAMES, "4 in "),
    ):
        for id in random.Random(word).sample(list(names), 20):
            with pytest.raises(UnreadableError) as refusal:
                field.read(f"{size}{names[id]} {word}", None)
            assert not refusal.value.candidates, (id, word)


@pytest.mark.parametrize("text", ["110 mm PE100 PN 11", "110 mm PE100 SDR 10", "8 in unlined ductile iron"])
def test_no_pipe_is_offered_that_contradicts_the_name(text):
    with pytest.raises(UnreadableError) as refusal:
        pipe_fields.DIAMETER.read(text, None)
    assert not refusal.value.candidates


@pytest.mark.parametrize(
    ("field", "text", "id"),
    [
        (pipe_fields.MATERIAL, "ductile iron uncoated", "cast-iron"),
        *(
            (pipe_fields.FITTING_TYPE, text, "entrance")
            for text in ("tank outlet", "exit from reservoir", "salida de tanque")
        ),
        *(
            (pipe_fields.FITTING_TYPE, text, "exit")
            for text in ("tank inlet", "outlet to tank", "salida a depósito")
        ),
        (pipe_fields.FITTING_TYPE, "outlet of a tank", "entrance"),
        (pipe_fields.FITTING_TYPE, "rounded tank outlet", "entrance-rounded"),
    ],
)
def test_a_word_that_turns_the_meaning_is_heeded(field, text, id):
    assert field.read(text, None) == id


def test_small_pe_pipe_has_the_walls_of_iso_4427():
    """From Roto's copy of its table, which VESBO's confirms from SDR 7.4 to 17."""
    ratios = (6, 7.4, 9, 11, 13.6, 17, 21, 26)
    walls = {
        20: (3.4, 3.0, 2.3, 2.0),
        25: (4.2, 3.5, 3.0, 2.3, 2.0),
        32: (5.4, 4.4, 3.6, 3.0, 2.4, 2.0),
        40: (6.7, 5.5, 4.5, 3.7, 3.0, 2.4, 2.0),
        50: (8.3, 6.9, 5.6, 4.6, 3.7, 3.0, 2.4, 2.0),
        63: (10.5, 8.6, 7.1, 5.8, 4.7, 3.8, 3.0, 2.5),
        75: (12.5, 10.3, 8.4, 6.8, 5.6, 4.5, 3.6, 2.9),
        90: (15.0, 12.3, 10.1, 8.2, 6.7, 5.4, 4.3, 3.5),
        110: (18.3, 15.1, 12.3, 10.0, 8.1, 6.6, 5.3, 4.2),
        125: (20.8, 17.1, 14.0, 11.4, 9.2, 7.4, 6.0, 4.8),
        140: (23.3, 19.2, 15.7, 12.7, 10.3, 8.3, 6.7, 5.4),
        200: (33.2, 27.4, 22.4, 18.2, 14.7, 11.9, 9.6, 7.7),
    }
    for outside, row in walls.items():
        sizes = [series_named(f"pe100-sdr{ratio:g}").find(f"{outside} mm") for ratio in ratios]
        assert [1000 * size.wall for size in sizes if size] == pytest.approx(row), outside


@pytest.mark.parametrize("text", ['2 x 2" sch 40', "3x110 mm HDPE", "2 × DN100", "300 x 200 mm"])
def test_twin_pipes_and_ducts_are_not_one_round_bore(text):
    with pytest.raises(UnreadableError, match=r"side by side|rectangular"):
        pipe_fields.DIAMETER.read(text, None)


def random_pipe_text(chance):
    """A size, and some of the words of one of its series' names."""
    series = series_named(chance.choice(list(SERIES_NAMES)))
    words = chance.choice(SERIES_NAMES.written(series.id)).split()
    kept = [word for word in words if chance.random() < 0.7]
    size = chance.choice(series.sizes).label
    return chance.choice([f"{size} {' '.join(kept)}", f"{' '.join(kept)} {size}", f"{size} galvanized"])


@pytest.mark.parametrize("seed", range(5))
def test_the_picker_finds_whatever_the_diameter_field_reads_or_offers(seed):
    chance, meant = random.Random(seed), 0
    for text in (random_pipe_text(chance) for _ in range(60)):
        found = bridge.search("series", text)
        try:
            bore = pipe_fields.DIAMETER.read(text, None)
        except UnreadableError as error:
            texts = [each.text for each in error.candidates]
        else:
            texts = [text, *(each.text for each in bore.others)] if isinstance(bore, NamedBore) else []
            assert texts or found["bore"]
        picked = [
            headloss.pipe(flow="1 L/s", length="1 m", series=each["series"], nominal=each["size"]["nominal"])
            for each in found["entries"][: len(texts)]
        ]
        typed = [headloss.pipe(flow="1 L/s", length="1 m", diameter=each) for each in texts]
        assert [(each.series, each.head_loss) for each in picked] == [
            (each.series, each.head_loss) for each in typed
        ], text
        meant += bool(texts)
    assert meant > 30


def test_the_picker_hides_no_series_and_follows_the_typing():
    assert {"pvc-soldavel", "pvc-defofo", "pvc-pba-class15"} <= set(bridge.search("series", "PVC")["ids"])
    assert bridge.search("series", "1 in copp")["entries"][0]["size"]["name"] == "1 in Copper Type L"
    assert "20 mm" in bridge.search("series", "Cu 22x1")["bore"]
    assert "nearest" in bridge.search("series", "7 in sch 40 PVC")["problem"]
    assert bridge.search("material", "15-year-old cast iron")["ids"][0] == "cast-iron"


@pytest.mark.parametrize(
    ("id", "size", "inches"),
    [
        ("pe100-sdr11", "20", 0.5),
        ("pe100-sdr11", "63", 2),
        ("pe100-sdr11", "110", 4),
        ("pe100-sdr11", "160", 6),
        ("copper-en1057-x", "22", 0.75),
        ("steel-en10255-medium", "DN20", 0.75),
        ("ductile-iron-k9", "DN300", 12),
        ("steel-sch40", "20 in", 20),
    ],
)
def test_a_size_stands_for_the_inch_size_that_the_trade_pairs_it_with(id, size, inches):
    series = series_named(id)
    assert series.trade_inches(series.size(size)) == inches
