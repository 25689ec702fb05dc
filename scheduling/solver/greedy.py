"""Banet's greedy method (Figure 2 of the thesis), extended to every limit."""

import numpy as np

from .arrays import NO_LIMIT, Arrays
from .plans import Ints, Plan
from .progress import Clock


def greedy(arrays: Arrays, clock: Clock) -> Plan:
    """Fixed sessions first; then, from the most patients down, each session goes where most patients still fit.

    A session that fits nowhere is left out, so the plan may not be valid.
    """
    plan = arrays.fixed.copy()
    spare = arrays.limit - arrays.loads(plan)
    for i in _order(arrays):
        if clock.expired():
            break
        use = arrays.use[:, i]
        for _ in range(min(arrays.sessions[i], plan.shape[1]) - plan[i].sum()):
            fits = _open_slots(arrays, i, plan[i]) & ((use <= spare) | (use <= 0)).all(0)
            if not fits.any():
                break
            j = _emptiest(fits, use, spare)
            plan[i, j] = True
            spare[:, j] -= use[:, j]
    return plan


def _order(arrays: Arrays) -> Ints:
    """Those whom a rule calls for, such as supervisors, go before the rest."""
    called_for = ((arrays.use.min(1, initial=0) < 0) & (arrays.limit < NO_LIMIT)).any(1)
    wanted = (arrays.use[called_for] < 0).any(axis=(0, 2))
    return np.lexsort((-arrays.patients.max(1), ~wanted))


def _open_slots(arrays: Arrays, i: int, mine: Plan) -> Plan:
    per_day = mine @ arrays.in_day
    open_days = per_day < arrays.max_per_day[i]
    begun = per_day > 0
    if arrays.max_days[i] < len(per_day):
        free = (arrays.allowed[i] & ~mine) @ arrays.in_day
        # With days rationed, a day that is begun is filled before another is opened.
        if begun.sum() >= arrays.max_days[i] or (begun & open_days & (free > 0)).any():
            open_days &= begun
    return arrays.allowed[i] & ~mine & open_days[arrays.day]


def _emptiest(fits: Plan, use: np.ndarray, spare: Ints) -> int:
    """A slot that is short of this physician's group comes first."""
    short = fits & ((use < 0) & (spare < 0)).any(0)
    slots = np.flatnonzero(short if short.any() else fits)
    return int(slots[spare[0, slots].argmax()])
