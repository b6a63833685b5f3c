"""Matrices and graphs. Both say which elements each sensor sees."""

import numbers
import reprlib
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from . import _native
from ._errors import InputError
from ._labels import Labels
from ._numbers import number_text


@dataclass
class Incidence:
    """A sparse matrix of 0 and 1, by rows."""

    rows: int
    columns: int
    sizes: bytes
    """How many columns each row sees, as 32-bit words."""
    members: bytes
    """Those columns, one row after another."""

    @classmethod
    def of_lists(cls, lists: Sequence[Sequence[int]], columns: int) -> "Incidence":
        sizes, members = array("I", map(len, lists)), array("I", chain.from_iterable(lists))
        return cls(len(lists), columns, sizes.tobytes(), members.tobytes())

    @classmethod
    def of_matrix(cls, sees: Any) -> "Incidence":
        if hasattr(sees, "tocsr"):
            return _of_sparse(sees)
        if hasattr(sees, "__array__"):
            import numpy as np

            sees = np.ma.filled(sees.astype(float), np.nan) if np.ma.is_masked(sees) else np.asarray(sees)
            if sees.dtype.kind in "biuf":
                return _of_dense(sees)
        return _of_rows(sees)


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(f"expected a row for each sensor, not an array of {len(shape)} dimensions")
    if shape[0] > _native.MOST_SENSORS:
        raise InputError(f"more rows than the limit of {_native.MOST_SENSORS}")
    if shape[1] > _native.MOST_PLACES:
        raise InputError(f"more columns than the limit of {_native.MOST_PLACES}")


def _bad_entry(row: int, column: int, entry: object) -> InputError:
    return InputError(f"expected 0 or 1, not {reprlib.repr(entry)}", f"row {row}, column {column}")


def _of_entries(shape: tuple[int, int], rows: Any, columns: Any, entries: Any) -> Incidence:
    """From NumPy arrays with the entries that are not 0, in the order of their rows."""
    import numpy as np

    for bad in np.flatnonzero(entries != 1)[:1]:
        raise _bad_entry(rows[bad], columns[bad], entries[bad].item())
    sizes = np.bincount(rows, minlength=shape[0])
    return Incidence(*shape, sizes.astype(np.uint32).tobytes(), columns.astype(np.uint32).tobytes())


def _of_dense(sees: Any) -> Incidence:
    import numpy as np

    _check_shape(sees.shape)
    # NumPy scans a flat array of Booleans many times faster than any other.
    places = np.flatnonzero(sees if sees.dtype == bool else sees != 0)
    rows, columns = np.divmod(places, max(sees.shape[1], 1))
    return _of_entries(sees.shape, rows, columns, sees[rows, columns])


def _of_sparse(sees: Any) -> Incidence:
    _check_shape(sees.shape)
    # An entry that is stored twice is one entry, and a stored 0 is none.
    stored = sees.tocoo()
    kept = (stored.data != 0).nonzero()[0]
    kept = kept[stored.row[kept].argsort(kind="stable")]
    return _of_entries(sees.shape, stored.row[kept], stored.col[kept], stored.data[kept])


def _of_rows(sees: Any) -> Incidence:
    if isinstance(sees, str | Mapping) or not isinstance(sees, Iterable) or getattr(sees, "ndim", 1) == 0:
        raise InputError(f"expected a matrix with a row for each sensor, not a {type(sees).__name__}")
    lists: list[list[int]] = []
    width = None
    for row, entries in enumerate(sees):
        if isinstance(entries, str | Mapping | set | frozenset) or not isinstance(entries, Iterable):
            raise InputError(f"expected a list of 0 and 1, not {reprlib.repr(entries)}", f"row {row}")
        entries = entries.tolist() if hasattr(entries, "tolist") else list(entries)
        width = len(entries) if width is None else width
        if len(entries) != width:
            raise InputError(f"it has {len(entries)} entries, and row 0 has {width}", f"row {row}")
        for column, entry in enumerate(entries):
            is_number = (
                type(entry) is int or isinstance(entry, numbers.Number) or getattr(entry, "ndim", 1) == 0
            )
            if not is_number or entry not in (0, 1):
                raise _bad_entry(row, column, entry)
        lists.append([column for column, entry in enumerate(entries) if entry])
    _check_shape((len(lists), width or 0))
    return Incidence.of_lists(lists, width or 0)


def of_graph(graph: Any, total: bool) -> tuple[list[Hashable], Incidence]:
    """The nodes, and whom each watches."""
    if not hasattr(graph, "adjacency"):
        raise InputError(f"expected a NetworkX graph, not a {type(graph).__name__}")
    positions = {node: position for position, node in enumerate(graph)}
    lists: list[list[int]] = [[] if total else [position] for position in range(len(positions))]
    for node, neighbours in graph.adjacency():
        own = positions[node]
        lists[own].extend(other for other in map(positions.__getitem__, neighbours) if other != own)
    return list(positions), Incidence.of_lists(lists, len(lists))


def node_durations(graph: Any, duration: Any) -> Any:
    """If `duration` names an attribute of the nodes, its values. Otherwise itself."""
    if not isinstance(duration, str):
        return duration
    for node, attributes in graph.nodes(data=True):
        if duration not in attributes:
            raise InputError(f"it has no attribute {duration!r}", f"node {node!r}")
    return [attributes[duration] for _, attributes in graph.nodes(data=True)]


def labels_for(given: Any, count: int, keyword: str, unit: str) -> Sequence[Hashable]:
    if given is None:
        return range(count)
    labels = given.tolist() if hasattr(given, "tolist") else list(given)
    if len(labels) != count:
        raise InputError(f"there are {len(labels)}, but the matrix has {count} {unit}", keyword)
    for position, label in enumerate(labels):
        if not isinstance(label, Hashable):
            raise InputError(f"{reprlib.repr(label)} cannot be an id", f"{keyword}[{position}]")
    return labels


def build(
    incidence: Incidence, durations: Any, ids: Sequence[Hashable], elements: Sequence[Hashable], unit: str
) -> tuple[_native.Instance, Labels, Labels]:
    """`unit` is what messages call a sensor: a row, or a node."""

    def place(row: int) -> str:
        return f"row {row}" if unit == "row" else f"node {ids[row]!r}"

    if isinstance(durations, Mapping):
        for row, label in enumerate(ids):
            if label not in durations:
                raise InputError("it has no duration", place(row))
        durations = [durations[label] for label in ids]
    elif getattr(durations, "ndim", 0) > 0:
        # A narrow float has to keep its type, and so its shortest decimal.
        is_narrow = durations.dtype.kind == "f" and durations.dtype.itemsize < 8
        durations = getattr(durations, "array", durations) if is_narrow else durations.tolist()
    elif isinstance(durations, str) or hasattr(durations, "ndim") or not isinstance(durations, Iterable):
        durations = [number_text(durations, "duration")] * len(ids)

    texts: list[str] = []
    try:
        texts.extend(map(number_text, durations))
    except InputError as error:
        raise InputError(f"the duration: {error.cause}", place(min(len(texts), len(ids) - 1))) from None
    if len(texts) != len(ids):
        raise InputError(f"there are {len(texts)} durations for {len(ids)} {unit}s")

    (id_labels, names), (element_labels, universe) = Labels.of(ids), Labels.of(elements)
    try:
        native = _native.Instance.from_sets(names, texts, universe, incidence.sizes, incidence.members)
    except InputError as error:
        if not (error.place or "").startswith("sensors["):
            raise
        raise InputError(error.cause, place(int(str(error.place)[len("sensors[") : -1]))) from None
    return native, id_labels, element_labels
