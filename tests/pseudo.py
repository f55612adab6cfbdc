"""A pseudo-language: 40 % longer, and with no plain letter, so that any word that was not marked stands out."""

import re
from math import ceil
from string import ascii_letters

from babel.messages import Catalog

from buildsteps import messages
from headloss.quantities import dimensions

CODE = "eo"
_ACCENTED = str.maketrans(ascii_letters, "áƀçďéƒĝĥíĵķļɱñóþɋŕšţúʋŵẋýžÁƁÇĎÉƑĜĤÍĴĶĻṀÑÓÞɊŔŠŢÚṼŴẊÝŽ")
_UNITS = " ".join(
    unit
    for each in vars(dimensions).values()
    if isinstance(each, dimensions.Dimension)
    for unit in each.units
)
_THE_SAME_EVERYWHERE = """headloss Hazen Williams Darcy Weisbach Colebrook White Liou Crane Moody Dunn McGhee
    Engineering ToolBox Melinder Sharqawy Vmax abc sch mbar Works log exp max min xlsx inp"""


def pseudo(text):
    """Its words grow, which is harder on a layout than more words are."""

    def longer(match):
        word = match[0]
        return word if word[0] == "{" else (word + "e" * ceil(0.4 * len(word))).translate(_ACCENTED)

    return re.sub(r"\{\w+\}|[A-Za-z]+", longer, text)


def write_po(folder):
    catalog = Catalog(CODE, fuzzy=False)
    for each in messages.template():
        if each.id:
            forms = tuple(map(pseudo, each.id)) if each.pluralizable else pseudo(each.id)
            catalog.add(each.id, forms, context=each.context)
    messages.write(folder / f"{CODE}.po", catalog)


def _words(text):
    return set(re.findall(r"(?<![\w.-])[A-Za-z][a-z]{2,}(?![\w=])", text.replace("Hazen-", "Hazen ")))


def unmarked(text, data=""):
    """Its English words, but for units, proper names, and what is in `data`."""
    known = set(re.findall("[a-z]+", f"{_UNITS} {_THE_SAME_EVERYWHERE} {data}".lower()))
    return {word for word in _words(text) if word.lower() not in known}
