"""Instances as dicts, which have the form of the JSON format."""

import contextlib
import json
import numbers
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from typing import Any

from . import _native
from ._errors import InputError
from ._labels import Labels
from ._numbers import number_text, plain

Rename = Callable[[Any], object]

# The keys under which a string is never a number.
_TEXT_KEYS = frozenset({"kind", "id", "covers", "universe", "ports", "network", "unit"})
_FRACTION = re.compile(r"-?\d+/\d+")
# No instance nests deeper.
_DEPTH = 8


def parse(data: Mapping[str, Any], ids: Rename, elements: Rename) -> _native.Instance:
    """Give a dict to the JSON reader."""
    if not isinstance(data, Mapping):
        raise InputError(f"expected a dict with `kind` and `sensors`, not a {type(data).__name__}")
    with without_lines():
        return _native.Instance.from_json(to_text(renamed(data, ids, elements)))


@contextlib.contextmanager
def without_lines() -> Iterator[None]:
    """For JSON that the user never saw, whose lines and columns would mean nothing."""
    try:
        yield
    except InputError as error:
        place = re.sub(r"^line \d+(, column \d+)?(, key )?", "", error.place or "")
        raise InputError(error.cause, place or None) from None


def to_text(data: object) -> str:
    try:
        return json.dumps(data, allow_nan=False, default=_serializable)
    except (TypeError, ValueError, RecursionError) as error:
        _find_fault(data, "", _DEPTH)
        raise InputError(str(error)) from None


def build(native: _native.Instance, ids: Labels, elements: Labels) -> dict[str, Any]:
    data = _with_fractions(json.loads(native.to_json(), parse_float=plain))
    return renamed(data, ids.label, elements.label)


def renamed(data: Mapping[str, Any], ids: Rename, elements: Rename) -> dict[str, Any]:
    """A copy with each id and element renamed. Whatever is malformed stays, for the reader to refuse."""
    point = elements if data.get("kind") == "sets" else lambda point: point
    network = _keys(gateways=_each(ids), links=_each(_each(ids)))
    rename = _keys(
        universe=_each(elements),
        sensors=_each(_keys(id=ids, covers=_each(elements))),
        ports=_each(ids),
        require=_keys(demands=_each(_keys(point=point)), network=network),
    )
    return rename(data)  # type: ignore[return-value]


def _keys(**renames: Rename) -> Rename:
    def rename(value: object) -> object:
        if not isinstance(value, dict | Mapping):
            return value
        return {key: renames[key](item) if key in renames else item for key, item in value.items()}

    return rename


def _each(rename: Rename) -> Rename:
    def rename_all(value: object) -> object:
        if type(value) is list:
            return [rename(item) for item in value]
        if not _is_list(value):
            return value
        items = [rename(item) for item in _items(value)]
        # A set's order changes from run to run, and results should not.
        return sorted(items, key=str) if isinstance(value, set | frozenset) else items

    return rename_all


def _is_list(value: object) -> bool:
    # NetworkX's views of nodes and edges are both sets and mappings.
    if isinstance(value, str | bytes) or (isinstance(value, Mapping) and not isinstance(value, Set)):
        return False
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0


def _items(value: Any) -> list[object]:
    """NumPy's integers and strings become Python's. Its floats keep their own precision."""
    is_exact = getattr(getattr(value, "dtype", None), "kind", "f") in "iuU"
    return list(value.tolist() if is_exact else value)


def _serializable(value: Any) -> object:
    if _is_list(value) and not isinstance(value, set | frozenset):
        return _items(value)
    if isinstance(value, Mapping):
        return dict(value)
    return int(value) if isinstance(value, numbers.Integral) else number_text(value)


def _find_fault(value: Any, place: str, depth: int) -> None:
    """Raise the error for the first value that JSON cannot hold."""
    if depth == 0:
        raise InputError("it is nested too deeply", place)
    if isinstance(value, Mapping):
        for key, item in value.items():
            _find_fault(item, f"{place}.{key}" if place else str(key), depth - 1)
    elif _is_list(value) and not isinstance(value, set | frozenset):
        for position, item in enumerate(value):
            _find_fault(item, f"{place}[{position}]", depth - 1)
    elif value is not None and not isinstance(value, bool):
        number_text(value, place)


def _with_fractions(value: Any) -> Any:
    if type(value) is list:
        return [item if type(item) is int else _with_fractions(item) for item in value]
    if type(value) is dict:
        return {
            key: item
            if key in _TEXT_KEYS or (key == "point" and type(item) is str)
            else _with_fractions(item)
            for key, item in value.items()
        }
    return plain(value) if type(value) is str and _FRACTION.fullmatch(value) else value
