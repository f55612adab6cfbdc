"""What was taken is said, and the alternative is one tap away."""

import json
from copy import deepcopy

import pytest
from fluids.friction import Colebrook

import headloss
from headloss import bridge
from headloss.cli import main
from headloss.errors import UnreadableError
from headloss.kinds.pipe import fields as pipe_fields

RUN = {"length": "100 m", "diameter": "100 mm"}
PIPE = {"kind": "pipe", "flow": "10 L/s", **RUN}
ROUGH_IRON = {"material": "cast iron", "roughness": "2 mm"}
VELOCITY = 1.27324
DARCY_LOSS = Colebrook(VELOCITY * 0.1 / 1.0034e-6, 0.02) * 1000 * VELOCITY**2 / (2 * 9.80665)
HAZEN_LOSS = 100 * (VELOCITY / (0.849 * 130 * 0.025**0.63)) ** (1 / 0.54)


def line(*sections):
    ends = {"inlet": {"pressure": "?"}, "outlet": {"pressure": "0 m"}}
    return {"kind": "pipeline", "flow": "10 L/s", **ends, "sections": [RUN | each for each in sections]}


def system(*links):
    nodes = [{"id": "0", "pressure": "90 m"}, {"id": str(len(links)), "draw": "10 L/s"}]
    rows = [{"from": str(at), "to": str(at + 1), **RUN, **each} for at, each in enumerate(links)]
    return {"kind": "system", "nodes": nodes, "links": rows}


def on_page(case):
    return json.loads(bridge.handle(json.dumps({"op": "answer", "case": case, "charts": {}, "whole": True})))


def remedies(case):
    answer = on_page(case)
    return [
        each for notice in (*answer["report"]["offers"], *answer["warnings"]) for each in notice["remedies"]
    ]


def tapped(case, remedy):
    changed = deepcopy(case)
    for place, text in (dict.fromkeys(remedy["clear"]) | remedy["fill"]).items():
        *steps, name = place.replace("]", "").replace("[", ".").split(".")
        part = changed
        for step in steps:
            part = part[int(step) if step.isdigit() else step]
        part[name] = text
    return changed


def loss(case):
    result = headloss.solve(case)
    return sum(link.head_loss for link in result.links) if case["kind"] == "system" else result.head_loss


@pytest.mark.parametrize("case", [PIPE | ROUGH_IRON, line(ROUGH_IRON), system(ROUGH_IRON)])
def test_a_roughness_beside_a_material_is_darcy_weisbach_with_hazen_williams_a_tap_away(case):
    assert loss(case) == pytest.approx(DARCY_LOSS, rel=1e-3)
    (remedy,) = remedies(case)
    assert loss(tapped(case, remedy)) == pytest.approx(HAZEN_LOSS, rel=1e-3)
    for settled in ({"method": "darcy-weisbach"}, remedy["fill"]):
        assert remedies(case | settled) == []


def test_a_table_follows_the_same_rule(tmp_path, capsys):
    file = tmp_path / "pipes.csv"
    file.write_text(
        "Flow (L/s),Diameter (mm),Length (m),Material,Roughness (mm)\n" + "10,100,100,cast iron,2\n" * 2
    )
    for flags, expected in (([], DARCY_LOSS), (["--c", "130"], HAZEN_LOSS), (["--method", "HW"], HAZEN_LOSS)):
        main(["batch", str(file), "--json", *flags])
        losses = [float(each.split(",")[0]) for each in capsys.readouterr().out.split('"head_loss":')[1:]]
        assert losses[-2:] == pytest.approx([expected] * 2, rel=1e-3), flags


def test_remedies_are_no_part_of_a_result():
    case = PIPE | ROUGH_IRON
    for warnings in (headloss.solve(case).to_dict()["warnings"], on_page(case)["result"]["warnings"]):
        assert {tuple(each) for each in warnings} == {("code", "message")}


@pytest.mark.parametrize(("make", "parts"), [(line, "sections"), (system, "links")])
def test_one_tap_mends_every_part_that_a_warning_is_about(make, parts):
    doubtful = {"diameter": "110 mm PVC class 6", "c": "150"}
    case = make(doubtful, {"c": "150"}, doubtful)
    (remedy,) = remedies(case)
    sizes = [each["diameter"] for each in tapped(case, remedy)[parts]]
    assert sizes == ["110 mm PVC class 6 bar", "100 mm", "110 mm PVC class 6 bar"]


