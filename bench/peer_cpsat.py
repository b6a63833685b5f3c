"""CP-SAT, with GLOP for the linear program."""

import math

from models import Answer, Program
from ortools.linear_solver import pywraplp
from ortools.sat.python import cp_model
from problem import Bounds, Problem, members

# CP-SAT runs its whole portfolio only with eight workers, which pays even on fewer cores.
WORKERS = 8


def _run(model: cp_model.CpModel, limit: float) -> Answer:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = WORKERS
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(None, math.inf, solver.wall_time)
    return Answer(list(solver.response_proto.solution), solver.best_objective_bound, solver.wall_time)


def solve(program: Program, limit: float) -> Answer:
    model = cp_model.CpModel()
    variables = [model.new_int_var(0, top, "") for top in program.tops]

    def total(terms: list[tuple[int, int]]) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.weighted_sum([variables[v] for v, _ in terms], [k for _, k in terms])

    for terms, floor in program.rows:
        model.add(total(terms) >= floor)
    model.maximize(total(program.objective))
    return _run(model, limit)


def by_intervals(problem: Problem, limit: float) -> Bounds:
    """For long durations. A sensor is idle before and after it runs, and a cell has few idle at once."""
    model, horizon = cp_model.CpModel(), math.floor(problem.horizon())
    lifetime = model.new_int_var(0, horizon, "lifetime")
    idle = []
    for duration in problem.durations:
        start, end, rest = (model.new_int_var(0, horizon, "") for _ in range(3))
        model.add_linear_constraint(end - start, 0, duration)
        idle.append(
            [model.new_interval_var(0, start, start, ""), model.new_interval_var(end, rest, lifetime, "")]
        )
    for cell in problem.cells:
        intervals = [interval for s in members(cell) for interval in idle[s]]
        model.add_cumulative(intervals, [1] * len(intervals), max(cell.bit_count() - problem.coverage, 0))
    model.maximize(lifetime)
    answer = _run(model, limit)
    return Bounds(answer.values[0] if answer.values else 0, min(answer.bound, horizon), answer.seconds)


class Master:
    def __init__(self, durations: list[int]) -> None:
        self.solver = pywraplp.Solver.CreateSolver("GLOP")
        self.batteries = [self.solver.Constraint(-math.inf, duration) for duration in durations]
        self.solver.Objective().SetMaximization()
        # Presolve would throw the last basis away.
        self.solver.SetSolverSpecificParametersAsString("use_preprocessing: false")

    def add(self, cover: int) -> None:
        length = self.solver.NumVar(0, math.inf, "")
        self.solver.Objective().SetCoefficient(length, 1)
        for s in members(cover):
            self.batteries[s].SetCoefficient(length, 1)

    def solve(self) -> tuple[float, list[float]]:
        if self.solver.Solve() != pywraplp.Solver.OPTIMAL:
            raise RuntimeError("GLOP failed on the master problem")
        return self.solver.Objective().Value(), [max(row.dual_value(), 0) for row in self.batteries]
