"""The translations, and where the library and the command speak them."""

import ast
import json
import re
from itertools import combinations

import pytest
from babel.messages import Catalog

import headloss
from buildsteps import messages
from headloss.bridge import handle
from headloss.cases.fields import every_field
from headloss.cases.result import as_data
from headloss.cases.speaking import speaking
from headloss.cli import main
from headloss.kinds import KIND_NAMES, kind_named, worked_examples
from headloss.language import catalogs, ngettext, say
from tests import pseudo
from tests.core.kinds.test_no_case_crashes import changed
from tests.core.networks.models import LOOP
from tests.core.quick import examples, needs_translations

LANGUAGES = catalogs.languages()[1:]
FILES = sorted(messages.FOLDER.glob("*.po"))
OLD_MAIN = {"kind": "pipe", "flow": "3000 gpm", "diameter": "8 in", "c": 80, "length": "500 ft"}


@needs_translations
@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_every_message_is_translated(file, wanted):
    assert list(messages.faults(messages.read(file), wanted)) == [], "python3 build.py translations"
    assert list(messages.read(file).check()) == []


@needs_translations
def test_no_file_has_another_languages_sentences():
    """Spanish and Portuguese share a few short ones."""
    sentences = [
        {
            each.string
            for each in messages.read(file)
            if each.id and len(re.findall(r" [a-z]+\b", str(each.string))) > 7
        }
        for file in FILES
    ]
    assert min(map(len, sentences)) > 300
    assert [first & second for first, second in combinations(sentences, 2) if first & second] == []


def unmarked_sentences(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_marked = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "ngettext", "pgettext")
    if isinstance(node, ast.Constant | ast.JoinedStr):
        yield from re.findall(r".*\b[a-z]+ [a-z]+ [a-z]+[.?]['\"]$", ast.unparse(node))
    elif not is_docstring:
        for child in node.keywords if is_marked else ast.iter_child_nodes(node):
            yield from unmarked_sentences(child)


def test_no_sentence_in_the_source_is_unmarked():
    assert list(unmarked_sentences(ast.parse("a = _('It is all well.'), f'{b} is not so well.'"))) != []
    files = [file for file in messages.PACKAGE.rglob("*.py") if file.parent.name != "arrays"]
    found = [text for file in files for text in unmarked_sentences(ast.parse(file.read_bytes()))]
    assert found == []


def test_each_kind_of_fault_is_found():
    wanted, catalog = Catalog(), Catalog("fr")
    for text in ("Absent", "Empty", "Doubted", "At {flow}", "Of {bore}", "Right {flow}"):
        wanted.add(text)
    catalog.add("Empty", "")
    catalog.add("Doubted", "Douteux", flags=["fuzzy"])
    catalog.add("At {flow}", "À {débit}")
    catalog.add("Of {bore}", "De {bore.__class__}")
    catalog.add("Right {flow}", "Juste {flow}")
    catalog.add("Gone", "Parti")
    assert list(messages.faults(catalog, wanted)) == [
        "stale: Gone",
        "missing: Absent",
        "missing: Empty",
        "fuzzy: Doubted",
        "placeholders differ: At {flow}",
        "placeholders differ: Of {bore}",
    ]


def is_translated(entry):
    forms = entry.string if entry.pluralizable else [entry.string]
    return all(forms) and not entry.fuzzy


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_we_read_a_file_as_babel_does(file):
    by_babel = [each for each in messages.read(file) if each.id]
    assert len({catalogs.short_key(messages.key_of(each)) for each in by_babel}) == len(by_babel)
    assert catalogs.catalog_of(file.stem.replace("_", "-")).forms == {
        catalogs.short_key(messages.key_of(each)): list(each.string) if each.pluralizable else [each.string]
        for each in by_babel
        if is_translated(each)
    }


@needs_translations
def test_a_plural_follows_the_language():
    def longer(count, language):
        one, many = (
            f"This is longer than {{count}} {noun}. Shorten it." for noun in ("character", "characters")
        )
        return say(ngettext(one, many, count), language)

    assert "0 caractère." in longer(0, "fr")
    assert "0 caracteres." in longer(0, "es")
    assert "10\u202f001 caractères." in longer(10_001, "fr")


def numbers(data):
    if isinstance(data, dict | list):
        return [
            each for item in (data.values() if isinstance(data, dict) else data) for each in numbers(item)
        ]
    return [] if isinstance(data, str) else [data]


def without_words(data):
    """Numbers, ids and codes."""
    if isinstance(data, dict):
        is_to_buy = data.keys() >= {"name", "count"} or data.keys() >= {"name", "price"}
        return {
            key: without_words(item)
            for key, item in data.items()
            if key not in ("message", "working", "label", "pipe")
            and not (is_to_buy and key in ("name", "size"))
        }
    return [without_words(item) for item in data] if isinstance(data, list) else data


@needs_translations
@pytest.mark.parametrize("language", LANGUAGES)
def test_every_example_has_the_same_numbers(language):
    openings = [case for name in KIND_NAMES for case in kind_named(name).examples().openings.values()]
    for case in [*worked_examples(), *openings]:
        with speaking(language):
            as_shown = as_data(case)
        english, translated = headloss.solve(as_shown), headloss.solve(as_shown, language=language)
        assert numbers(translated.to_dict()) == numbers(headloss.solve(case).to_dict())
        assert without_words(translated.to_dict()) == without_words(english.to_dict())
        assert [step.numbers for step in translated.working] == [step.numbers for step in english.working]
        assert translated.message != english.message


