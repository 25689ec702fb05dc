"""The thesis's single-objective model, handed to OR-Tools CP-SAT with one worker."""

import time
from typing import Any

from ortools.sat.python import cp_model

from .contenders import Run
from .formulation import formulate


def run(_: str, problem: dict[str, Any], time_limit: float) -> Run:
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    model.maximize(formulate(problem, lambda: model.new_bool_var(""), cp_model.LinearExpr.sum, model.add))
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = time_limit
    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start
    objective = round(solver.objective_value) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    return Run(objective, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), seconds)
