"""The power-law methods as they are written on paper, rearranged for each unknown."""

from dataclasses import dataclass, field

from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _
from headloss.physics import modified_hazen_williams as modified
from headloss.physics.constants import FOOT
from headloss.physics.hazen_williams import FlowForm, VelocityForm
from headloss.quantities.dimensions import System
from headloss.quantities.display import Display


@dataclass(frozen=True, slots=True)
class Formulas:
    title: str
    published: str
    note: str
    system: System
    coefficient: str
    """The coefficient's symbol."""
    solved: dict[str, tuple[str, str]]
    """The symbol found and its formula, for `slope`, `coefficient`, `motion`, `size` and `size-at-velocity`."""
    units: dict[str, str] = field(default_factory=dict)

    @property
    def takes_flow(self) -> bool:
        return self.solved["motion"][0] == "Q"


def formulas_for(setting: Setting) -> Formulas:
    if not setting.is_hazen_williams:
        return _modified(setting)
    title = _("{label}: {value}", label="Hazen-Williams", value=setting.form.name)
    if isinstance(setting.form, VelocityForm):
        return _velocity_form(title, setting.form, setting.display)
    return _flow_form(title, setting.form)


def _velocity_form(title: str, form: VelocityForm, display: Display) -> Formulas:
    system = display.system
    k = f"{form.k * FOOT ** (form.a - 1):.5g}" if system == "us" else f"{form.k}"
    radius, slope = f"{{R}}^{form.a}", f"{{S}}^{form.b}"
    solved = {
        "slope": ("S", f"({{V}} / ({k} × {{C}} × {radius}))^(1/{form.b})"),
        "coefficient": ("C", f"{{V}} / ({k} × {radius} × {slope})"),
        "motion": ("V", f"{k} × {{C}} × {radius} × {slope}"),
        "size": ("D", f"4 × ({{Q}} / (4 × π × {k} × {{C}} × {slope}))^(1/{2 + form.a:g})"),
        "size-at-velocity": ("D", f"4 × ({{V}} / ({k} × {{C}} × {slope}))^(1/{form.a})"),
    }
    note = _("V in m/s, R in m. The constant {k} is the published one.", k=display.number(form.k))
    if system == "us":
        note = _(
            "V in ft/s, R in ft. {k} is {metric_k} converted to feet; books round it to 1.318.",
            k=k.replace(".", display.decimal),
            metric_k=display.number(form.k),
        )
    published = f"V = {k} × C × R^{form.a} × S^{form.b}"
    return Formulas(title, published, note, system, "C", solved)


def _flow_form(title: str, form: FlowForm) -> Formulas:
    return _power_of_flow(
        title,
        f"{form.k}",
        f"{form.base:g} × " if form.base != 1 else "",
        (form.n, form.m),
        "C",
        {"Q": form.flow_unit, "D": form.diameter_unit, "S": form.slope_unit},
    )


def _modified(setting: Setting) -> Formulas:
    k = f"(1/{modified.DIVISOR})"
    if setting.liquid.viscosity != modified.BASE_VISCOSITY:
        k = f"(({{ν}} / {modified.BASE_VISCOSITY:.4e})^{modified.VISCOSITY_POWER} / {modified.DIVISOR})"
    powers = (modified.FLOW_POWER, modified.DIAMETER_POWER)
    return _power_of_flow(setting.method.name, k, "", powers, "Cr", {"Q": "m³/s", "D": "m", "S": "m/m"})


def _power_of_flow(
    title: str, k: str, base: str, powers: tuple[float, float], coefficient: str, units: dict[str, str]
) -> Formulas:
    n, m = powers
    c = f"{{{coefficient}}}"
    carried = f"({{S}} × {{D}}^{m} / {k})^(1/{n})"
    # Q = V π D² / 4, with 448.83 gpm to the ft³/s and 144 in² to the ft².
    per_velocity = "448.83 × {V} × π / 576" if units["Q"] == "gpm" else "{V} × π / 4"
    solved = {
        "slope": ("S", f"{k} × ({base}{{Q}} / {c})^{n} / {{D}}^{m}"),
        "coefficient": (coefficient, f"{base}{{Q}} / {carried}"),
        "motion": ("Q", f"{c} × {carried}" + (f" / {base[:-3]}" if base else "")),
        "size": ("D", f"({k} × ({base}{{Q}} / {c})^{n} / {{S}})^(1/{m})"),
        "size-at-velocity": ("D", f"({k} × ({base}{per_velocity} / {c})^{n} / {{S}})^(1/{m - 2 * n:.5g})"),
    }
    published = "S = " + solved["slope"][1].replace("{", "").replace("}", "")
    note = _(
        "Q in {flow_unit}, D in {diameter_unit}, S in {slope_unit}.",
        flow_unit=units["Q"],
        diameter_unit=units["D"],
        slope_unit=units["S"],
    )
    return Formulas(title, published, note, "si" if units["D"] == "m" else "us", coefficient, solved, units)
