"""What the built site uses, against MDN's record of the browsers that we say it needs."""

import json
import re
from collections import defaultdict

import pytest

from buildsteps.shell import ROOT, SITE, WEB

STATED = r"Safari or iOS ([\d.]+), Firefox (\d+), or Chrome or Edge (\d+)"
SAFARI, FIREFOX, CHROME = re.search(
    STATED, (WEB / "src" / "obstacles.ts").read_text(encoding="utf-8")
).groups()
FLOOR = {"safari": SAFARI, "safari_ios": SAFARI, "firefox": FIREFOX, "chrome": CHROME}
# The page does without these where they are missing.
OPTIONAL = {
    "contain-intrinsic-size",
    "content-visibility",
    "field-sizing",
    "forced-color-adjust",
    "hyphens",
    "overflow-anchor",
    "print-color-adjust",
    "resize",
    "round",
    "selection",
    "text-size-adjust",
    "user-select",
    "databases",
    "share",
}
# Methods of our own and of libraries, which a browser's newer ones happen to share.
NAMESAKES = {
    "address",
    "cast",
    "format",
    "identity",
    "inputs",
    "install",
    "maximize",
    "range",
    "results",
    "run",
    "touches",
}


@pytest.fixture(scope="module")
def mdn():
    return json.loads((WEB / "node_modules/@mdn/browser-compat-data/data.json").read_text(encoding="utf-8"))


def version(text):
    return tuple(map(int, re.findall(r"\d+", text)))


def is_supported(feature):
    def has(browser, entries):
        return any(
            re.search(r"\d", str(each["version_added"]))
            and version(each["version_added"]) <= version(FLOOR[browser])
            and version(each.get("version_removed", "9999")) > version(FLOOR[browser])
            and not {"flags", "prefix", "alternative_name"} & each.keys()
            for each in (entries if isinstance(entries, list) else [entries])
        )

    return all(has(browser, feature["__compat"]["support"][browser]) for browser in FLOOR)


def too_new(names, features):
    """A name is too new if every feature that has it is."""
    return {name for name in names if features.get(name) and not any(map(is_supported, features[name]))}


def test_the_manual_states_the_same():
    assert re.search(STATED, (ROOT / "docs" / "using.md").read_text(encoding="utf-8")).groups() == (
        SAFARI,
        FIREFOX,
        CHROME,
    )


def test_module_workers(mdn):
    assert is_supported(mdn["api"]["Worker"]["Worker"]["ecmascript_modules"])


def test_the_styles(mdn):
    features = defaultdict(list)
    for group in ("properties", "selectors", "at-rules", "types"):
        for name, feature in mdn["css"][group].items():
            features[name] += [feature] * ("__compat" in feature)
    text = next(SITE.glob("assets/page-*.css")).read_text(encoding="utf-8")
    names = {
        name for found in re.findall(r"[{;]([a-z-]+):|[:@]([a-z-]+)|([a-z-]+)\(", text) for name in found
    }
    assert {"has", "container"} <= names
    assert too_new({name for name in names if name[:1] != "-"}, features) - OPTIONAL == set()


def test_the_scripts(mdn):
    features = defaultdict(list)
    for owner, members in (mdn["api"] | mdn["javascript"]["builtins"]).items():
        for name, feature in {owner: members, **members}.items():
            features[name.removesuffix("_static")] += [feature] * ("__compat" in feature)
    text = " ".join(file.read_text(encoding="utf-8") for file in (WEB / "src").rglob("*.ts*"))
    names = {name for found in re.findall(r"\.(\w+)\(|new (\w+)|navigator\.(\w+)", text) for name in found}
    assert {"BroadcastChannel", "storage", "showModal"} <= names
    assert too_new({"databases"}, features)
    assert too_new(names, features) - OPTIONAL - NAMESAKES == set()
