"""A name or heading that was ever shown, in any language, is still read.

`python -m tests.core.test_released_names` adds what is new to released_names.json. If you reword a name or its
translation, put the old spelling in headloss/language/former_names.py.
"""

import json
from pathlib import Path

from headloss.cases.fields import Choice, every_field
from headloss.catalog.names import resolve
from headloss.errors import UnreadableError
from headloss.kinds import KIND_NAMES, kind_named
from headloss.language import in_every_language
from headloss.tables.fields import RESULT_HEADINGS
from headloss.tables.reading import column_sets, price_columns
from headloss.tables.reading.headings import PIPES, ColumnSet, is_result_heading, read_heading
from tests.core.quick import needs_translations

RECORD = Path(__file__).with_name("released_names.json")
TABLES = {
    f"{name.lower()} column": holds
    for name, holds in {"pipes": PIPES, **vars(column_sets), **vars(price_columns)}.items()
    if isinstance(holds, ColumnSet)
}
CHOICES = {
    f"{field.name} option {id}": field.options
    for kind in KIND_NAMES
    for field in every_field(kind_named(kind).fields)
    if isinstance(field, Choice)
    for id in field.options
}


def shown():
    """What each thing is called. Its key says where it is read, and ends with its id."""
    for table, holds in TABLES.items():
        for id, name in (*holds.names.items(), *holds.other_names):
            yield f"{table} {id}", name
    for key, options in CHOICES.items():
        yield key, options[key.split()[-1]]
    for id, name in RESULT_HEADINGS.items():
        yield f"result column {id}", name


def is_read(key, spelling):
    where, _space, id = key.rpartition(" ")
    if where == "result column":
        return is_result_heading(spelling)
    if where in TABLES:
        # With no unit, an area may be a district.
        heading = read_heading(f"{spelling} (m²)" if id == "area" else spelling, TABLES[where])
        return heading is not None and heading.field.name == id
    try:
        return resolve(spelling, CHOICES[key]) == id
    except UnreadableError:
        return False


def today():
    return {(key, spelling) for key, name in shown() for spelling in in_every_language(name)}


def recorded():
    record = json.loads(RECORD.read_text(encoding="utf-8"))
    return {(key, spelling) for key, spellings in record.items() for spelling in spellings}


@needs_translations
def test_every_name_ever_shown_is_still_read_as_the_same_thing():
    assert [each for each in sorted(recorded()) if not is_read(*each)] == []


@needs_translations
def test_every_name_is_recorded():
    assert sorted(today() - recorded()) == [], "python -m tests.core.test_released_names"


if __name__ == "__main__":
    record = {}
    for key, spelling in sorted(recorded() | today()):
        record.setdefault(key, []).append(spelling)
    lines = [f"{json.dumps(key)}: {json.dumps(names, ensure_ascii=False)}" for key, names in record.items()]
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
