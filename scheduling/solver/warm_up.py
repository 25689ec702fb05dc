"""Compiles the kernels before the first real problem."""

from .methods import solve
from .options import METHODS
from .problem import Problem


def warm_up() -> None:
    people = [{"id": name, "sessions": 1, "patients": 1, "scores": [2, 1]} for name in "ab"]
    problem = Problem.from_dict({"slots": [{"id": name, "patient_limit": 1} for name in "xy"], "physicians": people})
    for method in METHODS:
        solve(problem, method)
