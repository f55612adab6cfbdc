"""What people type. Expected values are worked from the definitions of the units."""

import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from headloss.errors import UnreadableError
from headloss.quantities import dimensions
from headloss.quantities.parsing import parse, scale_of
from headloss.quantities.spellings import ABSOLUTE, lexicon
from tests.core.quick import examples

IN, FT, GAL, IGAL, PSI = 0.0254, 0.3048, 3.785411784e-3, 4.54609e-3, 6894.757293168
ALL = [value for value in vars(dimensions).values() if isinstance(value, dimensions.Dimension)]

READINGS = {
    dimensions.FLOW: {
        200 * GAL / 60: [
            "200 US gpm",
            "200 USGPM",
            "200 g.p.m.",
            "200 gallons per minute",
            "200 gal./min.",
            "200 gal/m",
        ],
        200 * IGAL / 60: [
            "200 imp gal/min",
            "200 Imperial Gallons per Minute",
            "200 UK gpm",
            "200 gpm (imp)",
        ],
        2 * FT**3: ["2 cu ft/s", "2 ft3/sec", "2 ft³/s", "2 cubic feet per second", "2 cusecs", "2 ft**3/s"],
        0.02: [
            "20 L/S",
            "20 litres/second",
            "20 l s-1",
            "20 L·s⁻¹",
            "20 dm3/s",
            "1200 l/m",
            "72 cu.m/hr",
            "72 CMH",
        ],
        5e3 / 86400: ["5 ML/d", "5 Ml/day", "5 ML/D", "5 mld", "5 megalitres per day", "5000 kL/d"],
        5e-6 / 60: ["5 mL/min", "5 ml/min", "5 cc/min"],
        1e6 * GAL / 86400: ["1 mgd", "1 million gallons per day", "1 Mgal/d"],
        1.5: [
            "1 500 L/s",
            "1\u202f500 L/s",
            "1\u00a0500 L/s",
            "1'500 L/s",
            "1.5E3 l/s",
            "1,5×10³ L/s",
            "１５００ L/s",
        ],
        100.0: [
            "1,00,000 L/s",
            "100,000.0 L/s",
            "100.000,0 L/s",
            "100 000,000 L/s",
            "=2x50 m3/s",
            "10^2 cms",
        ],
        8 * GAL / 240: ["(5+3) gal / 4 min", "8 gal per 4 min", "2 * 4 gal / (4 min)", "1 gal / (1/2 min)"],
    },
    dimensions.BORE: {
        10.75 * IN: ["10-3/4 in", "10 3/4in", "10¾″", "10-¾ in.", "10 ³⁄₄ inches", "10.75''", "(10+3/4) in"],
        9.25 * IN: ["10 - 3/4 in", "10 in - 3/4 in", "10-3/4.0 in"],
        0.75 * IN: ["¾ in", "1/2 in + 1/4 in", "0,75 IN"],
        0.15: ["150mm", "150 Millimetres", "0.15 M", "160 mm-2*5 mm", "15 cm"],
    },
    dimensions.LENGTH: {
        66 * IN: [
            "5'6\"",
            "5' 6\"",
            "5' - 6\"",
            "5’-6”",
            "5ft6in",
            "5 feet 6 inches",
            "5 ft. 6 in.",
            "5 ft-6 in",
        ],
        66.5 * IN: ["5'-6 1/2\"", "5' 6-1/2\"", "5′ 6½″"],
        60.5 * IN: ["5' 1/2\""],
        132 * IN: ["2 * 5'-6\"", "5'6\" + 5'6\""],
        114 * IN: ["10 ft - 6 in"],
        4.0: ["5 m-1 m", "2^2 m", "2**2 m", "8÷2 m", "5−1 m", "-2^2+8 m", "2^3^0*2 m"],
    },
    dimensions.SLOPE: {
        0.004: [
            "4e-3",
            "1 in 250",
            "1 : 250",
            "0,4%",
            "0.4 m per 100 m",
            "4 ft/1000ft",
            "4 mm/m",
            "1/250",
            "2 m / 500 m",
        ],
        0.05: ["20/4 ft/100 ft", "2+3 m/100 m"],
    },
    dimensions.TEMPERATURE: {
        20.0: [
            "20C",
            "20 °c",
            "20ºC",
            "20℃",
            "20 deg C",
            "20 degrees Celsius",
            "68 f",
            "293.15 K",
            "=60+8 degF",
            "68 Fahrenheit",
        ],
    },
    dimensions.ROUGHNESS: {
        1.5e-6: ["1.5 µm", "1.5 um", "1.5 microns", "0,0015 mm"],
        0.85e-3 * FT: ["0.85 millifeet"],
    },
    dimensions.AREA: {
        2.0: ["2 m2", "2 sq m", "2 sqm", "2 m x 1 m", "2 square metres"],
        math.pi / 100: ["pi*(0.1 m)^2"],
    },
    dimensions.DENSITY: {880.0: ["880 kg m-3", "0.88 g/cc", "0.88 g/mL", "0.88 kg/L", "0.88 t/m3"]},
    dimensions.VISCOSITY: {1e-6: ["1 cSt", "1 mm2/s", "1e-6 m²/s", "1 centistoke"]},
    dimensions.LOSS: {10 * FT: ["10 ft", "10 ft of head", "10'"]},
}
WEIGHED = {
    dimensions.LOSS: {
        20 * PSI: [
            "20 PSI",
            "20 lb/in2",
            "20 lbs per sq in",
            "20 psid",
            "20 pounds per square inch",
            "20 psi (g)",
        ],
        2e5: ["2 barg", "0.2 MPa", "0.2 mpa", "200 KPA", "2000 mbar", "200 kN/m2", "0.2 N/mm²"],
        9806.65: ["1 m H2O", "1 mH₂O", "1 mWC", "1 m.c.a.", "1000 mmH2O", "0.1 kgf/cm²", "1 metre of water"],
        12 * IN * 9806.65: ["1 ftH2O", "12 inH2O", "12 in w.c.", "1 feet of water"],
    },
    dimensions.SLOPE: {
        0.02 * PSI / FT: [
            "20 psi/1000 ft",
            "20 psi/1,000 ft",
            "2 psi per 100'",
            "=20/1000 psi/ft",
            "6.6 psi/330 ft",
        ]
    },
    dimensions.VISCOSITY: {
        1e-3: ["1 cP", "1 mPa·s", "1 mPa.s", "1 MPAS", "0.001 Pa s", "0.001 kg/(m·s)", "0.001 N s/m2"]
    },
}