@pytest.mark.parametrize(
    ("pipe", "own"),
    [
        ({"diameter": "2 in sch 40 PVC", "c": "80"}, 150),
        ({"diameter": "", "series": "copper-l", "nominal": "3", "c": "100", "roughness": "0.01 mm"}, 130),
        ({"diameter": "4 in sch 40", "c": "150"}, 120),
        ({"diameter": "2 in sch 40 PVC", "c": "130"}, None),
        ({"diameter": "4 in sch 40", "c": "120"}, None),
        ({"diameter": "4 in sch 40", "c": "70"}, None),
        ({"diameter": "DN100 K9", "c": "80"}, None),
        ({"c": "80"}, None),
    ],
)
def test_a_c_far_from_a_catalogue_pipes_gets_an_offer_and_no_warning(pipe, own):
    assert [headloss.solve(tapped(PIPE | pipe, each)).c for each in remedies(PIPE | pipe)] == [own] * bool(
        own
    )
    assert [len(remedies(make(pipe, pipe))) for make in (line, system)] == [bool(own)] * 2
    assert "own-c" not in {each.code for each in headloss.solve(PIPE | pipe).warnings}


@pytest.mark.parametrize("make", [line, system])
def test_a_warning_on_one_pipe_of_many_keeps_its_remedy(make):
    for pipe in ({"friction_factor": "0.005"}, {"diameter": "", "series": "PVC class 6", "nominal": "110"}):
        case = make(pipe, pipe)
        (remedy,) = remedies(case)
        assert remedies(tapped(case, remedy)) == []


def test_a_factor_under_a_smooth_pipes_is_offered_as_fannings():
    case = PIPE | {"friction_factor": "0.005"}
    (remedy,) = remedies(case)
    assert headloss.solve(tapped(case, remedy)).friction_factor == pytest.approx(0.02)
    assert remedies(tapped(case, remedy)) == []


@pytest.mark.parametrize(("flow", "litres", "other"), [("10.000 l/h", 10, 10_000), ("1,250 l/h", 1250, 1.25)])
def test_a_mark_that_nothing_settles_has_its_other_reading(flow, litres, other):
    case = PIPE | {"flow": flow, "c": "140"}
    assert headloss.solve(case).flow * 3.6e6 == pytest.approx(litres)
    (remedy,) = remedies(case)
    assert headloss.solve(tapped(case, remedy)).flow * 3.6e6 == pytest.approx(other)
    for settled in (remedy["fill"], {"decimal": "."}):
        assert remedies(case | settled) == []


def test_a_point_that_the_case_shows_to_be_decimal_is_not_doubted():
    assert remedies(PIPE | {"flow": "10.000 l/s", "length": "99.5 m", "c": "140"}) == []


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        *(
            (pipe_fields.FRICTION_FACTOR, text, 0.024)
            for text in ("0.006 Fanning", "f = 0,006 (Fanning)", "Fanning f=0.006")
        ),
        (pipe_fields.FRICTION_FACTOR, "0.024 Darcy", 0.024),
        *(
            (pipe_fields.VISCOSITY, f"1,007{ten} m2/s", 1.007e-6)
            for ten in (" x 10^-6", "×10⁻⁶", "·10-6", "e-6")
        ),
        (pipe_fields.VISCOSITY, "1.007*10^-6 m2/s", 1.007e-6),
        (pipe_fields.FLOW, "0.864 Mm3/d", 10),
        (pipe_fields.FLOW, "0.864 hm³/día", 10),
        (pipe_fields.FLOW, "5 mm3/s", 5e-9),
        (pipe_fields.FLOW, "36 [m3/h]", 0.01),
        (pipe_fields.LENGTH, "100 Mm", 0.1),
        (pipe_fields.LENGTH, "2*(30+20) (m)", 100),
        (pipe_fields.TEMPERATURE, "68 [°F]", 20),
        (pipe_fields.C, "140 [-]", 140),
        *(
            (pipe_fields.DIAMETER, text, 0.115)
            for text in ("125x115 mm", "115 x 125 mm", "PE 125x115", "115 mm ID x 5 mm wall")
        ),
        (pipe_fields.DIAMETER, '1/2" x 3/8"', 0.009525),
    ],
)
def test_numbers_as_they_are_meant_under_any_decimal_mark(field, text, value):
    assert [field.read(text, mark).value for mark in (None, ".", ",")] == pytest.approx([value] * 3)


@pytest.mark.parametrize("text", ["1 mm3/d", "1 MM3/D"])
def test_cubic_millimetres_a_day_are_asked_about(text):
    with pytest.raises(UnreadableError, match="million"):
        pipe_fields.FLOW.read(text, None)


def test_a_liquid_that_is_not_listed_needs_its_viscosity_and_is_not_water():
    oil = PIPE | {"liquid": "crude oil", "material": "steel"}
    with pytest.raises(headloss.InputError, match="give its viscosity"):
        headloss.solve(oil)
    result = headloss.solve(oil | {"viscosity": "9 cSt", "density": "860 kg/m3"})
    assert result.friction_factor == pytest.approx(Colebrook(VELOCITY * 0.1 / 9e-6, 0.00046), rel=1e-4)
    assert (result.method, result.density) == ("darcy-weisbach", 860)
