"""Tables in memory. They go to the command's reader as CSV, so headings and units mean the same."""

import contextlib
import csv
import datetime
import io
import os
import re
import tempfile
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from . import _native, _reading
from ._errors import InputError
from ._labels import Labels, name_of
from ._numbers import number_text

# One of these goes between the elements of a cell that holds a list.
_SEPARATORS = ";|¦\ue000"
_INDEX_HEADING = "row label"


@dataclass
class Table:
    headings: list[str]
    rows: list[list[Any]]
    index: list[Hashable] | None = None
    """A data frame's labels for its rows."""
    elements: Labels = field(default_factory=Labels)

    @classmethod
    def of(cls, table: Any) -> "Table":
        """From a pandas frame, a dict of columns, or rows that are dicts."""
        if hasattr(table, "iloc") and hasattr(table, "columns"):
            frame = table
            if any(name is not None and name not in table.columns for name in table.index.names):
                frame = table.reset_index()
            columns = [_column(frame.iloc[:, k]) for k in range(len(frame.columns))]
            index = table.index.tolist() if table.index.is_unique else None
            return cls(list(map(name_of, frame.columns)), list(map(list, zip(*columns, strict=True))), index)
        if isinstance(table, Mapping):
            try:
                rows = list(map(list, zip(*table.values(), strict=True)))
            except (TypeError, ValueError):
                raise InputError("a dict of columns needs a list of the same length for each") from None
            return cls(list(map(name_of, table)), rows)
        if isinstance(table, str | bytes) or not isinstance(table, Iterable):
            raise InputError(f"expected a data frame or a list of dicts, not a {type(table).__name__}")
        records = list(table)
        for row, record in enumerate(records):
            if not isinstance(record, Mapping):
                raise InputError(f"expected a dict, not a {type(record).__name__}", f"row {row}")
        keys = list(dict.fromkeys(key for record in records for key in record))
        return cls(list(map(name_of, keys)), [[record.get(key) for key in keys] for record in records])

    def place(self, row: int) -> str:
        return f"row {self.index[row]!r}" if self.index else f"row {row}"

    def separator(self) -> str | None:
        """A character that is in no element's name, if any cell is a list."""
        lists = [cell for row in self.rows for cell in row if _is_list(cell)]
        names = "".join(name_of(item) for cell in lists for item in cell)
        return next((mark for mark in _SEPARATORS if mark not in names), None) if lists else None

    def texts(self, separator: str) -> list[list[str]]:
        texts = [[self._text(cell, separator) for cell in row] for row in self.rows]
        for row, cells in enumerate(texts):
            # A file's reader would pass over an empty line, but here it is a sensor that is lost.
            if not any(cells):
                raise InputError("every cell is empty or NaN", self.place(row))
        return texts

    def _text(self, cell: Any, separator: str) -> str:
        if cell is None or isinstance(cell, str):
            return name_of(cell or "")
        if isinstance(cell, datetime.timedelta):
            return f"{number_text(Fraction(cell // datetime.timedelta(microseconds=1), 10**6))} s"
        if _is_list(cell):
            names = [name_of(self.elements.add(item)) for item in cell]
            return separator.join(sorted(names) if isinstance(cell, set | frozenset) else names)
        try:
            return number_text(cell)
        except InputError as error:
            return "" if error.cause.endswith("NaN") else name_of(cell)


def _is_list(cell: object) -> bool:
    return isinstance(cell, list | tuple | set | frozenset | range) or getattr(cell, "ndim", 0) == 1


def _column(series: Any) -> list[Any]:
    """Python's own objects, but a narrow float keeps its type, and so its shortest decimal."""
    is_narrow = series.dtype.kind == "f" and series.dtype.itemsize < 8
    cells = list(series.array) if is_narrow else series.tolist()
    return [None if is_missing else cell for cell, is_missing in zip(cells, series.isna(), strict=True)]


