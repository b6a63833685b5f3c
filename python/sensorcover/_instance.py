"""Instances, and where they come from."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import IO, TYPE_CHECKING, Any, NamedTuple, TypeAlias

from . import _dicts, _native, _reading, _requirement, _sets, _tables
from ._errors import InputError
from ._labels import Labels
from ._numbers import Number, fraction, optional_fraction, plain
from ._reading import FilePath, ReadOptions
from ._requirement import Requirement

if TYPE_CHECKING:
    from typing_extensions import Unpack

Coordinates: TypeAlias = list[int | Fraction]

# `repr` spells out an instance of up to this many sensors, so that a failing case can be pasted.
_SPELT_OUT = 60


class Sensor(NamedTuple):
    """A sensor, with the keys of the JSON format. The shapes that it does not have are `None`."""

    id: Hashable
    duration: int | Fraction
    interval: Coordinates | None = None
    rect: Coordinates | None = None
    disk: Coordinates | None = None
    ellipse: Coordinates | None = None
    polygon: list[Coordinates] | None = None
    holes: list[list[Coordinates]] | None = None
    covers: list[Hashable] | None = None


class Instance:
    """A region and the sensors that may watch it. It cannot be changed, and it pickles.

    Make one with `sensorcover.read`, or with a method whose name begins with `from_`.
    `len` counts its sensors.
    """

    def __init__(
        self,
        native: _native.Instance,
        ids: Labels | None = None,
        elements: Labels | None = None,
    ) -> None:
        if not isinstance(native, _native.Instance):
            raise TypeError("make an Instance with sensorcover.read, Instance.from_dict or their like")
        self._native, self._ids, self._elements = native, ids or Labels(), elements or Labels()

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Instance:
        """Build from a dict in the form of the JSON format. Ids and elements may be any hashable objects."""
        ids, elements = Labels(), Labels()
        return cls(_dicts.parse(data, ids.add, elements.add), ids, elements)

    @classmethod
    def from_json(cls, text: str) -> Instance:
        """Build from text in the JSON format."""
        return cls(_native.Instance.from_json(text))

    @classmethod
    def from_table(
        cls, table: Any, *, require: Requirement | None = None, **options: Unpack[ReadOptions]
    ) -> Instance:
        """Build from a pandas frame, a list of dicts or a dict of columns, with a sensor in each row.

        Headings, units and keywords are those of a CSV file. NaN and `None` are empty cells, and a
        `covers` cell may be a list. Without a column of ids, a frame's index gives them.
        """
        found = _tables.Table.of(table)
        with _readable(options) as in_files:
            reading, ids = _tables.read(found, in_files)
        _reading.warn(reading["notes"], depth=1)
        return cls(reading["instance"], ids, found.elements)._with(require)

    @classmethod
    def from_graph(
        cls,
        graph: Any,
        duration: Number | Mapping[Any, Number] = 1,
        *,
        total: bool = False,
        require: Requirement | None = None,
        **requirement: Unpack[Requirement],
    ) -> Instance:
        """Build from a NetworkX graph, in which each node watches itself and its neighbours.

        Args:
            graph: In a directed graph a node watches its successors. The nodes are the ids.
            duration: One number, the name of an attribute of the nodes, or a dict by node.
            total: A node does not watch itself.
            require: A requirement as one dict.
            **requirement: Or as the keywords of `requiring`.
        """
        nodes, incidence = _sets.of_graph(graph, total)
        built = _sets.build(incidence, _sets.node_durations(graph, duration), nodes, nodes, "node")
        return cls(*built)._with(require)._with(requirement)

    @classmethod
    def from_matrix(
        cls,
        sees: Any,
        durations: Number | Iterable[Number] | Mapping[Any, Number] = 1,
        *,
        ids: Iterable[Hashable] | None = None,
        elements: Iterable[Hashable] | None = None,
        require: Requirement | None = None,
        **requirement: Unpack[Requirement],
    ) -> Instance:
        """Build from a matrix of 0 and 1, with a row for each sensor and a column for each element.

        Args:
            sees: Nested lists, a NumPy array, a SciPy sparse matrix or a pandas frame.
            durations: One for each row, a dict by id, or one for all.
            ids: The rows' ids. By default their positions from 0, or a frame's index.
            elements: The same for the columns.
            require: A requirement as one dict.
            **requirement: Or as the keywords of `requiring`.
        """
        incidence = _sets.Incidence.of_matrix(sees)
        if hasattr(sees, "iloc"):
            if hasattr(durations, "iloc") and set(durations.index) == set(sees.index):  # type: ignore[union-attr]
                durations = durations.loc[sees.index]  # type: ignore[union-attr]
            ids, elements = sees.index if ids is None else ids, sees.columns if elements is None else elements
        rows = _sets.labels_for(ids, incidence.rows, "ids", "rows")
        columns = _sets.labels_for(elements, incidence.columns, "elements", "columns")
        return cls(*_sets.build(incidence, durations, rows, columns, "row"))._with(require)._with(requirement)

    def requiring(self, **requirement: Unpack[Requirement]) -> Instance:
        """Give a copy that asks for more, or for less. A key that is not given stays as it is.

        Args:
            **requirement: `coverage=2`, `demands={"door": 3}`, `may_miss=1` or `"10%"`, and
                `network={"gateways": ["a"], "links": [("a", "b")]}`.
        """
        return self._with(requirement)

    def _with(self, changes: Mapping[str, Any] | None) -> Instance:
        if not changes:
            return self
        require = ({} if self._native.is_plain() else self.to_dict()["require"]) | dict(changes)
        native = _requirement.apply(self._native, require, self._ids, self._elements)
        return Instance(native, self._ids, self._elements)

    def to_dict(self) -> dict[str, Any]:
        """Give the form that `from_dict` takes, with your own ids. Numbers are `int` or `Fraction`."""
        return _dicts.build(self._native, self._ids, self._elements)

    def to_json(self) -> str:
        """Give the text of a file that the command reads. There each id is a string."""
        return self._native.to_json()

    @property
    def kind(self) -> str:
        """`"strip"`, `"plane"` or `"sets"`."""
        return self._native.kind()

    @property
    def ids(self) -> list[Hashable]:
        """The sensors' ids, in the order given."""
        return self._ids.labels(self._native.ids())

    @property
    def durations(self) -> dict[Hashable, int | Fraction]:
        """How long each battery lasts, by id."""
        return dict(zip(self.ids, map(plain, self._native.durations()), strict=True))

    @cached_property
    def sensors(self) -> tuple[Sensor, ...]:
        """The sensors, in the order given."""
        rows = self.to_dict()["sensors"]
        return tuple(Sensor(**{key: row.get(key) for key in Sensor._fields}) for row in rows)

    @cached_property
    def load(self) -> Fraction:
        """The least sum of durations at any point."""
        return fraction(self._native.load())

    @property
    def lifetime(self) -> Fraction | None:
        """The lifetime that a reduction or a gadget asks about."""
        return optional_fraction(self._native.lifetime())

    @property
    def unit(self) -> str | None:
        """The unit of the durations, such as `"hours"`, if the table or file gave one."""
        return self._native.unit()

    def __len__(self) -> int:
        return len(self._native)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self._native == other._native and self.ids == other.ids

    def __hash__(self) -> int:
        return hash((*self._native.ids(), *self._native.durations()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.to_json(), self._ids.by_name, self._elements.by_name, self._native.terms())

    def __repr__(self) -> str:
        if len(self) <= _SPELT_OUT:
            return f"Instance.from_dict({self.to_dict()!r})"
        return f"<Instance: {self.kind}, {len(self)} sensors>"

    def _repr_svg_(self) -> str:
        return _native.draw(self._native)


def _unpickle(text: str, ids: dict[str, Hashable], elements: dict[str, Hashable], terms: str) -> Instance:
    return Instance(_native.Instance.from_json(text).with_terms(terms), Labels(ids), Labels(elements))


def native_of(instance: Instance) -> _native.Instance:
    if not isinstance(instance, Instance):
        raise TypeError(f"expected an Instance, not a {type(instance).__name__}; see Instance.from_dict")
    return instance._native


@contextlib.contextmanager
def _readable(options: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The options as the reader takes them. Its errors speak of keywords, not of flags."""
    try:
        with _tables.targets_in_file(options) as in_files:
            yield in_files
    except InputError as error:
        place = error.place and _reading.in_keywords(error.place)
        raise InputError(_reading.in_keywords(error.cause), place, error.file) from None


def read(
    source: FilePath | IO[str] | IO[bytes],
    *,
    require: Requirement | None = None,
    **options: Unpack[ReadOptions],
) -> Instance:
    """Read an instance from a path or an open file, in any format that the command reads.

    Each reading flag is a keyword: `radius=15`, `region=(0, 0, 41, 32)`, `columns={"x": "East"}`,
    `coverage=2`. `targets` is a path, a table or a list of points, and `sink` is a point or a list
    of them. `require` takes the keywords of `Instance.requiring` as a dict.

    What the reader has to assume, it says in an `InputWarning`.
    """
    with _readable(options) as in_files:
        reader = _reading.reader(in_files)
        if isinstance(source, str | os.PathLike):
            reading = reader.read(source)
        elif hasattr(source, "read"):
            contents = source.read()
            reading = reader.parse(contents.encode() if isinstance(contents, str) else contents)
        else:
            raise TypeError(f"expected a path or an open file, not a {type(source).__name__}")
    _reading.warn(reading["notes"], depth=1)
    return Instance(reading["instance"])._with(require)