@pytest.mark.parametrize(
    ("dimension", "text", "value", "weighed"),
    [
        pytest.param(dimension, text, value, table is WEIGHED, id=text)
        for table in (READINGS, WEIGHED)
        for dimension, readings in table.items()
        for value, texts in readings.items()
        for text in texts
    ],
)
def test_reading(dimension, text, value, weighed):
    amount = parse(text, dimension)
    assert (amount.value, amount.weighed) == (pytest.approx(value, rel=1e-11, abs=0), weighed)


@pytest.mark.parametrize(
    ("text", "decimal", "metres", "warns"),
    [
        ("1,500 m", None, 1500, True),
        ("1,500 m", ".", 1500, False),
        ("1,500 m", ",", 1.5, False),
        ("1.500 m", None, 1.5, False),
        ("1.500 m", ",", 1500, False),
        ("0.500 m", ",", 0.5, False),
        ("1,5 m", ".", 1.5, False),
        ("1234,567 m", None, 1234.567, False),
        ("1,500,000 m", ",", 1.5e6, False),
        ("2+1,500 m", None, 1502, True),
    ],
)
def test_the_decimal_setting_settles_only_what_reads_two_ways(text, decimal, metres, warns):
    amount = parse(text, dimensions.LENGTH, decimal)
    assert (amount.value, amount.assumed_thousands) == (metres, warns)


