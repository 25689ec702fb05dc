"""Physched's four methods. Importing this compiles the kernels, so that no run pays for that."""

import resource
import sys
import time
from typing import Any

from scheduling.solver import Problem, Progress, solve
from scheduling.solver.warm_up import warm_up

from .contenders import Run

warm_up()


def run(method: str, data: dict[str, Any], time_limit: float) -> Run:
    problem, reports = Problem.from_dict(data), list[Progress]()
    start = time.perf_counter()
    result = solve(problem, method, time_limit, on_progress=reports.append)
    seconds = time.perf_counter() - start
    objective = round(result.schedules[0].objective) if result.schedules else None
    trace = [(report.seconds, report.objective) for report in reports if report.objective is not None]
    return Run(objective, result.status in ("optimal", "infeasible"), seconds, _peak_megabytes(), trace)


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
