"""The closest partial schedule: as many sessions as the upper limits allow, with the shortage spread evenly."""

from dataclasses import replace

import numpy as np

from ..arrays import NO_LIMIT, Arrays
from ..model import Model
from ..plans import Floats, Plan
from ..problem import Problem
from ..progress import Clock
from ..search import search
from .oracle import Oracle
from .repairs import Repair, verified

NODES = 200


def quick_partial(arrays: Arrays, clock: Clock) -> Plan | None:
    """Deals out sessions in rounds: the fixed ones, then everyone's first, and so on. None if time runs out."""
    plan, spare = np.zeros_like(arrays.fixed), _upper_limits(arrays).limit
    order = np.argsort(arrays.use[:3].sum((0, 2)), kind="stable")
    for turn in range(min(arrays.sessions.max(initial=0), len(arrays.day))):
        for i in order[arrays.sessions[order] > turn]:
            if clock.expired():
                return None
            per_day, use = plan[i] @ arrays.in_day, arrays.use[:, i]
            days = (per_day < arrays.max_per_day[i]) & ((per_day > 0) | ((per_day > 0).sum() < arrays.max_days[i]))
            fits = arrays.allowed[i] & ~plan[i] & days[arrays.day] & (use <= spare).all(0)
            if fits.any():
                j = np.lexsort((-arrays.gain[i], ~arrays.fixed[i], ~fits))[0]
                plan[i, j] = True
                spare[:, j] -= use[:, j]
    return plan


def improved_partial(oracle: Oracle, arrays: Arrays, start: Plan) -> tuple[Plan, list[Repair]]:
    """The partial plan, and the repair that asks for fewer sessions if there is one."""
    clock = oracle.clock
    strict = _fullest(arrays, clock, None)
    loose = _upper_limits(arrays)
    rivals = [start] if strict is None else [strict, start]
    if arrays.fixed.any() or (loose.limit != arrays.limit).any() or strict is None:
        found = _fullest(loose, clock, max(rivals, key=np.sum))
        rivals += [] if found is None else [found]
    plan = max(rivals, key=lambda plan: (plan.sum(), round(_evenness(arrays, plan), 9)))
    repairs = [] if strict is None else _fewer_sessions(oracle.problem, arrays, strict)
    return _most_satisfying(arrays, plan, clock), repairs


def _upper_limits(arrays: Arrays) -> Arrays:
    minimums = np.array([[row.kind == "min"] for row in arrays.rows])
    return replace(arrays, fixed=np.zeros_like(arrays.fixed), limit=np.where(minimums, NO_LIMIT, arrays.limit))


def _worth(arrays: Arrays) -> Floats:
    """[i, k]: what physician i's session k + 1 is worth: the part of their week that is missing without it."""
    turns = np.arange(min(arrays.sessions.max(initial=0), len(arrays.day)))
    return np.maximum(0, 1 - turns / np.maximum(arrays.sessions, 1)[:, None])


def _evenness(arrays: Arrays, plan: Plan) -> float:
    worth = _worth(arrays)
    return float(worth[np.arange(worth.shape[1]) < plan.sum(1)[:, None]].sum())


def _fullest(arrays: Arrays, clock: Clock, start: Plan | None) -> Plan | None:
    if clock.expired():
        return None
    model = Model(replace(arrays, gain=np.ones_like(arrays.gain), offset=0.0, balance=0.0))
    model.row_low[model.session_rows] = 0
    most = model.solve(clock.quiet(), start=start, nodes=NODES).plan
    if most is None or not most.any():
        return most
    worth = _worth(arrays)
    model.gain[:] = 0
    turns = model.add_columns(worth.size, worth.ravel(), high=1).reshape(worth.shape)
    model.add_rows(np.hstack([model.x, turns]), [1] * most.shape[1] + [-1] * worth.shape[1], low=0)
    model.add_rows(model.x.ravel(), low=most.sum())
    even = model.solve(clock.quiet(), start=most, nodes=NODES).plan
    return most if even is None else even


def _most_satisfying(arrays: Arrays, plan: Plan, clock: Clock) -> Plan:
    """With everyone's number of sessions settled, keep the fixed sessions and minimums too if that can be done."""
    for kept in (arrays, replace(_upper_limits(arrays), fixed=arrays.fixed & plan)):
        if not clock.expired() and (kept.fixed.sum(1) <= plan.sum(1)).all():
            found = search(replace(kept, sessions=plan.sum(1)), clock.quiet(), start=plan, prove=False, effort=2).plan
            if found is not None:
                return found
    return plan


def _fewer_sessions(problem: Problem, arrays: Arrays, plan: Plan) -> list[Repair]:
    short = np.flatnonzero(plan.sum(1) < arrays.sessions)
    changes = [{"kind": "sessions", "physician": problem.physicians[i].id, "value": int(plan[i].sum())} for i in short]
    return verified(problem, changes, plan)
