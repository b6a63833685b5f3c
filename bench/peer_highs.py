"""HiGHS, for both the integer and the linear programs."""

import math
import time
from itertools import accumulate

import highspy
from models import Answer, Program
from problem import members


def _quiet() -> highspy.Highs:
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    return solver


def solve(program: Program, limit: float) -> Answer:
    model, costs = highspy.HighsLp(), dict(program.objective)
    model.num_col_, model.num_row_ = len(program.tops), len(program.rows)
    model.sense_ = highspy.ObjSense.kMaximize
    model.col_cost_ = [costs.get(variable, 0) for variable in range(model.num_col_)]
    model.col_lower_, model.col_upper_ = [0] * model.num_col_, list(map(float, program.tops))
    kinds = highspy.HighsVarType
    model.integrality_ = [kinds.kInteger if is_whole else kinds.kContinuous for is_whole in program.is_whole]
    model.row_lower_, model.row_upper_ = [floor for _, floor in program.rows], [math.inf] * model.num_row_
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *accumulate(len(terms) for terms, _ in program.rows)]
    model.a_matrix_.index_ = [variable for terms, _ in program.rows for variable, _ in terms]
    model.a_matrix_.value_ = [coefficient for terms, _ in program.rows for _, coefficient in terms]

    solver = _quiet()
    solver.setOptionValue("time_limit", float(limit))
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.passModel(model)
    began = time.perf_counter()
    solver.run()
    seconds, info = time.perf_counter() - began, solver.getInfo()
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Answer(None, math.inf, seconds)
    return Answer(list(solver.getSolution().col_value), info.mip_dual_bound, seconds)


class Master:
    def __init__(self, durations: list[int]) -> None:
        self.solver = _quiet()
        self.solver.changeObjectiveSense(highspy.ObjSense.kMaximize)
        for duration in durations:
            self.solver.addRow(-math.inf, duration, 0, [], [])

    def add(self, cover: int) -> None:
        rows = list(members(cover))
        self.solver.addCol(1, 0, math.inf, len(rows), rows, [1.0] * len(rows))

    def solve(self) -> tuple[float, list[float]]:
        self.solver.run()
        if self.solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError("HiGHS failed on the master problem")
        prices = [max(price, 0) for price in self.solver.getSolution().row_dual]
        return self.solver.getInfo().objective_function_value, prices
