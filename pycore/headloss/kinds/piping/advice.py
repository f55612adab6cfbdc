"""Warnings that need no action where they arise. They stay in the result, and are shown as one line."""

from collections.abc import Iterable

from headloss.cases.result import Notice
from headloss.errors import listed
from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _

SLOW_FLOW = frozenset(("low-velocity", "laminar", "transitional"))
# Translators: it is one of a list, as in “Notes that need no action: small pipes and high velocity.”
_SLOW = _("low velocity in pipes that only serve demands")
_TOPICS = {
    "small-pipe": _("small pipes"),
    "high-velocity": _("high velocity"),
    "velocity-head": _("the velocity head"),
    "idle": _("the parts that each scenario isolates"),
    "nothing-to-size": _("the settings for choosing sizes"),
    **dict.fromkeys(SLOW_FLOW, _SLOW),
}


def is_by_nfpa(setting: Setting) -> bool:
    return setting.is_hazen_williams and setting.form_id == "nfpa13"


def advice_line(notices: Iterable[Notice]) -> str:
    topics = list(dict.fromkeys(_TOPICS[notice.code] for notice in notices if notice.role == "advice"))
    return _("Notes that need no action: {topics}.", topics=listed(topics, "and")) if topics else ""
