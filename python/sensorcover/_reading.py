"""The reading flags of the command, as keywords. The command's own parser reads them."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias, TypedDict

from . import _native
from ._errors import InputError, InputWarning
from ._numbers import Number, number_text

FilePath: TypeAlias = str | os.PathLike[str]

# The command lists the columns of every table. Where each bears its role's name, that is no warning.
_NOTHING_ASSUMED = re.compile(r"(.*: )?columns used: \w+(, \w+)*; ignored: none")


class ReadOptions(TypedDict, total=False):
    """Each is the flag of that name in `sensorcover solve --help`. `None` is the same as leaving it out."""

    radius: Number | None
    duration: Number | None
    region: Iterable[Number] | None
    targets: Any
    columns: Mapping[str, str | int | None] | str | None
    format: str | None
    decimal: str | None
    list_separator: str | None
    encoding: str | None
    total: bool | None
    fov: Number | None
    sheet: str | None
    targets_sheet: str | None
    targets_columns: Mapping[str, str | int | None] | str | None
    skip_unseen: bool | None
    coverage: int | None
    may_miss: int | str | None
    sink: Iterable[Number] | Iterable[Iterable[Number]] | None
    link_radius: Number | None


KEYWORDS = {flag.replace("-", "_"): takes_value for flag, takes_value in _native.reading_flags()}
"""Each keyword, and whether its flag takes a value."""


def reader(options: Mapping[str, Any]) -> _native.Reader:
    return _native.Reader([flag for keyword, value in options.items() for flag in _flags(keyword, value)])


def _flags(keyword: str, value: Any) -> Iterator[str]:
    if keyword not in KEYWORDS:
        raise TypeError(f"unexpected keyword {keyword!r}; the reading keywords are {', '.join(KEYWORDS)}")
    flag = "--" + keyword.replace("_", "-")
    if value is None:
        return
    if not KEYWORDS[keyword]:
        if value not in (True, False):
            raise InputError("expected True or False", keyword)
        yield from [flag] if value else []
    elif isinstance(value, Mapping):
        yield from (f"{flag}={role}={'none' if name is None else name}" for role, name in value.items())
    elif isinstance(value, str | os.PathLike):
        text = os.fsdecode(value)
        yield from (f"{flag}={part}" for part in (text.split(",") if "columns" in keyword else [text]))
    else:
        parts = list(value) if isinstance(value, Iterable) else [value]
        are_places = all(isinstance(part, Iterable) and not isinstance(part, str) for part in parts)
        if keyword == "sink" and are_places:
            yield from (one for place in parts for one in _flags(keyword, place))
        else:
            yield f"{flag}={','.join(number_text(part, keyword) for part in parts)}"


def in_keywords(message: str) -> str:
    """Call each flag in a reader's message by its keyword."""

    def reword(flag: re.Match[str]) -> str:
        keyword = flag[1].replace("-", "_")
        return f"`{keyword}`" if keyword in KEYWORDS else flag[0]

    return re.sub(r"(?<![\w\"-])['`]?--([a-z]+(?:-[a-z]+)*)(?: <[^>]*>)?['`]?", reword, message)


def warn(notes: Iterable[str], depth: int) -> None:
    """Turn notes into warnings that point at the user's call, `depth` frames above the caller."""
    for note in notes:
        if not _NOTHING_ASSUMED.fullmatch(note):
            warnings.warn(in_keywords(note), InputWarning, stacklevel=depth + 2)
