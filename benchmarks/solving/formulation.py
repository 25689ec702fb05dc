"""The plain integer model that both peers get."""

from collections.abc import Callable
from typing import Any


def formulate(problem: dict[str, Any], binary: Callable, total: Callable, require: Callable) -> Any:
    """States the constraints with the peer's own three functions, and returns the objective."""
    people, slots = problem["physicians"], problem["slots"]
    works = {(p["id"], slot["id"]): binary() for p in people for slot in slots}
    for p in people:
        require(total([works[p["id"], slot["id"]] for slot in slots]) == p["sessions"])
        for fixed in p["fixed"]:
            require(works[p["id"], fixed] == 1)
    for slot in slots:
        for need, limit in (("patients", "patient_limit"), ("rooms", "room_limit")):
            require(total([p[need] * works[p["id"], slot["id"]] for p in people]) <= slot[limit])
    return total([p["scores"][j] * works[p["id"], slot["id"]] for p in people for j, slot in enumerate(slots)])
