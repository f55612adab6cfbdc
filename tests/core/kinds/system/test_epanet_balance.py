"""EPANET balances every export, however little flows, and knows its nodes by their names."""

import warnings

import pytest

import headloss
from headloss.kinds.export import export_case
from tests.core.kinds.pipeline.test_epanet import UNITS
from tests.core.kinds.system.idle_cases import idle_line, idle_system
from tests.core.networks.models import en, opened

PIPE = {"length": "100 m", "diameter": "100 mm", "c": 120}


def exported(case, folder):
    (path := folder / "case.inp").write_text(export_case(case)[0], encoding="utf-8")
    return path


def balanced(path):
    """The head at each node and the flow in each link, in SI."""
    with opened(path) as project, warnings.catch_warnings(action="ignore"):
        en.openH(project)
        en.initH(project, 0)
        en.runH(project)
        assert en.getstatistic(project, en.RELATIVEERROR) <= en.getoption(project, en.ACCURACY)
        flow, length = UNITS[en.getflowunits(project)]
        nodes, links = (range(1, en.getcount(project, count) + 1) for count in (en.NODECOUNT, en.LINKCOUNT))
        return (
            {en.getnodeid(project, at): length * en.getnodevalue(project, at, en.HEAD) for at in nodes},
            {en.getlinkid(project, at): flow * en.getlinkvalue(project, at, en.FLOW) for at in links},
        )


@pytest.mark.parametrize("seed", range(80))
@pytest.mark.parametrize("is_plain", [True, False])
def test_a_system_with_idle_links_balances_and_agrees(seed, is_plain, tmp_path):
    ours = headloss.solve(case := idle_system(seed, is_plain))
    heads, flows = balanced(exported(case, tmp_path))
    share = 0.035 if ours.method == "darcy-weisbach" else 0.002
    largest = max(abs(link.flow) for link in ours.links)
    for number, link in enumerate(ours.links, 1):
        theirs = flows.get(f"P{number}", flows.get(f"Pump{number}"))
        assert theirs == pytest.approx(link.flow, abs=share * largest + 3e-7 if largest else 1e-5)
    # Behind an idle valve any of a range of heads is right, and EPANET has its own curve for transitional flow.
    if is_plain and ours.method == "hazen-williams":
        source = ours.nodes[0].grade
        for node in ours.nodes:
            assert source - heads[node.id] == pytest.approx(source - node.grade, rel=share, abs=0.002)


@pytest.mark.parametrize("seed", range(60))
def test_a_line_with_an_idle_end_balances(seed, tmp_path):
    ours = headloss.solve(case := idle_line(seed))
    if seed == 47:
        # Its first pipe takes 0.54 L/s through 140 m of 15 mm at C 132, and so loses 110 m. There are only 75.
        assert "the liquid column separates" in ours.message
        with pytest.raises(headloss.InputError, match="Only a solved case"):
            export_case(case)
        return
    assert ours.status == "ok", ours.message
    heads, _flows = balanced(exported(case, tmp_path))
    share = 0.002 if ours.method == "hazen-williams" else 0.1
    # Beside an idle pump EPANET cannot balance an idle breaker valve, so the export leaves it out and says so.
    _text, notes = export_case(case)
    left_out = sum(
        section.head_loss
        for number, section in enumerate(ours.sections, 1)
        if f"Section {number}: its fixed loss is left out, as nothing flows there." in notes
    )
    expected = ours.sections[-1].grade + left_out
    assert heads["Outlet"] == pytest.approx(expected, abs=0.01 + share * ours.head_loss)


@pytest.mark.parametrize("seed", range(12))
def test_our_audit_balances_it_by_both_equations(seed, tmp_path):
    case = idle_system(seed, is_plain=True)
    audit = headloss.network(exported(case, tmp_path))
    if any("draw" in node for node in case["nodes"]):
        assert audit.status == "ok", audit.message
    else:
        assert "Nothing flows" in audit.message


def tree(*links, demand="2 L/s"):
    nodes = [{"id": "R", "pressure": "30 m"}, {"id": "A", "draw": demand}]
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": list(links)}


def test_an_ordinary_tree_has_only_epanets_usual_options():
    text, _notes = export_case(tree({"from": "R", "to": "A", **PIPE}, {"from": "A", "to": "B", **PIPE}))
    assert ["Accuracy", "0.001"] in [line.split() for line in text.splitlines()]
    assert "RQTOL" not in text


def test_a_meter_on_an_idle_branch_does_not_cut_it_off(tmp_path):
    meter = {"from": "A", "to": "B", **PIPE, "fittings": [{"loss": "2 m"}]}
    case = tree({"from": "R", "to": "A", **PIPE}, meter, {"from": "B", "to": "C", **PIPE})
    heads, _flows = balanced(path := exported(case, tmp_path))
    assert heads["C"] == pytest.approx(headloss.solve(case).nodes[-1].grade, abs=0.01)
    assert headloss.network(path).cut_off == []


def test_a_fixed_loss_holds_at_a_trickle(tmp_path):
    case = tree({"from": "R", "to": "A", **PIPE, "fittings": [{"loss": "2 m"}]}, demand="20 L/h")
    assert balanced(exported(case, tmp_path))[0]["A"] == pytest.approx(28, abs=0.01)


def test_a_small_flow_through_a_pump_alone_counts_as_a_flow():
    sections = [{"pump": {"head": "10 m"}, "draw": "1 L/s"}, PIPE]
    ends = {"inlet": {"pressure": "30 m"}, "outlet": {"pressure": "?"}}
    assert "RQTOL" not in export_case({"kind": "pipeline", "flow": "0 L/s", **ends, "sections": sections})[0]


@pytest.mark.parametrize(("last_head", "is_noted"), [("25 m", True), ("5 m", False)])
def test_a_pump_curve_that_may_trap_epanet_is_noted(last_head, is_noted):
    curve = [["0 L/s", "50 m"], ["1 L/s", "48 m"], ["2 L/s", "30 m"], ["3 L/s", last_head]]
    _text, notes = export_case(tree({"from": "R", "to": "A", "pump": {"curve": curve}}))
    assert any("DAMPLIMIT" in note for note in notes) == is_noted


def test_names_stay_recognisable_and_distinct(tmp_path):
    ids = {
        "Tank A": "Tank_A~2",
        "Tank_A": "Tank_A",
        "Tank;A": "Tank_A~3",
        "Depósito São João": "Deposito_Sao_Joao",
        '6" main [old]': "6_main_old",
        "[END]": "END",
        "St Mary's (east)": "St_Mary's_(east)",
        "Standpipe at the old market square 1": "Standpipe_at_the_old~t_square_1",
        "Standpipe at the old hay market square 1": "Standpipe_at_the_o~t_square_1~2",
        "Водонапорная башня номер 7": "Водонапорн~омер_7",
        "JV1": "JV1",
        ";": "_",
    }
    nodes = [
        {"id": "R", "pressure": "30 m"},
        *({"id": name, "draw": f"{at} L/s"} for at, name in enumerate(ids, 1)),
    ]
    links = [{"from": "R", "to": name, **PIPE, "fittings": [{"loss": "1 m"}]} for name in ids]
    case = {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}
    heads, _flows = balanced(path := exported(case, tmp_path))
    for node in headloss.solve(case).nodes[1:]:
        assert heads[ids[node.id]] == pytest.approx(node.grade, abs=0.005), node.id
    assert ";Depósito São João\n" in path.read_text(encoding="utf-8")
