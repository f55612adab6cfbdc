"""The worksheet on which each element of a model writes its steps."""

from headloss.cases.worksheet import Worksheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.telling.formulas import formulas_for
from headloss.language import _

IDLE_LOSS = _("Nothing flows here, and h is the head difference held back by the fixed loss.")


class Working:
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.formulas = None if setting.is_darcy else formulas_for(setting)
        system = self.formulas.system if self.formulas else setting.display.system
        self.sheet = Worksheet(setting.display, system)

    def write_method(self) -> None:
        sheet, liquid = self.sheet, self.setting.liquid
        if self.formulas:
            sheet.remark(self.formulas.title, self.formulas.published, self.formulas.note)
        else:
            sheet.remark(
                "Darcy-Weisbach",
                "S = f × V^2 / (2 × g × D)",
                _("f is from Colebrook-White at Re 4000 and above, and is 64/Re at Re 2000 and below."),
            )
        sheet.let("ν", liquid.viscosity, pipe_fields.VISCOSITY)
        sheet.given(_("Kinematic viscosity"), "ν")
        if liquid.density:
            sheet.let("ρ", liquid.density, pipe_fields.DENSITY)
            sheet.given(_("Density"), "ρ", note=_("Used to convert between pressure and head."))

    def carries(self, flow: float) -> str:
        return _("The flow is {flow}.", flow=pipe_fields.FLOW.text(flow, self.sheet.display, 5))
