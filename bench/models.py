"""The integer programs, which CP-SAT and HiGHS both get."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from problem import Problem, members

Terms = list[tuple[int, int]]
"""Pairs of a variable and its coefficient."""

# A time-indexed model with more terms in its covering rows takes longer to load than the limit.
MOST_TERMS = 3_000_000


@dataclass
class Program:
    """Maximise `objective`. Each variable lies between 0 and its top, and each row is at least its floor."""

    tops: list[int] = field(default_factory=list)
    is_whole: list[bool] = field(default_factory=list)
    rows: list[tuple[Terms, int]] = field(default_factory=list)
    objective: Terms = field(default_factory=list)

    def variable(self, top: int = 1, is_whole: bool = True) -> int:
        self.tops.append(top)
        self.is_whole.append(is_whole)
        return len(self.tops) - 1

    def at_least(
        self, floor: int, plus: Iterable[int] = (), minus: Iterable[int] = (), times: int = 1
    ) -> None:
        """The sum of `plus`, less `times` the sum of `minus`, is at least `floor`."""
        self.rows.append(([(v, 1) for v in plus] + [(v, -times) for v in minus], floor))


@dataclass(frozen=True)
class Answer:
    values: list[float] | None
    """The best solution found."""
    bound: float
    """No solution's objective is higher."""
    seconds: float


def require(program: Program, problem: Problem, on: list[int], alive: int) -> None:
    """If `alive`, the sensors that are `on` meet the requirement."""
    watched = [program.variable() if problem.may_miss else alive for _ in problem.cells]
    for cell, is_watched in zip(problem.cells, watched, strict=True):
        program.at_least(0, (on[s] for s in members(cell)), [is_watched], times=problem.coverage)
    if problem.may_miss:
        program.at_least(0, watched, [alive], times=len(watched) - problem.may_miss)
    if problem.gateways is not None:
        _connect(program, problem, problem.gateways, on)
        program.at_least(0, (on[s] for s in members(problem.gateways)), [alive])


def _connect(program: Program, problem: Problem, gateways: int, on: list[int]) -> None:
    """Each sensor that is on sends one unit of flow to a gateway, through sensors that are on."""
    count = len(on)
    inner = [s for s in range(count) if not gateways >> s & 1]
    leaving: list[list[int]] = [[] for _ in on]
    entering: list[list[int]] = [[] for _ in on]
    for s in inner:
        for other in members(problem.neighbours[s]):
            flow = program.variable(count, is_whole=False)
            leaving[s].append(flow)
            entering[other].append(flow)
    for s in range(count):
        program.rows.append(([(on[s], count)] + [(flow, -1) for flow in entering[s]], 0))
    for s in inner:
        program.at_least(0, leaving[s], [*entering[s], on[s]])
        # Redundant, and far tighter than the flow in the linear relaxation.
        program.at_least(0, (on[other] for other in members(problem.neighbours[s])), [on[s]])


def is_small(problem: Problem) -> bool:
    return problem.horizon() * sum(cell.bit_count() for cell in problem.cells) <= MOST_TERMS


def time_indexed(problem: Problem, may_pause: bool) -> Program:
    """A Boolean for each sensor and unit of time. Without pauses, starts are in the order encoding."""
    program = Program()
    times = range(math.floor(problem.horizon() + 1e-9))
    alive = [program.variable() for _ in times]
    for earlier, later in pairwise(alive):
        program.at_least(0, [earlier], [later])
    on = [[program.variable() for _ in times] for _ in problem.durations]
    for own, duration in zip(on, problem.durations, strict=True):
        if may_pause or duration <= 1:
            program.at_least(-duration, minus=own)
            continue
        started = [program.variable() for _ in times]
        for earlier, later in pairwise(started):
            program.at_least(0, [later], [earlier])
        for t in times:
            program.at_least(0, [started[t]], [own[t], *([started[t - duration]] if t >= duration else [])])
    for t in times:
        require(program, problem, [own[t] for own in on], alive[t])
    program.objective = [(variable, 1) for variable in alive]
    return program


def cheapest_cover(problem: Problem, prices: list[int]) -> Program:
    """The pricing problem. Its first variables are the sensors."""
    program = Program()
    on = [program.variable() for _ in prices]
    alive = program.variable()
    program.at_least(1, [alive])
    require(program, problem, on, alive)
    program.objective = [(variable, -price) for variable, price in zip(on, prices, strict=True)]
    return program
