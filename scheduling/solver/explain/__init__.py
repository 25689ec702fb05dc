"""Says why a problem has no schedule."""

from ..problem import Problem
from ..progress import Clock
from ..result import Result


def explain(problem: Problem, clock: Clock) -> Result:
    """The result for a problem that is proved impossible."""
    return Result("infeasible", reasons=["No schedule gives everyone their sessions within all the limits and rules."])
