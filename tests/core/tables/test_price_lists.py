"""Suppliers' price lists, and links whose sizes are to be chosen."""

from base64 import b64encode

import pytest

from headloss import bridge
from headloss.catalog.stock import NamedBore
from headloss.jobs.work import finish
from headloss.kinds.system.fields import OFFERED_DIAMETER, PRICE
from headloss.spreadsheets.sheet import Format, Formatted, Sheet
from headloss.tables.reading.entries import cases_of
from headloss.tables.reading.layout import Choices
from headloss.tables.reading.price_columns import SIZES
from headloss.tables.reading.price_list import price_list_of
from headloss.tables.reading.table import read_table
from tests.core.tables.test_system_tables import opened, pasted, questions, workbook

FOOT = 0.3048
LIST = "Pipe,Price (€/m)\n63 mm PE100 SDR 17,3.20\n63 mm PE100 SDR 11,4.65"
ROWS = [
    {"diameter": "63 mm PE100 SDR 17", "price": "3.20 €/m"},
    {"diameter": "63 mm PE100 SDR 11", "price": "4.65 €/m"},
]
LINKS = "From,To,Length (m),Diameter (mm),C\nTank,A,600,?,140"


def listed(text, case=None, **said):
    request = {
        "text": text,
        "of": "sizes",
        "units": {"diameter": "mm", "price": "/m"},
        "answers": {"0": said},
    }
    return bridge.system({"kind": "system", **(case or {})}, request)


def offers(reply):
    """Each bore in millimetres, with the price of a metre."""
    mark = reply["case"]["decimal"]
    return [
        pytest.approx(
            (1000 * OFFERED_DIAMETER.read(row["diameter"], mark).value, PRICE.read(row["price"], mark).value),
            rel=1e-3,
        )
        for row in reply["case"]["sizes"]
    ]


def notes(reply):
    return " ".join(reply["notes"])


def test_a_list_replaces_what_was_on_offer():
    old = {"series": ["pvc-sch40"], "sizes": [{"diameter": "2 in"}], "links": [{"from": "A", "to": "B"}]}
    reply = listed(LIST, old)
    assert reply["case"] == {"kind": "system", "decimal": ".", "links": old["links"], "sizes": ROWS}
    assert (
        reply["summary"]
        == "The price list now has 2 pipes. The price list replaces the pipe series that were selected as available."
    )
    assert reply["notes"] == []


# 63 mm SDR 17 has a wall of 3.8 mm, so a bore of 55.4 mm.
@pytest.mark.parametrize(
    "text",
    [
        "Description\tCost per m\n63 mm PE100 SDR 17\t$3.20",
        "Size,Price\n63 mm PE100 SDR 17,3.20 €/m",
        "Size,Material,SDR,Price,Unit\n63,PE100,17,3.2,m",
        "Size (mm),Series,Price per 100 m\n63,PE100 SDR 17,320",
        "OD (mm),Material,PN (bar),Rate (Rs/m)\n63,PE100,10,3.2/-",
        "Pipe,Price per coil,Price per m\n63 mm PE100 SDR 17,300,3.2",
        "Pipe,Length (m),Price each\n63 mm PE100 SDR 17,6,19.20",
        "Pipe,Length (m),Price (€/m)\n63 mm PE100 SDR 17,6,3.20",
        "Pipe,Price,UOM,Length (m)\n63 mm PE100 SDR 17,3.20,m,6",
        "Pipe,Price,Unit\n63 mm PE100 SDR 17,160,50 m coil",
        "Pipe,Price/m,Unit\n63 mm PE100 SDR 17,3.2,metre",
        "Pipe,Price per 1 000 m\n63 mm PE100 SDR 17,3200",
        "Pipe,Precio por cien metros\n63 mm PE100 SDR 17,320",
        "Size,Material,SDR,Price/m\n63.0,PE100,17.0,3.2",
        "Product,Price\n63 mm PE100 SDR 17 x 100 m coil,£320.00",
        "Material,Price/m\n63 mm PE100 SDR 17,3.2",
        "Size\tSeries\tPrice\nmm\t\t€/m\n63\tPE100 SDR 17\t3.2",
        "Pipe\tPrice\n\t€/m\n63 mm PE100 SDR 17\t3.2",
        "PE100 SDR 17\nSize,Price/m\n63,3.2",
        "Pipe,ID (mm),Price/m\n63 mm PE100 SDR 17,55.4,3.2",
        "Descripción;Precio por metro\nTubo PEAD PE100 63 mm PN10;3,20 €",
        "Descripción;Unidad;Precio unitario\nTubería PE100 SDR17 63 mm;ml;S/ 3,20",
        "Diâmetro externo (mm);Material;Classe;Preço (R$/m)\n63;PE100;PN 10;3,20",
        "Désignation;Prix HT (€/ml)\nTube PE100 63 PN10;3,20",
        "63 mm PE100 SDR 17\t3.20",
        "PE100 SDR 17 63 mm\tR$ 3,20/m",
    ],
)
def test_a_named_pipe(text):
    reply = listed(text)
    assert offers(reply) == [(55.4, 3.2)]
    # Its name brings its rating.
    assert isinstance(OFFERED_DIAMETER.read(reply["case"]["sizes"][0]["diameter"], "."), NamedBore)


