"""`--profile PIPE=FILE`: which link a survey is for."""

from collections.abc import Container, Sequence

from headloss.errors import InputError, did_you_mean, quoted
from headloss.kinds.piping.fields import LABEL, PROFILE
from headloss.kinds.system.fields import FROM, TO
from headloss.language import _, joined
from headloss.tables.updating import Part


def pipe_and_file(flag: str) -> tuple[str, str]:
    pipe, _equals, path = flag.partition("=")
    if not (pipe.strip() and path):
        reason = _("{text} needs a pipe and a file, as in Tank-School=survey.csv.", text=quoted(flag))
        raise InputError(PROFILE.name, reason)
    return " ".join(pipe.split()), path


def link_called(name: str, links: Sequence[Part], taken: Container[int]) -> int:
    """By its label, or else by its ends in the table's order. `taken` are those that have a survey."""
    labels = [link.get(LABEL.name, "") for link in links]
    ends = [f"{link[FROM.name]}-{link[TO.name]}" for link in links]
    found = [at for at, each in enumerate(labels if name in labels else ends) if each == name]
    if not found:
        unknown = _("No link has {text} as its label or its end nodes.", text=quoted(name))
        raise InputError(PROFILE.name, joined([unknown, did_you_mean(name, [*filter(None, labels), *ends])]))
    if found[1:]:
        reason = _("{text} matches several links. Give the surveyed link a unique label.", text=quoted(name))
        raise InputError(PROFILE.name, reason)
    if found[0] in taken:
        raise InputError(PROFILE.name, _("{text} is given two surveys. Remove one.", text=quoted(name)))
    return found[0]
