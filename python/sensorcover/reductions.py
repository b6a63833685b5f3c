"""The paper's hardness reductions, with witnesses mapped both ways.

Each gives an instance whose `lifetime` can be reached exactly if the source problem has a solution.

>>> import sensorcover as sc
>>> source = sc.reductions.ThreePartition(2, [1, 1, 2])
>>> solution = sc.solve(source.reduce())
>>> solution.lower == solution.instance.lifetime
True
>>> first, second, third = source.partition(solution.schedule)
>>> first == second != third
True
"""

from collections.abc import Iterable
from typing import Any

from . import _native
from ._instance import Instance
from ._numbers import whole
from ._schedule import Schedule, Starts, starts_of, to_native

__all__ = ["Nae3Sat", "ThreePartition"]

# The native module takes 32-bit numbers, and has lower limits of its own.
_LARGEST = 2**31 - 1


class Nae3Sat:
    """Can each clause get a true literal and a false one?

    A clause has up to three literals. As in DIMACS, `2` is the second variable and `-2` its negation.
    """

    def __init__(self, variables: int, clauses: Iterable[Iterable[int]]) -> None:
        self.variables = whole(variables, "variables", 0, _LARGEST)
        self.clauses = [
            [whole(literal, f"clauses[{k}]", -_LARGEST, _LARGEST) for literal in clause]
            for k, clause in enumerate(clauses)
        ]
        self._native = _native.Nae3Sat(self.variables, self.clauses)

    def reduce(self) -> Instance:
        """Give rectangles of duration 1 over a rectangle, which last 2 exactly if there is a solution."""
        return Instance(self._native.reduce())

    def schedule(self, assignment: Iterable[bool]) -> Starts | None:
        """Give a schedule that lasts 2, or `None` unless the assignment is a solution."""
        plan = self._native.schedule([bool(value) for value in assignment])
        return None if plan is None else starts_of(self.reduce(), plan)

    def assignment(self, schedule: Schedule) -> list[bool] | None:
        """Give the solution that a schedule stands for. There is one whenever it lasts 2."""
        return self._native.assignment(to_native(self.reduce(), schedule))

    def __reduce__(self) -> tuple[Any, ...]:
        return Nae3Sat, (self.variables, self.clauses)

    def __repr__(self) -> str:
        return f"Nae3Sat({self.variables}, {self.clauses})"


class ThreePartition:
    """Can the items be split into parts of equal sum? A partition gives each item its part, from 0.

    With `small_durations`, every duration of the reduced instance is 1 or 2.
    """

    def __init__(self, parts: int, sizes: Iterable[int], small_durations: bool = False) -> None:
        self.parts = whole(parts, "parts", 1, _LARGEST)
        self.sizes = [whole(size, f"sizes[{k}]", 1, _LARGEST) for k, size in enumerate(sizes)]
        self.small_durations = small_durations
        self._native = _native.ThreePartition(self.parts, self.sizes, small_durations)

    def reduce(self) -> Instance:
        """Give a strip of uniform load, which lasts that load exactly if there is a solution."""
        return Instance(self._native.reduce())

    def schedule(self, partition: Iterable[int]) -> Starts | None:
        """Give a schedule that reaches the lifetime, or `None` unless the partition is a solution."""
        parts = [whole(part, f"partition[{k}]", 0, _LARGEST) for k, part in enumerate(partition)]
        plan = self._native.schedule(parts)
        return None if plan is None else starts_of(self.reduce(), plan)

    def partition(self, schedule: Schedule) -> list[int] | None:
        """Give the solution that a schedule stands for. There is one whenever it reaches the lifetime."""
        return self._native.partition(to_native(self.reduce(), schedule))

    def __reduce__(self) -> tuple[Any, ...]:
        return ThreePartition, (self.parts, self.sizes, self.small_durations)

    def __repr__(self) -> str:
        return f"ThreePartition({self.parts}, {self.sizes}, small_durations={self.small_durations})"
