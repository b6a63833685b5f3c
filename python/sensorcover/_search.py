"""What every long call shares: its settings, and how it ends."""

import math
from typing import TypeVar

from . import _native
from ._numbers import Number, checked, number_text, whole

T = TypeVar("T")

_MOST_THREADS = 256
# A limit of more seconds than this is none.
_LONGEST = 10**12


def options(time_limit: Number | None, threads: int | None = None, seed: int = 0) -> _native.Options:
    limit = None if time_limit in (None, math.inf, "none") else checked(time_limit, "time_limit")
    return _native.Options(
        None if limit is None or limit > _LONGEST else float(limit),
        0 if threads is None else whole(threads, "threads", 1, _MOST_THREADS),
        checked_seed(seed),
    )


def checked_seed(seed: int) -> int:
    return whole(seed, "seed", 0, 2**64 - 1)


def optional_text(value: Number | None, keyword: str) -> str | None:
    return None if value is None else number_text(value, keyword)


def finished(ended: tuple[T | None, BaseException | None]) -> T:
    """The result of a native search, unless an exception stopped it."""
    result, raised = ended
    if raised is not None:
        raise raised
    assert result is not None, "a search ends with a result or an exception"
    return result
