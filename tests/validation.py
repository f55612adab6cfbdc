"""Writes docs/validation.md: python3 build.py validation"""

import json

import headloss
from buildsteps.shell import ROOT
from headloss import pipe
from headloss.kinds import worked_examples
from headloss.kinds.fit import evidence
from headloss.physics import liou

PAGE = ROOT / "docs" / "validation.md"
LEAST_COSTS = ROOT / "tests" / "benchmarks" / "least_costs.json"
"""The sizing benchmark writes it, as the problems themselves are not ours to keep."""
UNITS = {"": 1, "m": 1, "mm": 1e-3, "in": 0.0254, "ft": 0.3048, "m/s": 1, "psi": 6894.757, "m³/s": 1}
UNITS |= {"gpm": 6.30902e-5, "L/min": 1 / 60_000, "cfs": 0.3048**3}


def line(problem):
    """The Pipeline example of one of Dunn's problems."""
    lines = (case for case in worked_examples() if case["kind"] == "pipeline")
    return headloss.solve(next(case for case in lines if f"Dunn (2015), problem {problem}," in case["notes"]))


def published():
    """What, the printed figure, its unit, and ours in SI."""
    plant, fountain = {"slope": "20 psi/1000 ft"}, {"c": 140, "length": 505}
    storm = {"c": 120, "length": "6000 ft"}
    yield "Dunn 1: bore", 9.39, "in", pipe(**plant, flow="2127.5 gpm", c=110).diameter
    yield "Dunn 1: capacity of 12 in", 4053, "gpm", pipe(**plant, diameter="12 in", c=110).flow
    yield "Dunn 1: C from a test", 103, "", pipe(**plant, diameter="12 in", flow="3800 gpm").c
    yield "Dunn 2: bore", 100.7, "mm", pipe(**fountain, flow="1920 L/min", head_loss=70).diameter
    yield "Dunn 2: capacity", 2077, "L/min", pipe(**fountain, diameter=0.10226, head_loss=75).flow
    yield "Dunn 2: bore of the rest of the line", 150.2, "mm", line(2).unknown
    yield "Dunn 3: bore for 2 ft", 99.67, "in", pipe(**storm, flow="180 cfs", head_loss="2 ft").diameter
    yield "Dunn 3: capacity of 66 in", 211, "cfs", pipe(**storm, diameter="66 in", head_loss="20 ft").flow
    yield "Dunn 3: pump head", 28, "ft", line(3).unknown
    yield "Dunn 4: flow uphill", 11, "gpm", line(4).unknown
    yield "Dunn 5: three feeds", 9372, "gpm", line(5).unknown
    yield "Dunn 5: equivalent bore", 13.53, "in", pipe(flow="9450 gpm", c=120, slope="15 psi/330 ft").diameter
    yield "Dunn 6: pressure at the pump", 106.3, "psi", line(6).unknown
    yield (
        "Dunn 7: bore for the peak",
        30.7,
        "in",
        pipe(flow="6944 gpm", c=130, slope="10 psi/24500 ft").diameter,
    )
    yield (
        "Dunn 7: bore for the mean",
        15.93,
        "in",
        pipe(flow="2778 gpm", c=130, slope="45 psi/24500 ft").diameter,
    )
    yield (
        "Pitt and Clark: velocity in 317.5 mm",
        2.32,
        "m/s",
        pipe(diameter=0.3175, c=120, slope=0.0175).velocity,
    )
    yield "Liou: one roughness for the first 14 sets", 0.3, "mm", liou.common_roughness()


def worked_answers():
    return [row for row in published() if not row[0].startswith("Liou")]


