"""Price lists whose ratings could be lost, or whose prices could be read at the wrong scale."""

import pytest

from tests.core.tables.test_price_lists import LINKS, ROWS, listed, notes, offers
from tests.core.tables.test_system_tables import opened, questions, workbook

PIPE = "63 mm PE100 SDR 17"
UNCHECKED = "their rating will not be checked"
LINK_ROWS = [line.split(",") for line in LINKS.splitlines()]
BILL = [["Item", "Description", "Unit", "Qty", "Rate", "Amount"], [1, PIPE, "m", 600, 9, 5400]]


def column(reply, name):
    return [row.get(name) for row in reply["case"]["sizes"]]


def test_a_bore_near_the_catalogues_keeps_its_name():
    reply = listed(f"Description,ID (mm),Price per m\n{PIPE},54.6,3.2\n63 mm PE100 SDR 11,51.4,4.65")
    assert column(reply, "diameter") == [PIPE, "63 mm PE100 SDR 11"]
    (note,) = reply["notes"]
    assert f"the catalogue's is used: row 2 (“{PIPE}”)." in note


def test_a_bore_far_from_the_catalogues_keeps_its_rating():
    reply = listed(f"Description,ID (mm),Price per m\n{PIPE},52,3.2")
    assert reply["case"]["sizes"] == [{"diameter": "52 mm", "rating": "10 bar", "price": "3.2 /m"}]
    assert "very different from the catalogue's bore" in notes(reply)


def test_a_wall_in_a_name_does_not_hide_its_rating():
    assert column(listed("Pipe,Price/m\nPE100 63x3.8 mm SDR 17,3.2"), "diameter") == ["PE100 63 mm SDR 17"]


@pytest.mark.parametrize(
    ("heading", "cell", "rating"),
    [
        ("PN", "10", "PN 10"),
        ("PN", "PN12.5", "PN 12.5"),
        ("Class", "PN 10", "PN 10"),
        ("Class", "6 kg/cm2", "6 kg/cm2"),
        ("Pressure rating (bar)", "10", "10 bar"),
        ("Working pressure psi", "200", "200 psi"),
        ("Class (kg/cm²)", "6", "6 kg/cm2"),
        ("Presión de trabajo (atm)", "10", "10 atm"),
        ("Pressão de serviço (mca)", "60", "60 mca"),
        ("PN (m.c.a.)", "60", "60 m.c.a."),
        ("Pression de service (bar)", "16", "16 bar"),
        ("Description", "Acme 10 atm", "10 atm"),
        # Irrigation pipe's PN 60 is in metres.
        *(("PN", "60", None), ("PN", "10442", None), ("PN (kg)", "6", None), ("Pressure", "10", None)),
        *(("Class", "10", None), ("Class", "C", None), ("SDR", "17", None)),
        ("Description", "Acme burst 30 bar", None),
    ],
)
@pytest.mark.parametrize("size", [("OD (mm),Wall (mm)", "63,2.5"), ("Inside diameter (mm)", "58")])
def test_a_rating_beside_dimensions(size, heading, cell, rating):
    reply = listed(f"{size[0]},{heading},Price/m\n{size[1]},{cell},3")
    assert offers(reply) == [(58, 3)]
    assert [each and each.replace("²", "2") for each in column(reply, "rating")] == [rating]
    assert UNCHECKED in notes(reply) if rating is None else reply["notes"] == []


def test_a_title_may_give_the_rating():
    reply = listed("OD (mm),Wall (mm),Price/m\nPVC PN 6\n63,1.9,2\nPVC PN 10\n63,2.5,3")
    assert column(reply, "rating") == ["PN 6", "PN 10"]
    assert column(listed(f"PE100 PN 16\nPipe,Price/m\n{PIPE},3"), "rating") == [None]


@pytest.mark.parametrize(
    ("name", "bore", "rating"),
    [
        ("Tubo PE100 63 mm 10 atm", 55.4, "10 atm"),
        ("63 mm PE100 100 mca", 55.4, "100 mca"),
        ("63 mm PE100 10 kg/cm2", 55.4, "10 kg/cm2"),
        ("Tubo PVC 63x2 mm 60 mca", 59, "60 mca"),
        ("63x2.5 mm PVC PN10", 58, "PN 10"),
        ("Tube PVC PN10 63", 57, None),
    ],
)
def test_a_rating_in_a_description(name, bore, rating):
    reply = listed(f"Description,Price/m\n{name},3")
    assert (offers(reply), column(reply, "rating")) == ([(bore, 3)], [rating])


def test_a_lower_rating_beside_a_name_is_kept():
    assert column(listed(f"Pipe,Pressure (psi),Price/m\n{PIPE},100,3"), "rating") == ["100 psi"]


def test_unknown_words_are_not_called_a_unit():
    assert "The catalogue has no pipe" in listed("Pipe,Price/m\nTube Acme 63,3")["problem"]


@pytest.mark.parametrize(
    "text",
    [
        *(f"Pipe,{each}\n{PIPE},12" for each in ("Price ('000 TZS/m)", "Price/m (TZS 000s)", "Prix k€/km")),
        *(f"Pipe,{each}\n{PIPE},12" for each in ("Price (p/m)", "Rate (Rs lakh/km)", "Price/m x1000")),
        f"Pipe,Precio por metro (miles de pesos)\n{PIPE},12",
        f"Prices in thousands\nPipe,Price/m\n{PIPE},12",
        f"Pipe,Price/m,Currency\n{PIPE},12,000 TZS",
    ],
)
def test_a_multiplier_is_refused(text):
    assert "Write the prices in full" in listed(text)["problem"]


