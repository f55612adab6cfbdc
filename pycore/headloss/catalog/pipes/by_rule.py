"""Series made from their parts: a material, a system of outside diameters, and a class that fixes the wall.

They are found by name, and are not in the lists. One that has a file of its own takes only its other names from here.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from math import ceil
from typing import Any

from headloss.catalog.files import read_data
from headloss.catalog.pipes.series import Series, Size, size_of
from headloss.language import _, joined, named
from headloss.physics.conduit import round_area
from headloss.physics.constants import FOOT, GPM, PSI
from headloss.physics.liquid import water

Sizes = Callable[[], Iterator[Size]]

_RATIOS = (7, 7.3, 9, 11, 13.5, 15.5, 17, 19, 21, 26, 32.5, 41)
_PVC_CLASSES = {13.5: 315, 17: 250, 21: 200, 26: 160, 32.5: 125, 41: 100}
_ISO_OUTSIDES = (
    16,
    20,
    25,
    32,
    40,
    50,
    63,
    75,
    90,
    110,
    125,
    140,
    160,
    180,
    200,
    225,
    250,
    280,
    315,
    355,
    400,
)
_ISO_LARGE = (450, 500, 560, 630, 710, 800, 900, 1000, 1200)
# Each SDR, with ISO 4065's pipe series S before it is rounded, and the PN of PE100 and of PE80.
_ISO_RATIOS: dict[float, tuple[float, tuple[float, ...], tuple[float, ...]]] = {
    6: (2.5119, (), (25,)),
    7.4: (3.1623, (25,), (20,)),
    9: (3.9811, (20,), (16,)),
    11: (5.0119, (16,), (12.5,)),
    13.6: (6.3096, (12.5,), (10,)),
    17: (7.9433, (10,), (8,)),
    17.6: (8.3333, (), ()),
    21: (10, (8,), (6, 6.3)),
    26: (12.589, (6, 6.3), (5,)),
    33: (15.849, (5,), (4,)),
    41: (19.953, (4,), (3.2,)),
}
# Latin America's classes of PVC are in bar, at a stress of 10 MPa. Each has its series S. 10 and 16 are DIN 8062's.
_PVC_BARS = {4: 25, 5: 20, 6: 16.7, 7.5: 13.3, 15: 6.67}
# ISO 1452's PN, with its SDR up to 90 mm, and above, where it allows more stress.
_ISO_1452 = {6: (33, 41), 10: (21, 26), 16: (13.6, 17)}
# C900's classes are now 4000 psi / (DR − 1). These two were once the classes of DR 14 and DR 25.
_C900_RENAMED: dict[float, int] = {21: 200, 41: 100}
# In PE of up to 32 mm, ISO 4427 raises a wall that falls just short of one of these, in millimetres.
_PE_LEAST_WALLS = (2.0, 2.3, 3.0)
_SECOND_HAND = _("The dimensions are from a secondary source, and were not checked against the standard.")
_FLUIDS = _("From the tables of the fluids library.")
_COMPUTED = _("Wall thickness is the outside diameter divided by the dimension ratio.")


@dataclass(frozen=True, slots=True)
class Rule:
    id: str
    name: str
    also: list[str]
    material: str
    standard: str
    source: str
    sizes: Sizes
    note: str = ""

    def made(self) -> Series:
        sizes = tuple(self.sizes())
        unit, is_dn = "in" if sizes[0].label.endswith("in") else "mm", sizes[0].label.startswith("DN")
        is_metal = self.material in ("steel", "stainless")
        return Series(
            *(self.id, self.name, "", self.standard, self.source, unit),
            basis="nominal" if is_metal else "minimum" if sizes[0].wall else "inside",
            sizes=sizes,
            material=self.material,
            is_dn=is_dn,
            note=self.note,
            least_tolerance=0.0005,
            dn_is_doubtful=self.id == "pvc-soldavel",
        )


@cache
def _dimensions() -> dict[str, Any]:
    return read_data("dimensions.toml")


def _walled(nominal: str, unit: str, outside: float, wall: float, *, is_dn: bool = False) -> Size:
    return size_of(nominal, unit, outside - 2 * wall, outside, wall, is_dn=is_dn)


def _by_ratio(system: str, ratio: float, thinnest: float, smallest: float = 0.8) -> Iterator[Size]:
    for nominal, outside in _dimensions()["outside"][system].items():
        if outside > smallest:
            yield _walled(nominal, "in", outside, max(thinnest, round(outside / ratio + 1e-9, 3)))


def _by_iso(series: float, thinnest: float, steps: Sequence[float] = ()) -> Iterator[Size]:
    for outside in (*_ISO_OUTSIDES, *_ISO_LARGE):
        # To the nearest hundredth, and then up to a tenth.
        wall = ceil(round(10 * outside / (2 * series + 1), 1)) / 10
        if outside <= 32:
            wall = next((step for step in steps if round(0.9 * step, 2) <= wall <= step), wall)
        if wall >= 0.9 * thinnest:
            yield _walled(str(outside), "mm", outside, max(thinnest, wall))


def _by_iso_1452(small_ratio: float, large_ratio: float) -> Iterator[Size]:
    yield from (size for size in _by_iso(_ISO_RATIOS[small_ratio][0], 1.5) if size.number <= 90)
    yield from (size for size in _by_iso(_ISO_RATIOS[large_ratio][0], 1.5) if size.number > 90)


def _by_schedule(key: str) -> Iterator[Size]:
    outsides = _dimensions()["outside"]["ips"]
    return (
        _walled(nominal, "in", outsides[nominal], wall)
        for nominal, wall in _dimensions()["schedules"][key].items()
    )


def _by_table(id: str) -> Iterator[Size]:
    for nominal, wall in _dimensions()["metric"].get(id, {}).items():
        yield _walled(nominal, "mm", float(nominal), wall)
    for nominal, (outside, wall) in _dimensions()["dn"].get(id, {}).items():
        yield _walled(nominal, "mm", outside, wall, is_dn=True)


def _by_inside() -> Iterator[Size]:
    return (size_of(nominal, "in", bore) for nominal, bore in _dimensions()["inside"]["sidr"].items())


def _hoses(table: str) -> Iterator[Size]:
    """A loss that goes with the square of the flow is a fixed friction factor, here in the nominal bore."""
    for nominal, coefficient in _dimensions()["coefficients"][table].items():
        size = size_of(nominal, "in", size_of(nominal, "in", 0).number)
        velocity, gradient = 100 * GPM / round_area(size.bore), coefficient * PSI / (100 * FOOT)
        factor = 2 * size.bore * gradient / ((water(20).density or 0) * velocity**2)
        yield replace(size, friction_factor=factor, hose_coefficient=coefficient)


def _polyethylene() -> Iterator[Rule]:
    source = joined([_("Outside diameters are from Independent Pipe Products' chart (2009)."), _COMPUTED])
    for system, standard in (("ips", "ASTM F714"), ("dips", "AWWA C906"), ("cts", "ASTM D2737")):
        for ratio in _RATIOS:
            also = [
                f"{system} DR {ratio:g}",
                f"HDPE {system} DR {ratio:g} PE4710 PE3608 PE3408 {standard} AWWA C901",
            ]
            also += [f"HDPE DR {ratio:g}", f"PE4710 DR {ratio:g}"] * (system == "ips")
            name, sizes = (
                named("HDPE {system} DR {number}", system=system.upper(), number=f"{ratio:g}"),
                partial(_by_ratio, system, ratio, 0.062, 0.6 if system == "cts" else 0.8),
            )
            yield Rule(f"hdpe-{system}-dr{ratio:g}", name, also, "polyethylene", standard, source, sizes)
    also = [f"SIDR {ratio}" for ratio in ("", 5.3, 7, 9, 11.5, 15, 19)] + ["poly SIDR ASTM D2239 IPS PE4710"]
    yield Rule(
        "pe-sidr",
        named("Polyethylene SIDR"),
        also,
        "polyethylene",
        "ASTM D2239",
        _SECOND_HAND,
        _by_inside,
        _SECOND_HAND,
    )


def _metric() -> Iterator[Rule]:
    source = _("Wall thicknesses are calculated by the rule of ISO 4065.")
    for ratio, (series, of_100, of_80) in _ISO_RATIOS.items():
        also = [f"{grade} SDR {ratio:g}" for grade in ("HDPE", "PE80", "PE100 metric ISO 4427 EN 12201 RC")]
        also += [f"{grade} PN {each:g}" for each in of_100 for grade in ("PE100", "HDPE")]
        also += [f"PE80 PN {each:g}" for each in of_80]
        sizes = partial(_by_iso, series, 2.0, _PE_LEAST_WALLS)
        yield Rule(
            f"pe100-sdr{ratio:g}",
            f"PE100 SDR {ratio:g}",
            also,
            "polyethylene",
            "ISO 4427",
            source,
            sizes,
            source,
        )
        if ratio >= 11 and ratio != 17.6:
            also = [f"PVC SDR {ratio:g}", f"PVC metric SDR {ratio:g} ISO EN 1452"]
            sizes = partial(_by_iso, series, 1.5)
            yield Rule(
                f"pvc-metric-sdr{ratio:g}",
                named("PVC metric SDR {number}", number=f"{ratio:g}"),
                also,
                "pvc",
                "ISO 1452",
                source,
                sizes,
                source,
            )
        if ratio <= 17.6:
            also, sizes = [f"PP-RCT SDR {ratio:g}"], partial(_by_iso, series, 1.8)
            yield Rule(
                f"pp-r-sdr{ratio:g}",
                f"PP-R SDR {ratio:g}",
                also,
                "polypropylene",
                "DIN 8077",
                source,
                sizes,
                source,
            )


def _metric_pvc() -> Iterator[Rule]:
    source = joined(
        [
            _("Wall thicknesses are calculated by the rule of ISO 4065."),
            _("They were not checked against a published table."),
        ]
    )
    for bars, series in _PVC_BARS.items():
        name = named("PVC class {number} bar", number=f"{bars:g}")
        also = [f"PVC C-{bars:g}", f"PVC class PN {bars:g} NCh 399 NTP IRAM"]
        also += [f"PVC class {bars:g}"] * (bars == 7.5)
        sizes = partial(_by_iso, series, 1.5)
        yield Rule(f"pvc-class{bars:g}-bar", name, also, "pvc", "ISO 4065", source, sizes, source)
    for bars, ratios in _ISO_1452.items():
        name, also = f"PVC-U PN {bars} (ISO 1452)", [f"PVC PN {bars} ISO 1452", f"PVC PN {bars} EN 1452"]
        also += [f"PVC class {bars} ISO 1452"] * (bars not in _PVC_BARS)
        sizes = partial(_by_iso_1452, *ratios)
        yield Rule(f"pvc-iso1452-pn{bars}", name, also, "pvc", "ISO 1452", source, sizes, source)


def _pvc() -> Iterator[Rule]:
    for ratio, rating in _PVC_CLASSES.items():
        also = [
            f"class {rating}",
            f"class {rating} PVC",
            f"PVC {rating} psi",
            f"PVC IPS SDR {ratio:g} ASTM D2241 PR",
        ]
        sizes = partial(_by_ratio, "ips", ratio, 0.06, 0.4 if ratio == 13.5 else 0.8)
        yield Rule(f"pvc-sdr{ratio:g}", f"PVC SDR {ratio:g}", also, "pvc", "ASTM D2241", _COMPUTED, sizes)
    for ratio in (14, 18, 21, 25, 32.5, 41, 51):
        also = [
            f"C900 DR {ratio:g}",
            f"C905 DR {ratio:g}",
            f"PVC DIPS DR {ratio:g}",
            f"AWWA C900 CIOD DR {ratio:g}",
        ]
        if ratio in _C900_RENAMED:
            also.append(f"PVC AWWA C900-16 class {_C900_RENAMED[ratio]}")
        sizes = partial(_by_ratio, "dips", ratio, 0, 4)
        yield Rule(
            f"pvc-c900-dr{ratio:g}", f"PVC C900 DR {ratio:g}", also, "pvc", "AWWA C900", _COMPUTED, sizes
        )
    for schedule in (40, 80):
        also, sizes = (
            [f"plastic sch {schedule}", f"PVC sch {schedule} IPS ASTM D1785"],
            partial(_by_schedule, f"sch{schedule}s"),
        )
        yield Rule(
            f"pvc-sch{schedule}",
            named("PVC Schedule {number}", number=str(schedule)),
            also,
            "pvc",
            "ASTM D1785",
            _FLUIDS,
            sizes,
        )


def _steel() -> Iterator[Rule]:
    names = {
        f"sch{each}": (f"Schedule {each}", named("Steel Schedule {number}", number=str(each)))
        for each in (5, 10, 20, 30, 40, 60, 80, 100, 120, 140, 160)
    }
    names |= {"xs": ("XS", named("Steel XS")), "xxs": ("XXS", named("Steel XXS"))}
    for key, (wall, name) in names.items():
        also = [
            wall,
            f"sch {wall} black carbon galvanized steel CS MS GI ASME ANSI B36.10 ASTM A53 A106 ERW welded",
        ]
        also += {"xs": ["extra strong", "extra heavy", "XH"], "xxs": ["double extra strong", "XXH"]}.get(
            key, []
        )
        yield Rule(f"steel-{key}", name, also, "steel", "ASME B36.10M", _FLUIDS, partial(_by_schedule, key))
    for each in (5, 10, 40, 80):
        also = [f"{each}S", f"stainless sch {each}", f"stainless steel sch {each} S 304 316 L"]
        name, sizes = (
            named("Stainless Schedule {number}S", number=str(each)),
            partial(_by_schedule, f"sch{each}s"),
        )
        yield Rule(f"stainless-sch{each}s", name, also, "stainless", "ASME B36.19M", _FLUIDS, sizes)


def _tabled() -> Iterator[Rule]:
    rows = [
        ("pvc-soldavel", "PVC soldável", ["soldável", "PVC marrom água fria NBR 5648"], "NBR 5648"),
        ("pvc-defofo", "PVC DEFoFo", ["DEFoFo", "DEFoFo 1 MPa NBR 7665"], "NBR 7665"),
        *(
            (
                f"pvc-pba-class{n}",
                named("PVC PBA class {number}", number=str(n)),
                [f"PBA {n}", f"PVC class {n}", f"PBA {n} JEI NBR 5647"],
                "NBR 5647",
            )
            for n in (12, 15, 20)
        ),
    ]
    for id, name, also, standard in rows:
        yield Rule(id, name, also, "pvc", standard, _SECOND_HAND, partial(_by_table, id), _SECOND_HAND)
    source = _("From two makers' tables, Periwal's and Tirupati's.")
    for number, bars in enumerate((2.5, 4, 6, 8, 10, 12.5), 1):
        id, name = f"pvc-is4985-class{number}", named("PVC IS 4985 class {number}", number=str(number))
        also = [f"IS 4985 class {number}", f"PVC class {number}", f"PVC {bars:g} kg", f"IS 4985 {bars:g} kg"]
        also += ["PVC class 10 kg"] * (bars == 10)
        yield Rule(id, name, also, "pvc", "IS 4985", source, partial(_by_table, id), source)
    also, source = (
        ["multilayer", "MLC", "MLCP", "PAP", "multilayer composite"],
        _("Wall thicknesses are from one maker only."),
    )
    yield Rule(
        "pex-al-pex",
        "PEX-AL-PEX",
        also,
        "polyethylene",
        _("multilayer"),
        source,
        partial(_by_table, "pex-al-pex"),
        source,
    )


def _fire_hose() -> Iterator[Rule]:
    standard = _("by fire service friction loss coefficients")
    also = ["hose", "fire attack supply hose line", "attack line", "handline", "LDH"]
    also += ["hose with full couplings"]
    source = _("From frictionlosscalculator.com and fireengineacademy.com, which agree.")
    yield Rule(
        "fire-hose", named("Fire hose"), also, "rubber-hose", standard, source, partial(_hoses, "hose")
    )
    also = ["hose with small couplings", "fire attack supply hose line with small couplings"]
    yield Rule(
        "fire-hose-small-couplings",
        named("Fire hose with small couplings"),
        also,
        "rubber-hose",
        standard,
        joined([_("The couplings are 2-1/2 in."), _SECOND_HAND]),
        partial(_hoses, "hose-small-couplings"),
    )


@cache
def ruled() -> dict[str, Rule]:
    makers = (_polyethylene, _metric, _metric_pvc, _pvc, _steel, _tabled, _fire_hose)
    return {rule.id: rule for make in makers for rule in make()}
