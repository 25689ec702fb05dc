"""The search on arrays, which `solve` and every other question share."""

from .arrays import Arrays
from .greedy import greedy
from .model import Model
from .outcome import Outcome
from .plans import Plan
from .progress import Clock


def search(
    arrays: Arrays,
    clock: Clock,
    *,
    seed: int = 0,
    start: Plan | None = None,
    prove: bool = True,
    effort: float | None = None,
    at_least: float | None = None,
) -> Outcome:
    """The best plan that can be found. `effort` caps the work, in moves and nodes; 1 is a quick look."""
    if start is None or not arrays.is_valid(start):
        start = greedy(arrays, clock)
    nodes = 1 if not prove else None if effort is None else max(1, int(100 * effort))
    return Model(arrays).solve(clock, start=start if arrays.is_valid(start) else None, nodes=nodes, at_least=at_least)
