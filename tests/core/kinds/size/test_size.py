import fluids
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import headloss
from headloss.catalog.pipes import all_series
from tests.core.kinds.pipe.strategies import between
from tests.core.kinds.pocket import check_working

FIRE = {"flow": "1500 gpm", "series": "steel-sch40", "c": 100, "length": "300 ft", "head_loss": "35 psi"}


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    ("fields", "inches", "nominal"),
    [
        (
            {"flow": "2127.5 gpm", "series": "ductile-iron-350", "c": 110, "slope": "20 psi/1000 ft"},
            9.39,
            "10",
        ),
        ({"flow": "180 cfs", "series": "concrete", "c": 120, "slope": "2/6000"}, 99.67, "108"),
        ({"flow": "180 cfs", "series": "concrete", "c": 120, "slope": "20/6000"}, 62.12, "66"),
        ({"flow": "2778 gpm", "series": "pvc-sch40", "c": 130, "slope": "45 psi/24500 ft"}, 15.93, "18"),
    ],
)
def test_dunns_problems(fields, inches, nominal):
    result = headloss.size(**fields)
    assert (result.required_diameter / 0.0254, result.selected.nominal) == (
        pytest.approx(inches, rel=2e-3),
        nominal,
    )
    assert ("sizes-missing" in codes(result)) == (fields["series"] == "concrete")
    assert check_working(result.working) > 10


def test_it_says_when_darcy_weisbach_would_choose_another_size():
    result = headloss.size(**FIRE)
    assert (result.selected.nominal, result.comparison.darcy_selected.nominal) == ("6", "8")
    assert "darcy-differs" in codes(result)
    chosen = result.selected
    factor = fluids.friction_factor(
        chosen.velocity * chosen.diameter / 1.0034e-6, result.comparison.roughness / chosen.diameter
    )
    loss = factor * 91.44 / chosen.diameter * chosen.velocity**2 / (2 * 9.80665)
    assert chosen.darcy_head_loss == pytest.approx(loss, rel=1e-4)
    assert chosen.head_loss < 35 * 0.7043 < loss


@settings(max_examples=40)
@given(
    series=st.sampled_from([each.id for each in all_series()]),
    flow=between(1e-4, 1),
    head=between(0.5, 100),
    limit=st.none() | between(1, 4),
    fittings=st.sampled_from([None, [{"k": 5}]]),
)
def test_the_selection_is_the_smallest_size_at_or_above_the_bore_required(
    series, flow, head, limit, fittings
):
    result = headloss.size(
        flow=flow, series=series, c=130, length=200, head_loss=head, max_velocity=limit, fittings=fittings
    )
    for each in result.candidates:
        assert each.passes == (each.diameter >= result.required_diameter) == (each.capacity >= flow)
    assert result.selected == next((each for each in result.candidates if each.passes), None)
    assert ("no-size" in codes(result)) == (result.selected is None)


def test_a_margin_thinner_than_an_average_bores_loss_is_pointed_out():
    pex = {"flow": "8 gpm", "series": "pex-sdr9", "c": 150, "length": 30}
    loss = headloss.pipe(**pex, nominal="3/4").head_loss
    assert "thin-margin" in codes(headloss.size(**pex, head_loss=1.05 * loss))
    assert "thin-margin" not in codes(headloss.size(**pex, head_loss=1.12 * loss))


def test_nfpa_13s_lengths_are_read_for_each_candidate():
    result = headloss.size(**FIRE, fittings=[{"type": "nfpa13-tee"}])
    added = {each.nominal: (each.head_loss / each.slope - 91.44) / 0.3048 for each in result.candidates}
    assert [added["4"], added["8"]] == pytest.approx([feet * (100 / 120) ** 1.85 for feet in (20, 35)])


@pytest.mark.parametrize(
    ("change", "status"),
    [
        (dict.fromkeys(FIRE), "empty"),
        ({"length": None}, "need-more"),
        ({"series": None}, "partial"),
        ({"slope": "1 %"}, "too-much"),
        ({"head_loss": None, "max_velocity": 2}, "ok"),
        ({"head_loss": 1e-14}, "no-solution"),
    ],
)
def test_statuses(change, status):
    assert headloss.size(**FIRE | change).status == status


def test_the_friction_table_matches_a_hand_calculation():
    table = headloss.chart(
        "friction-table",
        {"kind": "size", "series": "steel-sch40", "c": 120, "form": "per-100ft", "units": "us"},
    )
    column = 2 + 2 * table["pairs"].index("2 in (bore 2.067 in)")
    row = next(row["cells"] for row in table["rows"] if row["cells"][0]["text"] == "100")
    assert row[column]["value"] == pytest.approx(0.2083 * (100 / 120) ** 1.852 * 100**1.852 / 2.067**4.8655)
