"""Arguments to checked arrays, and an equation run over them a block at a time."""

import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from headloss.cases.fields import Quantity, number
from headloss.errors import InputError, UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import say
from headloss.physics.darcy import ROUGHEST
from headloss.quantities.dimensions import TEMPERATURE

Array = Any
"""A numpy array of floats, or one float. The scalar equations take either, though they say `float`."""

# An equation's dozen temporaries then stay in the processor's cache, which halves the time.
_BLOCK = 16384
_FIELDS = {
    field.name: field
    for field in (
        *pipe_fields.PIPE_FIELDS,
        pipe_fields.WATER_TEMPERATURE,
        number("reynolds", "The Reynolds number", "", 1e-15, 1e15),
        number("relative_roughness", "Relative roughness", "", 0, ROUGHEST),
    )
    if isinstance(field, Quantity)
}


class BadElementError(Exception):
    """An equation found no answer for an element of its block."""

    def __init__(self, name: str, at: int, reason: str) -> None:
        self.name, self.at, self.reason = name, at, reason


def refuse(is_bad: Array, name: str, reason: str) -> None:
    if is_bad.any():
        raise BadElementError(name, int(is_bad.argmax()), reason)


def evaluate(equation: Callable[..., Array], given: Mapping[str, Any], *constants: object) -> Any:
    labels = _shared_labels(given)
    arrays = {name: _checked(_FIELDS[name], value) for name, value in given.items()}
    shape = _shared_shape(arrays)
    # A single value stays single, so that what depends on it alone is worked out once a block.
    flat = {
        name: array.reshape(1) if array.size == 1 else np.broadcast_to(array, shape).reshape(-1)
        for name, array in arrays.items()
    }
    found = np.empty(shape)
    with np.errstate(all="ignore"):
        for start in range(0, found.size, _BLOCK):
            part = slice(start, start + _BLOCK)
            block = {name: array if array.size == 1 else array[part] for name, array in flat.items()}
            try:
                found.reshape(-1)[part] = equation(*constants, **block)
            except BadElementError as bad:
                raise _error_at(bad.name, start + bad.at, shape, bad.reason) from None
    if labels is not None and shape == labels.shape:
        return sys.modules["pandas"].Series(found, index=labels)
    return found[()]


def _shared_labels(given: Mapping[str, Any]) -> Any:
    """The index of the pandas columns. Pairing columns by position when their labels differ would mislead."""
    pandas, labels = sys.modules.get("pandas"), None
    for name, value in given.items():
        if pandas and isinstance(value, pandas.Series):
            if labels is not None and not labels.equals(value.index):
                raise InputError(name, "This column's index differs from the others'. Align them first.")
            labels = value.index
    return labels


def _shared_shape(arrays: Mapping[str, Array]) -> tuple[int, ...]:
    shape: tuple[int, ...] = ()
    for name, array in arrays.items():
        try:
            shape = np.broadcast_shapes(shape, array.shape)
        except ValueError:
            raise InputError(name, f"Its shape {array.shape} does not broadcast with {shape}.") from None
    return shape


def _checked(field: Quantity, given: Any) -> Array:
    array = _floats(field.name, _in_si(field, given))
    # Two quick passes clear most arrays. A NaN fails them, but no comparison below.
    if array.size and not field.minimum <= array.min() <= array.max() <= field.maximum:
        is_bad = (array < field.minimum) | (array > field.maximum)
        if field.allows_zero:
            is_bad &= array != 0
        if is_bad.any():
            at = int(is_bad.argmax())
            try:
                field.check_range(float(array.flat[at]))
            except UnreadableError as error:
                raise _error_at(
                    field.name, at, array.shape, f"{say(str(error))} It is {array.flat[at]:g} in SI."
                ) from None
    return array


def _in_si(field: Quantity, given: Any) -> Any:
    """numpy would drop a quantity's unit and keep its number, even inside a list."""
    if isinstance(given, list | tuple):
        is_plain = all(issubclass(kind, Real) for kind in set(map(type, given)))
        return given if is_plain else [_in_si(field, item) for item in given]
    if hasattr(getattr(given, "dtype", None), "units"):  # pint-pandas
        given = getattr(given, "values", given).quantity
    elif hasattr(given, "dims") and hasattr(getattr(given, "data", None), "units"):  # xarray
        given = given.data
    is_pint = hasattr(given, "to_root_units")
    if not (is_pint or hasattr(given, "to_value")):  # astropy and unyt
        return given
    unit, base = str(given.unit if hasattr(given, "unit") else given.units), field.dimension.base
    # astropy does not convert between temperature scales. A difference of temperature is no temperature.
    targets = ["K", "Celsius"] if field.dimension is TEMPERATURE else [base]
    for target in [] if "delta_" in unit else targets:
        # Each library has errors of its own, with no base in common.
        with suppress(Exception):
            magnitude = given.to(target).magnitude if is_pint else given.to_value(target)
            return np.round(magnitude - 273.15, 11) if target == "K" else magnitude
    raise InputError(
        field.name, f"{say(quoted(unit))} does not convert to {base or 'a plain number'}. Check the unit."
    )


def _floats(name: str, given: Any) -> Array:
    if np.ma.isMaskedArray(given):
        return np.where(np.ma.getmaskarray(given), np.nan, _floats(name, given.data))
    try:
        array = np.asarray(given)
    except (TypeError, ValueError):
        raise InputError(name, "This is not an array of numbers. Give rows of equal length, in SI.") from None
    if array.dtype.kind in "fiu":
        return array.astype(float, copy=False)
    missing = getattr(sys.modules.get("pandas"), "NA", None)
    found = np.full(array.shape, np.nan)
    for at, element in enumerate(np.asarray(given, dtype=object).flat):
        if (
            isinstance(element, Real | Decimal)
            and not isinstance(element, bool)
            and array.dtype.kind not in "mM"
        ):
            found.flat[at] = float(element)
        elif not (array.ndim and (element is None or element is missing)):
            raise _error_at(
                name, at, array.shape, f"{say(quoted(element))} is not a number. Give numbers, in SI."
            )
    return found


def _error_at(name: str, at: int, shape: tuple[int, ...], reason: str) -> InputError:
    index = ", ".join(str(part) for part in np.unravel_index(at, shape)) if shape else ""
    return InputError(f"{name}[{index}]" if index else name, reason)
