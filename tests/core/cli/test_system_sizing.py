"""`headloss system` with a price list, and sizes to choose."""

import csv
import json

import openpyxl
import pytest

from tests.core.cli import test_system_command
from tests.core.tables.test_system_tables import workbook

run = test_system_command.run

# 2 L/s may lose 33 m in 1500 m. By Hazen-Williams it loses 62 m in a bore of 44 mm, and 20 m in one of 55.4 mm.
LINKS = "From,To,Length (m),Diameter (mm),C\nTank,Sum,1500,?,140\n"
PRICES = "Pipe,Price (€/m)\n50 mm PE100 SDR 17,2.1\n63 mm PE100 SDR 17,3.2\n75 mm PE100 SDR 17,4.5\n"


@pytest.fixture
def priced(run, tmp_path):
    def priced(*flags, prices=PRICES, links=LINKS, **tables):
        (tmp_path / "p.csv").write_bytes(prices.encode())
        return run("--sizes", "p.csv", *flags, links=links, **tables)

    return priced


def result(outcome):
    status, printed, said = outcome
    assert status == 0, said
    return json.loads(printed)


def refusal(outcome):
    status, _printed, said = outcome
    assert status == 2
    return said


def test_the_cheapest_size_that_passes_is_chosen(priced):
    found = result(priced("--json"))
    assert (found["links"][0]["diameter"], found["cost"]) == pytest.approx((0.0554, 1500 * 3.2))


def test_a_limit_is_a_flag(priced):
    # 2 L/s runs at 0.83 m/s in 55.4 mm, and at 0.58 m/s in 66 mm.
    assert result(priced("--json", "--max-velocity", "0.7 m/s"))["cost"] == pytest.approx(1500 * 4.5)


def test_a_pipe_may_be_split(priced):
    small, large = (10.67 * (0.002 / 140) ** 1.852 / bore**4.8704 for bore in (0.044, 0.0554))
    length = (33 - 1500 * large) / (small - large)
    cost = result(priced("--split", "--json", "--size-by", "method"))["cost"]
    assert cost == pytest.approx(2.1 * length + 3.2 * (1500 - length), rel=2e-3)


def test_sizes_come_from_any_of_several_series(run):
    found = result(run("--json", "--series", "PE100 SDR 11", "--series", "PE100 SDR 17", links=LINKS))
    assert found["links"][0]["diameter"] <= 0.0554


def test_one_series_is_still_that_of_nominal_sizes(run, priced):
    links = "From,To,Length (m),Nominal size (mm),C\nTank,A,750,63,140\nA,Sum,750,?,140\n"
    found = result(run("--json", "--series", "PE100 SDR 17", links=links))
    assert [link["diameter"] for link in found["links"]] == pytest.approx([0.0554, 0.0554])
    bare = "Size (mm),Price/m\n50,2.1\n63,3.2\n"
    assert result(priced("--json", "--series", "PE100 SDR 17", prices=bare))["cost"] == pytest.approx(4800)


def test_a_series_that_cannot_be_used_is_refused_or_named(run, priced):
    assert "Give one" in refusal(run("--series", "pvc-sch40", "--series", "pvc-sch80"))
    assert "series:" in refusal(run("--series", "no such pipe", links=LINKS))
    assert "p.csv: Note: The pipe series is not used" in priced("--series", "pvc-sch40")[2]


def test_the_energy_is_one_flag(priced):
    links = "From,To,Length (m),Diameter (mm),C,Pump head (m),Efficiency (%)\nTank,A,,,,?,70\nA,Sum,1500,?,140,,\n"
    nodes = test_system_command.NODES.replace("Tank,140", "A,100,,,\nTank,100")
    energy = "price=0,15 €/kWh,hours=4000,years=20,discount_rate=0 %"
    found = result(priced("--json", "--energy", energy, links=links, nodes=nodes))
    # A metre of head costs 336 € over the years, so the 1950 € for the largest pipe saves far more.
    head = 7 + 10.67 * 1500 * (0.002 / 140) ** 1.852 / 0.066**4.8704
    assert found["life_cost"] == pytest.approx(6750 + 9.789 * 0.002 * head / 0.7 * 80_000 * 0.15, rel=2e-3)
    assert "energy.hours" in refusal(priced("--energy", "price=0,15 €/kWh,hours=9000,years=20"))


def test_a_fault_is_placed_in_the_price_list(priced):
    prices = "Pipe,Price\n50 mm PE100 SDR 17,POA\n63 mm PE100 SDR 17,3 €/m\n75 mm PE100 SDR 17,$4/m\n"
    assert "p.csv: Row 4, Price:" in refusal(priced(prices=prices))
    assert '--column "Price=price UNIT"' in refusal(priced(prices="Pipe,Price\n63 mm PE100 SDR 17,3"))


def test_a_list_given_as_another_table_is_refused(run):
    assert "Give it with --sizes" in refusal(run(links=PRICES))


def test_a_list_may_be_a_sheet_beside_the_links(run):
    sheets = {"Links": LINKS, "Prices": PRICES}
    book = workbook(
        **{name: [line.split(",") for line in text.splitlines()] for name, text in sheets.items()}
    )
    assert result(run("--json", "--sizes", "l.csv", links=book))["cost"] == pytest.approx(4800)


def test_the_tables_are_written(priced, tmp_path):
    assert priced("-o", "out.xlsx")[0] == priced("-o", "out.csv")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    for name in ("Sizes", "Pipe list"):
        (sheet,) = (each for each in book if name.lower() in each.title.lower())
        assert {"63 mm PE100 SDR 17", 1500, 4800} <= set(list(sheet.values)[1])
    rows = list(csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert {"63 mm PE100 SDR 17", "1500", "4800"} <= set(rows[rows.index(["Pipe list"]) + 2])


def test_no_table_is_written_over(priced):
    assert "another name" in refusal(priced("-o", "p.csv"))
    assert "must end in" in refusal(priced("-o", "out.pdf"))
