"""Reading the catalogue's data files, from a folder or from inside a wheel."""

import tomllib
from functools import cache
from typing import Any


def read_data(*path: str) -> dict[str, Any]:
    from importlib.resources import files

    return tomllib.loads(files("headloss.catalog").joinpath(*path).read_text(encoding="utf-8"))


@cache
def ids_in(folder: str) -> list[str]:
    from importlib.resources import files

    names = (file.name for file in files("headloss.catalog").joinpath(folder).iterdir())
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))
