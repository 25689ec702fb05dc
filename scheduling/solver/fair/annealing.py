"""Runs the kernel that keeps everyone above a floor."""

from functools import cache

import numpy as np

from ..arrays import NO_LIMIT, Arrays, compile_problem
from ..compiled import TOY
from ..greedy import greedy
from ..kernels.chance import Dice, new_dice
from ..plans import Ints, Plan
from ..progress import Clock
from .kernel import State, Terms, sweep

# In units of the usual step between a physician's gains.
HOT, COLD = 0.5, 0.08
STAGES = 40


def anneal_above(
    arrays: Arrays, floors: Ints, start: Plan, clock: Clock, dice: Dice, moves: int, any_plan: bool
) -> Plan | None:
    """The best valid plan met with nobody under their floor, or with `any_plan` an early one. `start` is valid."""
    terms = _terms(arrays, floors)
    state = _state(arrays, terms, start)
    if not len(state.owner):
        return None
    value = float(terms.gain[start].sum())
    for temperature in np.geomspace(HOT, COLD, STAGES):
        if clock.expired() or (any_plan and np.isfinite(state.best_value[0])):
            break
        value = sweep(terms, state, value, moves // STAGES // (1 + terms.use.shape[2] // 16), temperature, dice)
    if not np.isfinite(state.best_value[0]):
        return None
    best = arrays.fixed.copy()
    best[state.owner, state.best_slot] = True
    return best


@cache
def compile_annealing() -> None:
    arrays = compile_problem(TOY)
    anneal_above(arrays, arrays.sessions, greedy(arrays), Clock(), new_dice(0), STAGES, any_plan=True)


def _terms(arrays: Arrays, floors: Ints) -> Terms:
    rows = np.union1d([0], np.nonzero(arrays.limit < NO_LIMIT)[0])
    unit = float(np.ptp(arrays.gain, axis=1).mean()) / max(1, len(arrays.day) - 1) + arrays.balance or 1.0
    return Terms(
        gain=np.ascontiguousarray(arrays.gain / unit),
        scores=np.ascontiguousarray(arrays.scores),
        floors=floors,
        movable=np.ascontiguousarray(arrays.allowed & ~arrays.fixed),
        use=np.ascontiguousarray(arrays.use[rows].transpose(1, 2, 0)),
        limit=np.ascontiguousarray(arrays.limit[rows].T),
        day=arrays.day,
        day_limited=arrays.day_limited,
        max_days=np.ascontiguousarray(arrays.max_days),
        max_per_day=np.ascontiguousarray(arrays.max_per_day),
        balance=arrays.balance / unit,
    )


def _state(arrays: Arrays, terms: Terms, start: Plan) -> State:
    owner, slot = (np.array(column, dtype=np.int64) for column in np.nonzero(start & ~arrays.fixed))
    return State(
        plan=start.copy(),
        owner=owner,
        slot=slot,
        load=(terms.use * start[:, :, None]).sum(0, dtype=np.int64),
        per_day=np.ascontiguousarray(start @ arrays.in_day),
        satisfaction=(arrays.scores * start).sum(1),
        slot_price=np.ones(terms.limit.shape),
        floor_price=np.ones(len(start)),
        day_price=np.ones(len(start)),
        best_slot=slot.copy(),
        best_value=np.array([-np.inf]),
    )