@pytest.mark.parametrize(
    "text",
    [
        "Inside diameter (mm),€/m\n55.4,3.2",
        "OD (mm),Wall (mm),Price/m\n63,3.8,3.2",
        "Size (mm),Price/m\n63x3.8,3.2",
        "DN,Bore (mm),Price/m\n50,55.4,3.2",
        "Diamètre extérieur (mm);Épaisseur (mm);Prix au mètre\n63;3,8;3,20",
        # The list's own dimensions win over the catalogue's.
        "Pipe,ID (mm),Price/m\n63 mm PE100 SDR 11,55.4,3.2",
    ],
)
def test_a_bore_that_is_sure(text):
    reply = listed(text)
    assert offers(reply) == [(55.4, 3.2)]
    assert "are read as" not in notes(reply)


@pytest.mark.parametrize(
    "text",
    [
        "Size,Series,Cost per ft\n2,PVC sch 40,0.90",
        'Size,Material,Schedule,$/100 ft\n"2""",PVC,40,90',
        "Description\tPrice\n2\" x 20' PVC Sch 40 pipe, plain end\t$18.00",
        "NPS,OD (in),Wall (in),Length (ft),Price\n2,2.375,0.154,20,18",
    ],
)
def test_a_list_in_feet(text):
    assert offers(listed(text)) == [(2.067 * 25.4, 0.9 / FOOT)]


@pytest.mark.parametrize(
    "text",
    ["Diameter (mm),Price/m\n63,3.2", "Pipe,Price/m\n63 mm,3.2", "Pipe (mm),Price/m\n63,3.2", "63\t3.2"],
)
def test_a_plain_size_is_said_to_be_taken_for_a_bore(text):
    reply = listed(text)
    assert offers(reply) == [(63, 3.2)]
    assert "“63 mm” are read as bores" in reply["notes"][0]


def test_a_size_beside_a_wall_is_said_to_be_taken_for_the_outside():
    reply = listed("Diámetro (mm);Espesor (mm);Precio (€/m)\n63;3,8;3,20")
    assert offers(reply) == [(55.4, 3.2)]
    assert "read as outside diameters" in notes(reply)


@pytest.mark.parametrize(
    "text",
    [
        "DN,Price/m\n100,20",
        "OD (mm),Price/m\n63,3",
        "Nominal size (in),Price/ft\n2,3",
        "Size (in),Wall (in),Price/ft\n2,0.154,3",
        "Size (mm),Class,Price/m\n63,6 kg/cm2,3",
        "Description,Size (mm),Price/m\nAcme Flexi,63,3",
    ],
)
def test_a_nominal_or_outside_size_is_never_a_bore(text):
    assert listed(text)["problem"].startswith("No row gives a pipe and its price. Row 2:")