@pytest.mark.parametrize(
    "heading", ["Price 2025 (RWF/m)", "Price (€ excl. VAT/m)", "Price (R/m)", "PE 100 price/m"]
)
def test_other_words_in_a_prices_heading_are_harmless(heading):
    assert offers(listed(f"Pipe,{heading}\n{PIPE},3.2")) == [(55.4, 3.2)]


@pytest.mark.parametrize("unit", ["100 m roll", "roll", "ft", "kg"])
def test_a_unit_that_contradicts_the_heading_is_asked_about(unit):
    text = f"Pipe,Unit,Rate (Rs/m)\n{PIPE},{unit},320"
    assert "is sold by" in questions(listed(text))["Rate (Rs/m)"]
    assert offers(listed(text, columns={"Rate (Rs/m)": ["price", "/100 m"]})) == [(55.4, 3.2)]


def test_a_fittings_unit_contradicts_nothing():
    assert offers(listed(f"Pipe,Unit,Rate (Rs/m)\n{PIPE},Mtr,3.2\nElbow 63 mm,each,7")) == [(55.4, 3.2)]


# 75 mm SDR 11 has a wall of 6.8 mm.
@pytest.mark.parametrize(
    "header",
    [
        "PE100\nOD (mm),PN10 (€/m),PN16 (€/m)",
        "Size (mm),PE100 SDR 17 price/m,PE100 SDR 11 price/m",
        "PE100\nSize (mm),Price (€/m),\n,SDR 17,SDR 11",
        "PE100\nSize,SDR 17,SDR 11\nmm,€/m,€/m",
        "PE100\nSize (mm),10 kg/cm2 (Rs/m),16 kg/cm2 (Rs/m)",
    ],
)
def test_a_column_of_prices_for_each_class(header):
    reply = listed(f"{header}\n63,3.2,4.65\n75,-,6.5")
    assert offers(reply) == [(55.4, 3.2), (51.4, 4.65), (61.4, 6.5)]
    assert "not used" not in notes(reply).lower()


def test_a_class_with_words_for_its_price_is_named():
    assert "(no price): row 3" in notes(listed("PE100\nOD (mm),PN10 (€/m),PN16 (€/m)\n63,POA,4.65"))


def test_one_answer_gives_every_class_its_unit():
    text = "PE100\nSize (mm),SDR 17,SDR 11\n63,3.2,4.65"
    assert "what length" in questions(listed(text))["SDR 17"]
    assert offers(listed(text, columns={"SDR 17": ["price", "/m"]})) == [(55.4, 3.2), (51.4, 4.65)]


def test_weights_by_class_are_no_prices():
    header = "PE100\nSize (mm),SDR 17 (kg/m),SDR 17 (€/m),SDR 11 (kg/m),SDR 11 (€/m)"
    assert offers(listed(f"{header}\n63,0.7,3.2,1.1,4.65")) == [(55.4, 3.2), (51.4, 4.65)]


def test_one_wall_is_not_given_to_every_class():
    assert "a row of its own" in listed("OD (mm),Wall (mm),PN6 (€/m),PN10 (€/m)\n63,2,2,3")["problem"]


def test_of_a_coil_and_a_stick_the_cheaper_is_kept():
    reply = listed(f"Pipe,Price\n{PIPE} x 6 m stick,21\n{PIPE} x 100 m coil,320")
    assert offers(reply) == [(55.4, 3.2)]
    assert "in another row, at the same or a lower unit price): row 2" in notes(reply)


def test_one_bore_may_have_two_ratings():
    assert column(listed("Bore (mm),PN,Price/m\n50,10,3\n50,16,4"), "rating") == ["PN 10", "PN 16"]


@pytest.mark.parametrize(
    "rows",
    [
        BILL,
        [["Descripción", "Unidad", "Cantidad", "Precio unitario"], ["Excavación", "m3", 40, 12]],
        [["Description", "Cost"], ["Excavation", 1200]],
        [["Description", "Unit", "Rate"], ["Trench", "m", 4]],
        [["Description", "Unit", "Rate"], ["63 mm PVC", "m", 4]],
    ],
)
def test_a_bill_of_quantities_does_not_stop_a_workbook(rows):
    reply = opened(workbook(Bill=rows, Links=LINK_ROWS))
    assert (len(reply["case"]["links"]), "sizes" in reply["case"]) == (1, False)
    assert "The sheet “Bill” is not read." in notes(reply)


def test_a_price_list_is_found_beside_a_bill():
    prices = [["Pipe", "Price (€/m)"], *([row["diameter"], row["price"][:4]] for row in ROWS)]
    assert opened(workbook(Bill=BILL, Links=LINK_ROWS, Prices=prices))["case"]["sizes"] == ROWS


def test_a_bill_may_be_given_as_the_price_list():
    text = "\n".join(",".join(map(str, row)) for row in BILL)
    assert offers(listed(text)) == [(55.4, 9)]
    assert offers(opened(text, of="sizes")) == [(55.4, 9)]