@pytest.mark.parametrize(
    ("dimension", "text", "advice"),
    [
        (dimensions.FLOW, "5 ml/d", "megalitres or millilitres"),
        (dimensions.FLOW, "5 ML/MIN", "megalitres or millilitres"),
        (dimensions.FLOW, "200 gpm + 15%", "multiply by 1.15"),
        (dimensions.FLOW, "200 + 15% gpm", "Give every part of a sum its unit"),
        (dimensions.FLOW, "350 + 20 gpm + 5 L/s", "Give every part of a sum its unit"),
        (dimensions.FLOW, "5 gal / 1/2 min", "Add brackets"),
        (dimensions.FLOW, "200 gmp", "not a unit"),
        (dimensions.FLOW, "200 gallns/min", "Did you mean “gallons”"),
        (dimensions.FLOW, "20 psi", "is a pressure. Type a flow"),
        (dimensions.FLOW, "1 50 L/s", "side by side"),
        (dimensions.FLOW, "1,50,0 L/s", "groups of three"),
        (dimensions.FLOW, "1,234.567,8 L/s", "groups of three"),
        (dimensions.FLOW, "(1+2 L/s", "not closed"),
        (dimensions.FLOW, "1e999 L/s", "too large"),
        (dimensions.FLOW, "1e-999 L/s", "too small"),
        (dimensions.FLOW, "(-8)^0.5 L/s", "not a real number"),
        (dimensions.FLOW, "(" * 150 + "1 L/s", "nest more than"),
        (dimensions.FLOW, "1+" * 100 + "1 L/s", "longer than 200"),
        (dimensions.FLOW, "__import__('os')", "no meaning here"),
        (dimensions.BORE, "2*10-3/4 in", "mixed number or arithmetic"),
        (dimensions.BORE, "10-3/4 in + 1 in", "mixed number or arithmetic"),
        (dimensions.SLOPE, "90-15/505", "mixed number or arithmetic"),
        (dimensions.LENGTH, "5'6", "side by side"),
        (dimensions.LOSS, "20 psia", "absolute pressure"),
        (dimensions.LOSS, "2 bar(a)", "absolute pressure"),
        (dimensions.LOSS, "2 mPa", "millipascals"),
        (dimensions.TEMPERATURE, "20", "one temperature unit"),
        (dimensions.TEMPERATURE, "20°", "one temperature unit"),
        (dimensions.TEMPERATURE, "20 C + 5 F", "one temperature unit"),
        (dimensions.NUMBER, "115 %", "number with no unit"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else value.id,
)
def test_refusal_says_what_to_do(dimension, text, advice):
    with pytest.raises(UnreadableError, match=advice):
        parse(text, dimension)


@pytest.mark.parametrize("dimension", ALL, ids=lambda dimension: dimension.id)
def test_every_offered_unit_reads_back_as_itself(dimension):
    for unit in filter(None, dimension.units):
        assert parse(f"7 {unit}", dimension).unit == unit


def test_our_registry_agrees_with_pints_own():
    registry = pint.UnitRegistry()
    theirs = {
        dimensions.FLOW: {"MGD": "megagallon/day", "igpm": "imperial_gallon/min", "bpd": "oil_barrel/day"},
        dimensions.LOSS: {
            "ftH2O": "foot_H2O",
            "mmHg": "mmHg",
            "inHg": "inch_Hg",
            "atm": "atm",
            "psf": "lbf/ft**2",
        },
        dimensions.DENSITY: {"slug/ft3": "slug/ft**3", "lb/gal": "lb/gallon"},
        dimensions.LENGTH: {"mi": "mile", "yd": "yard", "thou": "thou"},
    }
    for dimension, units in theirs.items():
        for ours, name in units.items():
            assert scale_of(ours, dimension).size == pytest.approx(registry(name).to_base_units().m, rel=1e-9)


PIECES = [
    *"0123456789.,+-*/^()=:'\" e%x",
    "½",
    "³",
    "⁻",
    "1e308",
    "1/2",
    "1-1/2",
    "per",
    "pi",
    "sq ",
    "°F",
    "/100 ",
]
PIECES += [key for key, unit in lexicon("flow").items() if len(key) < 4 or unit == ABSOLUTE][::4]


@settings(max_examples=examples(3000))
@given(
    st.text(max_size=220) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
    st.sampled_from(ALL),
    st.sampled_from([None, ".", ","]),
)
def test_no_text_crashes_the_parser(text, dimension, decimal):
    try:
        value = parse(text, dimension, decimal).value
    except UnreadableError:
        return
    assert math.isfinite(value)


@pytest.mark.parametrize(
    "piece", ["9^", "-", "(", "1 ", "m ", "1,", "m/", "1'", " 000", "½", "⁹", "m^4 ", "1/2 in+"]
)
def test_the_longest_repetitions_end(piece):
    with pytest.raises(UnreadableError):
        parse(("1" + piece * 200)[:199] + "?", dimensions.LENGTH)
    with pytest.raises(UnreadableError):
        parse(("9" + piece * 200)[:199] + "^", dimensions.LENGTH)
