"""Prices as people write them."""

import pytest

from headloss.errors import UnreadableError
from headloss.quantities.parsing import parse
from headloss.quantities.prices import PER_KWH, PER_LENGTH

FOOT = 0.3048


@pytest.mark.parametrize(
    ("text", "for_a_metre", "currency"),
    [
        ("3.20 /m", 3.2, ""),
        ("€3.20/m", 3.2, "€"),
        ("R$ 3,20 por metro", 3.2, "R$"),
        ("3,20 € le mètre", 3.2, "€"),
        ("3,20 € au mètre linéaire", 3.2, "€"),
        ("3,20 € HT/ml", 3.2, "€"),
        ("3 €/m.l.", 3, "€"),
        ("3 €/m lineal", 3, "€"),
        ("1 250,50 FCFA/m", 1250.5, "FCFA"),
        ("S/ 3.20 /m", 3.2, "S/"),
        ("S/. 3.20/m", 3.2, "S/."),
        ("$3 USD/m", 3, "USD"),
        ("Rs. 120/- per RM", 120, "Rs."),
        ("Rs 1,20,000/km", 120, "Rs"),
        ("R 25/m", 25, "R"),
        ("RD$ 25/m", 25, "RD$"),
        ("900 RWF/m", 900, "RWF"),
        ("18 / 6m", 3, ""),
        ("$18 per 20 ft", 0.9 / FOOT, "$"),
        ("$120/100'", 1.2 / FOOT, "$"),
        ("$1.20/LF", 1.2 / FOOT, "$"),
        ("3 $/pi", 3 / FOOT, "$"),
    ],
)
def test_a_price_for_a_length(text, for_a_metre, currency):
    price = parse(text, PER_LENGTH)
    assert (price.value, price.currency) == (pytest.approx(for_a_metre), currency)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("3.20", "what length of pipe the price is for"),
        ("120/-", "what length of pipe the price is for"),
        ("3.20 m", "what length of pipe the price is for"),
        ("3 /kg", "wrong kind of unit"),
        ("3 /0 m", "Type a price"),
        ("3k /m", "is not a price"),
        ("$3 € /m", "is not a price"),
        ("85 cents/ft", "main unit of the currency"),
        *(
            (text, "amount in full")
            for text in ("3 mil /m", "3 MIL/m", "12 lakh /km", "3 k€/km", "M$ 3/km", "3 K/m")
        ),
    ],
)
def test_what_is_no_price_for_a_length(text, said):
    with pytest.raises(UnreadableError, match=said):
        parse(text, PER_LENGTH)


@pytest.mark.parametrize("text", ["0.15", "0,15 €/kWh", "$150 per MWh", "S/ 0.15"])
def test_a_price_of_energy(text):
    assert parse(text, PER_KWH).value == pytest.approx(0.15)


@pytest.mark.parametrize("text", ["15 cts/kWh", "15 c€/kWh", "15 centavos/kWh", "15p", "15 ¢/kWh"])
def test_energy_is_never_priced_in_hundredths(text):
    with pytest.raises(UnreadableError):
        parse(text, PER_KWH)


def test_one_currency_has_several_spellings():
    price = parse("3 EUR/m", PER_LENGTH)
    assert [price.is_in(each) for each in ("€", "", "$")] == [True, True, False]