def misprints():
    guide = {"form": "si"}
    yield (
        "A web guide's loss for 20 L/s in 250 m of 150 mm, C = 145",
        3.23,
        "m",
        pipe(**guide, flow=0.02, diameter=0.15, length=250, c=145).head_loss,
    )
    yield (
        "Its flow for 4.5 m lost over 300 m of 200 mm, C = 130",
        0.041,
        "m³/s",
        pipe(**guide, diameter=0.2, length=300, c=130, head_loss=4.5).flow,
    )
    yield (
        "Pitt and Clark's loss at 1 m/s in 30 m of 460 mm, C = 130",
        0.045,
        "m",
        pipe(velocity=1, diameter=0.46, length=30, c=130).head_loss,
    )
    # Theirs is the factor of a nearly smooth pipe.
    yield (
        "Their friction factor in 317.5 mm, C = 120",
        0.0125,
        "",
        pipe(diameter=0.3175, c=120, slope=0.0175).friction_factor,
    )


def table_1():
    """By the paper's eq. 9, at the middle of each set's range of velocity."""
    for data in liou.TABLE_1:
        ours = liou.relative_roughness_by_equation_9(data.mean_c, data.mid_reynolds, data.diameter)
        yield f"Set {data.number}: {data.inches:g} in", data.relative_roughness, "", ours


def differences(rows):
    """Of ours from each printed figure, in per cent."""
    return [100 * (si / UNITS[unit] / printed - 1) for _what, printed, unit, si in rows]


def largest_difference(rows):
    return f"{max(map(abs, differences(rows))):.1f} %"


def misprint_list():
    return "\n".join(
        f"- {what}: printed {f'{printed:g} {unit}'.strip()}, ours {f'{si / UNITS[unit]:.3g} {unit}'.strip()}."
        for what, printed, unit, si in misprints()
    )


def rms(values):
    return 100 * (sum(value**2 for value in values) / len(values)) ** 0.5


def misses(runs):
    """Of Hazen-Williams and of Darcy-Weisbach, in per cent."""
    return [rms([run.predicted()[which] / run.factor - 1 for run in runs]) for which in (0, 1)]


def verdicts():
    """What the verdict states for each run of the brass, knowing only C, and the error that was measured."""
    for run in evidence.smooth_runs():
        given = {"diameter": run.pipe.diameter, "viscosity": run.pipe.darcy.viscosity, "c": run.pipe.c}
        stated = pipe(**given, velocity=run.pipe.velocity_at(run.reynolds)).comparison
        yield stated, run.predicted()[0] / run.factor - 1


def verdict_miss():
    """In points."""
    return rms([stated.error - real for stated, real in verdicts()])


def range_misses():
    gaps = [max(stated.error_low - real, real - stated.error_high) for stated, real in verdicts()]
    inside = sum(gap <= 0 for gap in gaps)
    return f"inside the range in {inside} of {len(gaps)} runs, and at worst {100 * max(gaps):.1f}"