def test_a_name_with_several_meanings_is_kept_to_be_mended():
    reply = listed("Size (mm),Material,Price/m\n63,PVC,3")
    assert reply["case"]["sizes"] == [{"diameter": "63 mm PVC", "price": "3 /m"}]
    assert "could be" in reply["notes"][0]


def test_a_price_with_no_length_is_asked_about():
    text = "Pipe,Price (€)\n63 mm PE100 SDR 17,320"
    assert "what length of pipe each price is for" in questions(listed(text))["Price (€)"]
    answered = listed(text, columns={"Price (€)": ["price", "/100 m"]})
    assert answered["case"]["sizes"][0]["price"] == "320 €/100 m"


@pytest.mark.parametrize("heading", ["Price per 100", "Price/CFT", "Price (€/kg)", "Price (ft) per 100"])
def test_a_price_for_something_else_is_not_for_the_length_beside_it(heading):
    assert heading in questions(listed(f"Pipe,Length (ft),{heading}\n2 in PVC sch 40,20,90"))


def test_a_price_for_a_piece_is_said_to_be_one():
    reply = listed("Pipe,Length (m),Price\n63 mm PE100 SDR 17,6,19.20")
    assert reply["notes"] == ["Each price is taken to be for one whole length of pipe, as in “19.20 /6 m”."]


def test_what_is_left_out_is_named():
    reply = listed(
        "Code,Description,Weight (kg/m),Unit,Price\n"
        "A1,63 mm PE100 SDR 17,0.72,m,3.20\nA2,75 mm PE100 SDR 17,1.02,m,POA\nA3,90 mm PE100 SDR 17,1.5,m,\n"
        "A4,110 mm PE100 SDR 17,2.2,m,0\nA5,Elbow 63 mm,,each,7\nA6,Warning tape,,m,0.1\nVAT is extra"
    )
    assert offers(reply) == [(55.4, 3.2)]
    assert set(reply["notes"]) >= {
        "Not used (no price): row 3 (“A2”), row 4 (“A3”) and row 5 (“A4”).",
        "Not used (the price is not for a length of pipe): row 6 (“A5”).",
        "Not used (pipe not recognised): row 7 (“A6”).",
        "Not used (no values): row 8 (“VAT is extra”).",
        "Columns not used: “Code” and “Weight (kg/m)”.",
    }


def test_a_title_gives_the_series_only_until_the_next():
    reply = listed("PE100 price list\nSize (mm),£/m\nSDR 17\n63,3.2\nSDR 11\n63,4.65\nDucting\n63,1")
    assert offers(reply) == [(55.4, 3.2), (51.4, 4.65)]
    assert "row 8" in notes(reply)


def test_a_list_may_have_no_prices():
    reply = listed("Pipe\n63 mm PE100 SDR 17\n63 mm PE100 SDR 11")
    assert reply["case"]["sizes"] == [{"diameter": row["diameter"]} for row in ROWS]
    assert "least material" in notes(reply)


def test_a_price_that_reads_two_ways_is_asked_about():
    text = "Tubo;Precio por metro\n63 mm PE100 SDR 17;$ 12.500"
    assert "12.500" in listed(text)["tables"][0]["decimalQuestion"]
    assert offers(listed(text, decimal=",")) == [(55.4, 12500)]


def test_the_numbers_take_the_cases_decimal_mark():
    # 75 mm SDR 13.6 has a wall of 5.6 mm.
    assert offers(listed("Pipe,Price/m\n75 mm PE100 SDR 13.6,4.125", {"decimal": ","})) == [(63.8, 4.125)]