@needs_translations
@pytest.mark.parametrize(
    ("language", "less", "more", "unsafe", "safe"),
    [
        ("es", "menos pérdida", "más pérdida", "inseguro", "lado de la seguridad"),
        ("pt-BR", "menos perda", "mais perda", "contra a segurança", "a favor da segurança"),
        ("fr", "de moins", "de plus", "non conservatif", "côté de la sécurité"),
    ],
)
def test_a_verdict_keeps_its_direction(language, less, more, unsafe, safe):
    def verdict(flow):
        case = OLD_MAIN | {"flow": flow}
        reply = json.loads(
            handle(json.dumps({"op": "answer", "case": case, "charts": {}, "language": language}))
        )
        said = " ".join(reply["report"]["verdict"][key] for key in ("sentence", "consequence")).lower()
        return [words for words in (less, more, unsafe, safe) if words in said]

    assert verdict("3000 gpm") == [less, unsafe]
    assert verdict("100 gpm") == [more, safe]


@needs_translations
def test_the_library_speaks_only_when_asked(monkeypatch):
    for name in ("LANG", "LANGUAGE", "LC_ALL"):
        monkeypatch.setenv(name, "fr_FR.UTF-8")
    french = headloss.pipe(flow="3000 gpm", diameter="8 in", c=80, length="500 ft", language="fr_CA")
    english = headloss.solve(OLD_MAIN)
    assert "Perte de charge" in str(french)
    assert "Perte de charge" in french._repr_html_()
    assert "Head loss" in str(english)
    assert {type(each.message) for each in (english, *english.warnings, french)} == {str}
    assert headloss.chart("moody", OLD_MAIN, language="es")["x"]["label"] == "Número de Reynolds"


@needs_translations
def test_an_error_is_in_the_language_and_its_field_is_not():
    with pytest.raises(headloss.InputError) as caught:
        headloss.pipe(flow="-1 L/s", language="pt-BR")
    assert caught.value.field == "flow"
    assert "Vazão" in caught.value.reason
    assert "Vazão" in str(caught.value)
    with pytest.raises(headloss.InputError, match="Use en, es, fr or pt-BR"):
        headloss.solve(OLD_MAIN, language="de")


@needs_translations
def test_the_command_takes_the_flag_on_either_side(capsys):
    pipe = ["pipe", "--flow", "20 L/s", "--diameter", "150 mm", "--c", "130", "--length", "1 km"]
    for arguments in (["--language", "es", *pipe], [*pipe, "--language=es"]):
        assert main(arguments) == 0
        assert "Pérdida de carga" in capsys.readouterr().out
    assert main([*pipe, "--language", "de"]) == 2
    assert "--language: “de” is not known" in capsys.readouterr().err
    assert main(pipe) == 0
    assert "Head loss" in capsys.readouterr().out


@pytest.fixture
def in_pseudo(tmp_path, monkeypatch):
    pseudo.write_po(tmp_path)
    entries = catalogs._entries((tmp_path / f"{pseudo.CODE}.po").read_text(encoding="utf-8"))
    forms = {catalogs.short_key(key): each for key, each in entries}
    monkeypatch.setitem(catalogs.loaded, pseudo.CODE, catalogs.Catalog([1, 0, *[1] * 198], forms))
    monkeypatch.setattr("headloss.cases.speaking.languages", lambda: [pseudo.CODE])


def sentences(data, key=""):
    """A reply's text, without what is for programs."""
    if isinstance(data, dict):
        return [text for name, item in data.items() for text in sentences(item, name)]
    if isinstance(data, list):
        return [text for item in data for text in sentences(item, key)]
    is_id = isinstance(data, str) and re.fullmatch(r"[a-z_\d.\[\]-]+", data) and key != "label"
    return [data] if isinstance(data, str) and not is_id else []


@pytest.mark.usefixtures("in_pseudo")
def test_no_answer_warning_or_error_stays_english():
    found = {}
    for at, case in enumerate([*worked_examples(), *map(changed, range(examples(400)))]):
        with speaking(pseudo.CODE):
            case = as_data(case)
        kind, slow = kind_named(case["kind"]), ("error-map", "liou-error") if at else ()
        charts = {name: {} for name in kind.chart_names() if name not in slow}
        reply = handle(json.dumps({"op": "answer", "case": case, "charts": charts, "language": pseudo.CODE}))
        data = f"{case} {[each.name for each in every_field(kind.fields)]} bool list dict"
        for text in sentences(json.loads(reply)):
            found |= dict.fromkeys(pseudo.unmarked(text, data), text)
    assert found == {}


@pytest.mark.usefixtures("in_pseudo")
def test_nothing_that_the_command_prints_stays_english(tmp_path, capsys):
    (model := tmp_path / "a.inp").write_text(LOOP, encoding="utf-8")
    (table := tmp_path / "a.csv").write_text(
        "ID,Q (L/s),D (mm),C,L (m)\nA,9,40,90,5\nB,x,40,90,5\n", encoding="utf-8"
    )
    for arguments in (
        ["pipe", "--flow", "20 L/s", "--diameter", "40 mm", "--c", "90", "--length", "1 km", "--working"],
        ["network", str(model), "--fire-flow"],
        ["batch", str(table)],
    ):
        main([*arguments, "--language", pseudo.CODE])
        assert (
            pseudo.unmarked(
                "".join(capsys.readouterr()),
                "invalid small pipe high velocity flow name diameter length from",
            )
            == set()
        )