def _csv(headings: list[str], rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows([headings, *rows])
    return text.getvalue().encode()


@contextlib.contextmanager
def targets_in_file(options: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The options, with `targets` in a temporary file if they are a table or a list of points."""
    targets = options.get("targets")
    if targets is None or isinstance(targets, str | os.PathLike):
        yield dict(options)
        return
    if not hasattr(targets, "columns") and not isinstance(targets, Mapping):
        targets = [_point(row, target) for row, target in enumerate(targets)]
    table = Table.of(targets)
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "targets.csv")
        with open(path, "wb") as file:
            file.write(_csv(table.headings, table.texts(";")))
        try:
            yield {**options, "targets": path}
        except InputError as error:
            if error.file != path:
                raise
            raise InputError(error.cause, _in_rows(error.place or "", table), "targets") from None


def _point(row: int, target: Any) -> Mapping[str, Any]:
    if isinstance(target, Mapping):
        return target
    if not _is_list(target) or len(target) != 2:
        raise InputError("expected (x, y)", f"row {row}", "targets")
    return {"x": target[0], "y": target[1]}


def _in_rows(message: str, table: Table) -> str:
    """Call each line of the CSV by its row."""
    lines = [None] * (1 + sum(heading.count("\n") for heading in table.headings))
    rows = [
        row
        for row, cells in enumerate(table.rows)
        for _ in range(1 + sum(cell.count("\n") for cell in cells if isinstance(cell, str)))
    ]

    def reword(line: re.Match[str]) -> str:
        position = int(line[1]) - len(lines) - 1
        return "the headings" if position < 0 else table.place(rows[min(position, len(rows) - 1)])

    return re.sub(r"\bline (\d+)", reword, message) if "line" in message else message


def read(table: Table, options: Mapping[str, Any]) -> tuple["_native.Reading", Labels]:
    """What the reader makes of the table, and the user's ids."""
    if not table.rows:
        raise InputError("the table has no rows")
    defaults: dict[str, Any] = {"format": "csv", "decimal": "point", "list_separator": table.separator()}
    options = defaults | {keyword: value for keyword, value in options.items() if value is not None}
    texts = table.texts(options["list_separator"] or ";")
    try:
        reading = _parse(table, texts, options)
    except InputError as error:
        if "--list-separator does not apply" not in error.cause or defaults["list_separator"] is None:
            raise
        # The lists are in other columns than `covers`.
        options["list_separator"] = None
        reading = _parse(table, texts, options)
    names = reading["instance"].ids()

    # Sensors without ids are numbered from 1. So may a column be, and still not hold the ids.
    is_numbered = names == [str(row + 1) for row in range(len(texts))]
    for column in range(len(table.headings)):
        cells = {text[column].strip(): row[column] for text, row in zip(texts, table.rows, strict=True)}
        if not cells.keys() >= set(names):
            continue
        if is_numbered and len(names) > 1 and _parse(table, texts[::-1], options)["instance"].ids() == names:
            break
        return reading, Labels({name: _hashable(cells[name]) for name in names})
    if not is_numbered or table.index is None:
        return reading, Labels()

    labels, names = Labels.of(table.index)
    columns = options.get("columns") or {}
    if isinstance(columns, str):
        columns = dict(pair.split("=", 1) for pair in columns.split(","))
    indexed = replace(table, headings=[*table.headings, _INDEX_HEADING])
    texts = [[*text, name] for text, name in zip(texts, names, strict=True)]
    options["columns"] = {**columns, "id": _INDEX_HEADING}
    reading["instance"] = _parse(indexed, texts, options)["instance"]
    return reading, labels


def _parse(table: Table, texts: list[list[str]], options: Mapping[str, Any]) -> "_native.Reading":
    reader = _reading.reader(options)
    try:
        reading = reader.parse(_csv(table.headings, texts))
    except InputError as error:
        if error.file is not None:
            raise
        raise InputError(_in_rows(error.cause, table), _in_rows(error.place or "", table) or None) from None
    reading["notes"] = [_in_rows(note, table) for note in reading["notes"]]
    return reading


def _hashable(cell: Any) -> Hashable:
    return cell if isinstance(cell, Hashable) else tuple(cell)