def measured():
    sets = {"Smooth brass, C = 140": evidence.smooth_runs()}
    for ratio, runs in evidence.rough_runs().items():
        sets[f"Sand, r/k = {ratio:g}"] = runs[: len(runs) // 2] + runs[len(runs) // 2 + 1 :]
    return {name: (len(runs), *misses(runs)) for name, runs in sets.items()}


def measured_table():
    (name, (count, by_c, by_darcy)), *sand = measured().items()
    counts, by_cs, by_darcys = zip(*(figures for _name, figures in sand), strict=True)
    spans = " | ".join(f"{min(each):.0f} to {max(each):.0f} %" for each in (by_cs, by_darcys))
    rows = [
        f"| {name} | {count} | {by_c:.1f} % | {by_darcy:.1f} % |",
        f"| {len(sand)} sand-roughened pipes | {sum(counts)} | {spans} |",
    ]
    return "\n".join(["| Pipe | Runs | Hazen-Williams | Darcy-Weisbach |", "|---|---|---|---|", *rows])


def least_costs():
    lines = ["| Problem | Pipes sized | Published | Ours | Difference |", "|---|---|---|---|---|"]
    for name, (pipes, published, ours) in json.loads(LEAST_COSTS.read_text(encoding="utf-8")).items():
        difference = f"{round(100 * (ours / published - 1), 2) + 0.0:+.2f} %".replace("-", "−")
        lines.append(f"| {name} | {pipes} | {published:,} | {ours:,} | {difference} |")
    return "\n".join(lines)


def page():
    return f"""# Validation

This page shows how headloss compares with measurements, published answers and other software.
`python3 build.py validation` writes it, and a test keeps it current.

## Measured friction

The table gives each equation's root mean square error against the measured head loss.

{measured_table()}

The brass runs are Stanton and Pannell's (1914), transcribed by Andrew Trettel (`atrettel/sheardata`, CC BY 4.0). We use
their turbulent runs with water, except five whose figures contradict each other.

These runs also test the verdict. Knowing only C, headloss states an error for Hazen-Williams that is
{verdict_miss():.1f} percentage points from the measured one (root mean square). The measured error lies
{range_misses()} points outside it, because the range covers only the roughness.

The sand runs are Nikuradse's (1933), by way of `PhilipSargent/h2-in-pipes` (MIT). Both equations are fitted to each
pipe's middle run, and predict the others. Darcy-Weisbach misses here too, because Colebrook-White describes commercial
pipe and not uniform sand.

## Published answers

headloss reproduces {len(worked_answers())} worked answers to within {largest_difference(worked_answers())}. They are
from Dunn (2015), *Water Flow in Pipes: The Hazen-Williams Formula*, and Pitt and Clark's lecture notes,
*Flow in Pipes*. `tests/validation.py` lists them.

It also reproduces the {len(liou.TABLE_1)} relative roughnesses in Table 1 of
[Liou (1998)](methods.md#the-comparison) to within {largest_difference(table_1())}. Liou's eq. 5 has Re^0.08, which
should be Re^−0.08, as in his eq. 7.

These printed answers do not follow from their own inputs:

{misprint_list()}

## Least costs

[Choosing sizes](sizing.md) was run on published least-cost problems, and each design passed a full solve. The first
eight are the Exeter set (Wang, Guidolin, Savic and Kapelan 2014).

{least_costs()}

Each published cost is the lowest that we found in public data, so a lower cost here is no claim to a record. Balerma's
was found with Swamee-Jain's friction factor, and ours with Colebrook-White. We leave out the maximum pressures of
Fossolo, Pescara and Modena. `tests/benchmarks/sizing.py` has each cost's source.

## Against other software

| The tests compare | With | Within |
|---|---|---|
| Colebrook-White | `fluids` | 1e-12 |
| Crane's fittings | `fluids` | 2 % |
| Water's density, viscosity and vapour pressure | `iapws` | 0.01 % |
| Seawater, glycols and hot water | `CoolProp`, `iapws` | 0.3 % |
| 120 random pipelines, by Hazen-Williams | EPANET 2.3 | 0.2 % |
| 40 more, by Darcy-Weisbach | EPANET, which uses Swamee-Jain | 1 % |
| 162 random systems | EPANET | 0.2 % |
| 250 more, with control valves | EPANET | 0.2 % |
| 160 more, in which some or all links have no flow | EPANET | 0.2 % of the largest flow; 3.5 % by Darcy-Weisbach |
| Least costs of 150 random trees, where the optimum is claimed | scipy's `milp` | 0.001 %; 0.1 % with split pipes |
| Least costs of 40 small random systems | trying every choice | rounding |
| 60 random laterals | a march from the far end | 0.001 % |

The comparisons with EPANET are of flows and heads, with EPANET's form of Hazen-Williams. A few random systems are
exceptions, and the tests establish the cause of each:

- headloss refuses those in which check valves trap an inflow, or a control valve starves a demand.
- Two differ beside a pump near shut-off, because EPANET rounds a one-point curve's 4/3 to 1.33334.
- In five, EPANET fails to balance, stops too soon or runs a pump backwards. It agrees once its options are changed or
  that pump is closed.
"""


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
