"""`solve`: from a problem to a checked result, by one of the four methods."""

from .arrays import compile_problem
from .check import checked_schedule
from .explain import explain
from .greedy import greedy
from .options import ClassicParameters, check_options
from .outcome import Outcome
from .problem import Problem
from .progress import Clock, OnProgress
from .result import Result, tidy
from .search import search


def solve(
    problem: Problem,
    method: str = "auto",
    time_limit: float = 30,
    seed: int = 0,
    alternatives: int = 1,
    *,
    classic: ClassicParameters | None = None,
    on_progress: OnProgress | None = None,
) -> Result:
    """Find the best schedule. If `on_progress` returns True, the search stops and keeps the best so far."""
    check_options(time_limit, seed, method, alternatives)
    clock, arrays = Clock(time_limit, on_progress), compile_problem(problem)
    if method == "greedy":
        plan = greedy(arrays, clock)
        outcome = Outcome("feasible", plan) if arrays.is_valid(plan) else Outcome("unknown")
    else:
        outcome = search(arrays, clock, seed=seed, prove=method == "auto")
    if outcome.status == "infeasible":
        return explain(problem, clock)
    if outcome.plan is None:
        return Result("unknown", reasons=["No schedule was found, though one may exist."])
    clock.report("done", outcome.objective, outcome.bound)
    bound = None if outcome.bound is None else tidy(outcome.bound)
    return Result(outcome.status, bound, [checked_schedule(problem, outcome.plan)])
