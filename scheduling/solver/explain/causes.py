"""Causes that arithmetic alone can find. Each sentence is by itself a proof that no schedule exists."""

from collections.abc import Iterator

import numpy as np

from ..alone import best_alone
from ..arrays import NO_LIMIT, RESOURCES, Arrays
from ..phrases import counted, listed
from ..plans import Ints, Plan
from ..problem import DaysRule, Problem
from .terms import Term, day_limits, describe, slot_names


def causes(problem: Problem, arrays: Arrays) -> Iterator[str]:
    """Physicians' own terms come alone, since the sums for the clinic assume that those can be met."""
    stuck = np.flatnonzero(np.isinf(best_alone(arrays))).tolist()
    if stuck:
        yield from (_own_terms(problem, arrays, i) for i in stuck)
        return
    for r in np.flatnonzero((arrays.limit < NO_LIMIT).any(1)).tolist():
        kind = arrays.rows[r].kind
        check = _resource if kind in RESOURCES else _too_many if kind == "max" else _too_few
        yield from check(problem, arrays, r)


def _own_terms(problem: Problem, arrays: Arrays, i: int) -> str:
    p, slots = problem.physicians[i], len(problem.slots)
    needs = f"{p.name} needs {counted(p.sessions, 'session')}"
    if clash := set(p.fixed) & set(p.forbidden):
        return f"{p.name} is fixed to {slot_names(problem, clash)}, but cannot work then."
    if p.sessions > slots:
        return f"{needs}, but the week has only {counted(slots, 'slot')}."
    if p.sessions > (free := int(arrays.allowed[i].sum())):
        return f"{needs}, but can work in {f'only {free}' if free else 'none'} of the {counted(slots, 'slot')}."
    if p.sessions < arrays.fixed[i].sum():
        return f"{needs}, but has {arrays.fixed[i].sum()} fixed: {slot_names(problem, p.fixed)}."
    rules = [Term("rule", r.id) for r in problem.rules if isinstance(r, DaysRule) and p.id in r.physicians]
    own = [] if (p.max_days, p.max_per_day) == (None, None) else [day_limits(p.max_days, p.max_per_day)]
    given = [f"is fixed to {slot_names(problem, p.fixed)}"] if p.fixed else []
    given += [f"cannot work {slot_names(problem, p.forbidden)}"] if p.forbidden else []
    limits = listed(own + [describe(problem, rule) for rule in rules])
    return f"{listed([needs, *given])}, which does not fit with {limits}."


def _resource(problem: Problem, arrays: Arrays, r: int) -> Iterator[str]:
    kind, use, limit = arrays.rows[r].kind, arrays.use[r], arrays.limit[r]
    field, scale = RESOURCES[kind]
    the_limit, spare = describe(problem, Term(kind)), limit - (use * arrays.fixed).sum(0)

    def amount(units: float) -> str:
        return counted(units / scale, field[:-1])

    for j in np.flatnonzero(spare < 0):
        yield (
            f"The fixed sessions in {problem.slots[j].name} ({_names(problem, arrays.fixed[:, j] & (use[:, j] > 0))}) "
            f"come to {amount(limit[j] - spare[j])}, but its {kind.replace('_', ' ')} is {limit[j] / scale:.10g}."
        )
    fits = arrays.fixed | (arrays.allowed & (use <= np.where(spare < 0, limit, spare)))
    too_big = np.flatnonzero(fits.sum(1) < arrays.sessions)
    for i in too_big:
        p, beside = problem.physicians[i], (arrays.allowed[i] & ~fits[i] & (use[i] <= limit)).any()
        size = f"{'at least ' * bool(np.ptp(use[i]))}{amount(use[i].min())}"
        where = f"only {fits[i].sum()}" if fits[i].any() else "none"
        yield (
            f"{p.name} needs {counted(p.sessions, 'session')} with {size}, but under {the_limit} fits into {where} "
            f"of their open slots{', beside the fixed sessions' * bool(beside)}."
        )
    if len(too_big) or (limit >= NO_LIMIT).any():
        return
    if (demand := _least_total(arrays, use)) > limit.sum():
        least = "at least " * bool(np.ptp(use, axis=1).any())
        holds = f"{limit.sum() / scale:.10g}"
        yield f"All sessions come to {least}{amount(demand)}, but under {the_limit} the week holds {holds}."
    elif (spare >= 0).all() and (places := _most_sessions(arrays, use, limit)) < arrays.sessions.sum():
        yield f"Under {the_limit} the week holds at most {places} of the {counted(arrays.sessions.sum(), 'session')}."


def _least_total(arrays: Arrays, use: np.ndarray) -> int:
    cheapest = np.sort(np.where(arrays.allowed, use, NO_LIMIT), axis=1)
    return int(cheapest[np.arange(use.shape[1]) < arrays.sessions[:, None]].sum(dtype=np.int64))


def _most_sessions(arrays: Arrays, use: np.ndarray, limit: Ints) -> int:
    smallest_first = np.sort(np.where(_available(arrays), use, NO_LIMIT), axis=0)
    return int((smallest_first.cumsum(0, dtype=np.int64) <= limit).sum())


def _too_many(problem: Problem, arrays: Arrays, r: int) -> Iterator[str]:
    group, limit, rule = arrays.use[r] > 0, arrays.limit[r], _rule(problem, arrays, r)
    overfilled = np.flatnonzero((group & arrays.fixed).sum(0) > limit)
    for j in overfilled:
        names = _names(problem, group[:, j] & arrays.fixed[:, j])
        yield f"The fixed sessions in {problem.slots[j].name} ({names}) break {rule}."
    members = group.any(1)
    needed, places = arrays.sessions[members].sum(), np.minimum(limit, (group & _available(arrays)).sum(0)).sum()
    if needed > places and not len(overfilled):
        sessions = f"{counted(needed, 'session')} of {_names(problem, members)}"
        yield f"The week has places for {places} of the {sessions} under {rule}."


def _too_few(problem: Problem, arrays: Arrays, r: int) -> Iterator[str]:
    """For a minimum, or for supervision: rows in which some physicians count against the limit."""
    use, limit, rule = arrays.use[r], arrays.limit[r], _rule(problem, arrays, r)
    short = np.flatnonzero((use * np.where(use < 0, _available(arrays), arrays.fixed)).sum(0) > limit)
    if len(short):
        who = "of the group" if arrays.rows[r].kind == "min" else "supervisors for the fixed trainees"
        yield f"Too few {who} can work {listed(problem.slots[j].name for j in short)} to keep {rule}."
        return
    covered, wanted = limit < NO_LIMIT, (use < 0).any(1)
    # Summed over the slots that the rule covers: everyone's cheapest week against the sum of the limits.
    if _least_total(arrays, use * covered) > limit[covered].sum():
        supply = counted(arrays.sessions[wanted].sum(), "session")
        yield f"With {supply} from {_names(problem, wanted)}, there are too few in the right slots to keep {rule}."


def _available(arrays: Arrays) -> Plan:
    return arrays.fixed | (arrays.allowed & (arrays.sessions > arrays.fixed.sum(1))[:, None])


def _names(problem: Problem, chosen: np.ndarray) -> str:
    return listed(problem.physicians[i].name for i in np.flatnonzero(chosen)) or "nobody"


def _rule(problem: Problem, arrays: Arrays, r: int) -> str:
    return describe(problem, Term("rule", problem.rules[arrays.rows[r].rule or 0].id))
