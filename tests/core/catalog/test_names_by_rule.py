"""Names built from their parts, against fluids' tables and hand calculations."""

import random

import pytest
from fluids.piping import nearest_pipe

import headloss
from headloss import bridge
from headloss.catalog.pipes import series_named
from headloss.catalog.pipes.by_rule import ruled
from headloss.cli import main
from headloss.kinds.pipe import fields as pipe_fields

INCH, PSI = 0.0254, 6894.757
PIPE = {"flow": "1.5 L/s", "diameter": "50 mm", "length": "50 m", "c": 140}
HARMLESS = ["pipe", "tube", "rigid", "new", "water", "tubo"]
MEANINGFUL = [
    "lined",
    "old",
    "scaled",
    "half",
    "flattened",
    "corrugated",
    "twin",
    "relined",
    "perforated",
    "reduced",
]


def random_pipe(chance):
    """Its parts, and its bore by fluids."""
    inches = chance.choice([2, 3, 4, 6, 8, 12])
    size = chance.choice([f'{inches}"', f"{inches} in", f"{inches}-inch", f"NPS {inches}"])
    ratio, schedule = (
        chance.choice([7, 9, 11, 13.5, 17, 21, 26]),
        chance.choice(["40", "80", "160", "XS", "XXS"]),
    )
    gap, steel = chance.choice(["", " ", "-"]), chance.choice(["steel", "carbon steel", "acero"])
    parts, table = chance.choice(
        [
            (
                [chance.choice(["HDPE", "poly", "PEAD"]), "IPS", f"DR{gap}{ratio}"],
                f"DR{ratio}F2619IPS".replace(".", ""),
            ),
            ([steel, f"sch{gap}{schedule}" if schedule.isdigit() else schedule], schedule),
            (["PVC", f"SDR{gap}17"], "DR17D2241"),
        ]
    )
    return [size, *parts], nearest_pipe(NPS=inches, schedule=table)[1]


def shuffled(parts, chance):
    words = [chance.choice([str.lower, str.upper, str])(part) for part in chance.sample(parts, len(parts))]
    return chance.choice([" ", "  ", ", "]).join(words)


@pytest.mark.parametrize("seed", range(60))
def test_parts_in_any_order_give_the_tables_bore_and_no_meaningful_word_is_skipped(seed):
    chance = random.Random(seed)
    parts, bore = random_pipe(chance)
    parts += chance.sample(HARMLESS, chance.randint(0, 2))
    assert pipe_fields.DIAMETER.read(shuffled(parts, chance), None).value == pytest.approx(bore, rel=3e-3)
    with pytest.raises(headloss.InputError):
        headloss.pipe(**PIPE | {"diameter": shuffled([*parts, chance.choice(MEANINGFUL)], chance)})


@pytest.mark.parametrize(
    "id", ["pe100-sdr11", "pe100-sdr17", "hdpe-ips-dr11", "pvc-sdr21", "pvc-c900-dr18", "pp-r-sdr11"]
)
def test_the_rules_give_the_makers_tables_that_we_have(id):
    made = {size.nominal: size.bore for size in ruled()[id].made().sizes}
    shared = [size for size in series_named(id).sizes if size.nominal in made]
    assert len(shared) > 4
    assert [made[size.nominal] for size in shared] == pytest.approx([size.bore for size in shared], rel=8e-3)


def test_every_size_is_found_by_the_name_that_a_choice_gives():
    for series in map(series_named, ruled()):
        for size in (series.sizes[0], series.sizes[-1]):
            assert pipe_fields.DIAMETER.read(f"{size.label} {series.name}", None).value == size.bore, (
                series.id
            )


