"""A small town of our own making: old iron in the centre, newer pipe around it, and a tank on the hill."""

from math import sin

_ACROSS, _UP = 8, 6
_DEMANDS = "0.4 0.4 0.6 1.7 1.3 1.1 1 1 1.3 1.6 1 0.6"


def town(*, is_us: bool = False) -> bytes:
    length, flow = (1 / 0.3048, 15.85) if is_us else (1, 1)
    sizes = {100: 4, 150: 6, 200: 8, 250: 10, 300: 12}
    parts: dict[str, list[str]] = {
        name: [] for name in ("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "COORDINATES")
    }

    def name(x: int, y: int) -> str:
        return f"{'ABCDEFGH'[x]}{y + 1}"

    def pipe(start: str, end: str, metres: float, bore: int, c: int) -> None:
        parts["PIPES"].append(
            f"{start}-{end} {start} {end} {metres * length:.0f} {sizes[bore] if is_us else bore} {c}"
        )

    for x in range(_ACROSS):
        for y in range(_UP):
            parts["JUNCTIONS"].append(
                f"{name(x, y)} {(8 + 2.2 * x + 2.4 * y) * length:.1f} {(1.3 + sin(x * y)) * flow:.2f} day"
            )
            parts["COORDINATES"].append(
                f"{name(x, y)} {200 * x + 45 * sin(1.3 * y + x):.0f} {170 * y + 40 * sin(x):.0f}"
            )
            c = 80 if 1 <= x <= 4 and 1 <= y <= 4 else 125
            if x and (y == 2 or (x + 2 * y) % 5):
                pipe(name(x - 1, y), name(x, y), 200, 200 if y == 2 else 100, c)
            if y and (x in (0, 4, 7) or (x + y) % 3):
                pipe(name(x, y - 1), name(x, y), 170, 150 if x in (0, 4, 7) else 100, c)
    parts["RESERVOIRS"].append(f"Works {78 * length:.1f}")
    parts["TANKS"].append("Hill " + " ".join(f"{metres * length:.1f}" for metres in (52, 4, 0, 8, 20, 0)))
    parts["COORDINATES"] += ["Works -330 250", "Hill 1680 1020"]
    pipe("Works", "A3", 1500, 250, 90)
    pipe("H6", "Hill", 400, 200, 125)
    parts["PATTERNS"], parts["TIMES"] = [f"day {_DEMANDS}"], ["Duration 24:00", "Pattern Timestep 2:00"]
    parts["OPTIONS"] = [f"Units {'GPM' if is_us else 'LPS'}", "Headloss H-W"]
    return "".join(f"[{title}]\n" + "\n".join([*rows, "", ""]) for title, rows in parts.items()).encode()
