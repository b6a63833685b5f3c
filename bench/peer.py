"""Runs one peer on one instance, and prints its bounds as JSON: `peer.py PEER FILE MODE SECONDS`.

Each run is a process of its own, as OR-Tools and `highspy` bring builds of HiGHS that clash.
"""

import dataclasses
import importlib
import json
import math
import sys
from pathlib import Path

import columns
import models
from problem import Bounds, Problem

# Above this horizon CP-SAT gets intervals, whose number does not grow with the durations.
LONGEST_INDEXED = 250


def bounds(name: str, problem: Problem, mode: str, limit: float) -> Bounds:
    peer = importlib.import_module(f"peer_{name}")
    if mode == "preemptive":
        return columns.generate(problem, peer.Master(problem.durations), peer.solve, limit)
    horizon = math.floor(problem.horizon() + 1e-9)
    if horizon == 0:
        return Bounds(0, 0, 0)
    if name == "cpsat" and mode == "starts" and problem.is_plain() and horizon > LONGEST_INDEXED:
        found: Bounds = peer.by_intervals(problem, limit)
        return found
    if not models.is_small(problem):
        return Bounds(0, horizon, 0)
    program = models.time_indexed(problem, may_pause=mode == "slots")
    answer: models.Answer = peer.solve(program, limit)
    lower = sum(round(answer.values[variable]) for variable, _ in program.objective) if answer.values else 0
    return Bounds(lower, math.floor(min(answer.bound, horizon) + columns.TOLERANCE), answer.seconds)


if __name__ == "__main__":
    name, file, mode, seconds = sys.argv[1:]
    problem = Problem.of(json.loads(Path(file).read_text()))
    print(json.dumps(dataclasses.asdict(bounds(name, problem, mode, float(seconds)))))