@pytest.mark.parametrize(
    ("change", "count"),
    [
        ({"diameter": '2" PVC'}, 4),
        ({"diameter": "DN 50"}, 4),
        ({"diameter": "PVC soldável DN 25"}, 2),
        ({"fittings": [{"type": "tee"}]}, 2),
    ],
)
def test_each_candidate_finishes_the_job(change, count):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.pipe(**PIPE | change)
    assert len(refusal.value.candidates) >= count
    for _, text in refusal.value.candidates:
        chosen = {"diameter": text} if "diameter" in change else {"fittings": [{"type": text}]}
        assert headloss.pipe(**PIPE | chosen).status == "ok"


def test_the_command_lists_candidates(capsys):
    assert main(["pipe", "--flow", "9 gpm", "--diameter", '2" PVC']) == 2
    assert '"2 in PVC Schedule 40" for PVC Schedule 40: 2.067 in bore' in capsys.readouterr().err


def test_fire_hose_loses_what_the_trade_says():
    """15.5 × 1² × 2, and in the example 100 + 15.5 × 1.5² × 2 + 20 ft of water."""
    assert headloss.pipe(
        flow="100 gpm", diameter="1¾-inch hose", length="200 ft"
    ).pressure_drop == pytest.approx(31 * PSI)
    hose = {"length": "200 ft", "series": "hose", "nominal": "1.75", "elevation": "20 ft"}
    line = headloss.pipeline(
        flow="150 gpm", inlet={"pressure": "?"}, outlet={"pressure": "100 psi"}, sections=[hose]
    )
    assert line.unknown == pytest.approx(178.4 * PSI, rel=1e-3)
    assert any("nominal" in each.message for each in line.warnings)


def test_a_name_brings_its_age_or_its_share_and_never_overrides_one():
    bare = PIPE | {"c": None}
    assert (
        headloss.pipe(**bare, material="15-year-old cast iron").c
        == headloss.pipe(**bare, material="cast iron", age=15).c
        < 120
    )
    with pytest.raises(headloss.InputError, match="already given in its own field"):
        headloss.pipe(**bare, liquid="30% propylene glycol", concentration="40 %")


@pytest.mark.parametrize(("k", "litres"), [(5.6, 80.73), ("80", 80), ("K25.2", 363.3), ("28", None)])
def test_a_bare_k_is_read_by_its_size(k, litres):
    nodes = [{"id": "A", "pressure": "1 bar"}, {"id": "B", "emitter": {"k": k}}]
    case = {
        "kind": "system",
        "nodes": nodes,
        "links": [{"from": "A", "to": "B", "fittings": [{"loss": "0 m"}]}],
    }
    if litres is None:
        assert len(bridge.answer(case, {})["errors"][0]["candidates"]) == 2
    else:
        result = headloss.solve(case)
        assert (result.total_flow * 60_000, result.warnings[0].code) == (
            pytest.approx(litres, rel=1e-3),
            "check-reading",
        )


def test_mdpe_is_pe80_and_half_a_material_is_only_offered():
    """PN 12.5 is SDR 11 in PE80, and SDR 13.6 in PE100."""
    assert pipe_fields.DIAMETER.read("25mm MDPE PN 12.5", None).value == pytest.approx(0.0204)
    with pytest.raises(headloss.InputError) as refusal:
        headloss.pipe(**PIPE | {"c": None}, material="old cast iron")
    assert refusal.value.candidates


def test_a_strainer_asks_for_its_loss():
    with pytest.raises(headloss.InputError, match="Cv"):
        headloss.pipe(**PIPE, fittings=[{"type": "Y strainer"}])


def test_size_takes_a_series_that_is_not_listed():
    chosen = headloss.size(flow="300 gpm", series="DIPS DR 11", c=150, max_velocity="5 ft/s").selected
    assert chosen.diameter == pytest.approx(6.9 * (1 - 2 / 11) * INCH, rel=1e-3)


@pytest.mark.parametrize("name", ["sch 40", "Steel Schedule 40", "cédula 40"])
def test_a_rating_is_not_taken_for_a_size(name):
    found = bridge.search("series", name)
    assert "steel-sch40" in found["ids"]
    assert "size" not in found
    with pytest.raises(headloss.InputError):
        headloss.pipe(diameter=name)
