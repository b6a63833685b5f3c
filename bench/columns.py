"""Column generation for the preemptive lifetime: a linear program with a column for each cover."""

import math
import random
import time
from collections.abc import Callable
from typing import Protocol

from models import Answer, Program, cheapest_cover
from problem import Bounds, Problem

# Bounds count as equal within this share, which is about the solvers' own tolerance.
TOLERANCE = 1e-6
# Prices are rounded down to whole multiples of one part in this, for CP-SAT.
SCALE = 10**9
# The exact pricing runs only after this many greedy covers in a row have been too dear.
GREEDY_TRIES = 10


class Master(Protocol):
    def add(self, cover: int) -> None: ...

    def solve(self) -> tuple[float, list[float]]:
        """The lifetime, and the price of each battery."""


def greedy_cover(problem: Problem, prices: list[float], noise: float, rng: random.Random) -> int:
    """Begins with every sensor, and drops each that can be spared, dearest first."""
    dearness = [(price + 1e-6) * (1 + noise * rng.random()) for price in prices]
    cover = (1 << len(prices)) - 1
    for s in sorted(range(len(prices)), key=dearness.__getitem__, reverse=True):
        if problem.is_met(cover & ~(1 << s)):
            cover &= ~(1 << s)
    return cover


def generate(
    problem: Problem, master: Master, solve: Callable[[Program, float], Answer], limit: float
) -> Bounds:
    began, rng, count = time.perf_counter(), random.Random(0), len(problem.durations)
    lower, upper = 0.0, problem.horizon() if problem.is_met((1 << count) - 1) else 0
    prices = [0.0] * count

    def is_cheap(cover: int) -> bool:
        return sum(price for s, price in enumerate(prices) if cover >> s & 1) < 1 - TOLERANCE / 2

    while lower < upper * (1 - TOLERANCE) and (left := limit - (time.perf_counter() - began)) > 0:
        tries = (greedy_cover(problem, prices, k / GREEDY_TRIES, rng) for k in range(GREEDY_TRIES))
        cover = next(filter(is_cheap, tries), None)
        if cover is None:
            rounded = [math.floor(price * SCALE) for price in prices]
            answer = solve(cheapest_cover(problem, rounded), left)
            # Farley's bound: the batteries' worth, over what any cover costs at least.
            if answer.bound < 0:
                worth = sum(
                    price * duration for price, duration in zip(rounded, problem.durations, strict=True)
                )
                upper = min(upper, worth / -answer.bound)
            cover = sum(1 << s for s, value in enumerate((answer.values or [])[:count]) if value > 0.5)
            if not cover or not is_cheap(cover):
                break
        master.add(cover)
        lower, prices = master.solve()
    return Bounds(lower, upper, time.perf_counter() - began)