def test_a_workbooks_currency_and_its_dates():
    def read(size, price):
        sheet = Sheet([("Size", "Series", "Price per ft"), (size, "PVC sch 40", price)])
        return price_list_of(cases_of(finish(read_table(sheet, Choices(holds=SIZES))), {}), ".")

    assert read(0.75, Formatted(0.5, Format("$0.00", prefix="$"))).rows[0]["price"] == "$0.5 /ft"
    assert "spreadsheet error" in read(0.75, "#REF!").faults[0]
    assert "is a date" in listed("Size,Series,Price/ft\n4-Mar,PVC sch 40,0.5")["problem"]


def test_a_list_is_known_among_a_systems_tables():
    rows = [["Pipe", "Price (€/m)"], *([row["diameter"], row["price"][:4]] for row in ROWS)]
    book = workbook(Prices=rows, Links=[line.split(",") for line in LINKS.splitlines()])
    for reply in (opened(book), opened(LIST, LINKS), pasted(LIST, of="links")):
        assert reply["case"]["sizes"] == ROWS
    assert bridge.system({}, sort=[b64encode(LIST.encode()).decode()]) == {"holds": ["sizes"]}


def test_a_list_leaves_an_example_in_place():
    case = {"links": [{"from": "A", "to": "B"}]}
    assert opened(LIST, case=case, of_example=["links"])["case"]["links"] == case["links"]


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("From,To,Diameter (mm),Cost ($/m)\nA,B,50,3", "links"),
        ("Pipe,Flow (L/s),Diameter (mm),C,Cost ($/m)\nP1,2,50,140,3", "pipes"),
        ("Pipe,Length (m),Diameter (mm),C,Cost\nP1,200,50,140,600", "pipes"),
        ("Node,Name,Elevation (m),Cost\nA,School,3,600", "nodes"),
    ],
)
def test_other_tables_may_have_costs(text, holds):
    assert bridge.system({}, sort=[b64encode(text.encode()).decode()]) == {"holds": [holds]}


def test_a_links_size_may_be_sought():
    old = {
        "links": [{"from": "Tank", "to": "A", "nominal": "2", "series": "pvc-sch40"}],
        "series": ["pex-sdr9"],
    }
    assert pasted(LINKS, old)["case"]["links"] == [
        {"from": "Tank", "to": "A", "length": "600 m", "diameter": "?", "c": "140"}
    ]


def test_a_sought_link_keeps_its_own_series():
    reply = pasted("From,To,Size,Series\nA,B,?,PVC sch 40\nB,C,2,PVC sch 40")
    assert reply["case"]["links"] == [
        {"from": "A", "to": "B", "diameter": "?", "series": "PVC sch 40"},
        {"from": "B", "to": "C", "nominal": "2", "series": "PVC sch 40"},
    ]
    assert pasted("From,To,Diameter (mm),Series\nA,B,?,PVC sch 40")["notes"] == []


def test_beside_a_nominal_size_a_question_mark_is_only_a_blank():
    (link,) = pasted("From,To,Bore (in),NPS,Series\nA,B,?,2,PVC sch 40")["case"]["links"]
    assert "diameter" not in link


@pytest.mark.parametrize(
    ("heading", "cells", "flags"),
    [
        ("Optional", ("yes", ""), {"optional": True}),
        ("Already laid", ("x", "no"), {"existing": True}),
        ("Existing", ("Y", "N"), {"existing": True}),
        ("Status", ("Existing", "Proposed"), {"existing": True}),
        ("Estado", ("existente", "nuevo"), {"existing": True}),
        ("Status", ("Closed", "Open"), {"closed": True}),
        ("Status", ("1", "0"), {}),
        ("Status", ("Existing", "Abandoned"), {}),
        ("Existing", ("PVC", "AC"), {}),
    ],
)
def test_a_links_flags(heading, cells, flags):
    reply = pasted("From,To,Length (m),{}\nA,B,5,{}\nB,C,5,{}".format(heading, *cells))
    assert reply["case"]["links"] == [
        {"from": "A", "to": "B", "length": "5 m", **flags},
        {"from": "B", "to": "C", "length": "5 m"},
    ]
