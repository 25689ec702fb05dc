"""Between equally good schedules, prefers the more level week, then the one that is kinder to the worst-off."""

import math

import numpy as np

from .alone import best_alone
from .anneal import Annealer, Cooling
from .arrays import Arrays
from .kernels.chance import new_dice
from .lattice import lattice_of
from .plans import Floats, Plan
from .progress import Clock

TRIES_PER_SESSION, FEWEST_TRIES, MOST_TRIES = 300, 20_000, 2_000_000
STRICTNESS = 1_000


def break_ties(arrays: Arrays, plan: Plan, clock: Clock, seed: int = 0) -> Plan:
    """A plan that scores at least as much as this valid one: annealing so cold that only ties are ever accepted."""
    free = arrays.allowed & ~arrays.fixed
    if not (plan & free).any() or clock.expired():
        return plan
    patients = max(1, int(arrays.patients.max()))
    pull = lattice_of(arrays).step / (20 * patients)
    weight = arrays.balance + pull
    annealer = Annealer(arrays, new_dice(seed), np.zeros(arrays.limit.shape), np.full(plan.shape[1], weight), weight)
    people = annealer.people(plan, free, STRICTNESS)._replace(share=_session_shares(arrays), kindness=pull)
    tries = min(MOST_TRIES, max(FEWEST_TRIES, TRIES_PER_SESSION * int(plan.sum())))
    cooling = Cooling(tries, pull * patients / 2, pull / 100, period=max(20, plan.size // 8))
    return [plan, *annealer.run(annealer.slots(plan, STRICTNESS), people, cooling, clock, above=-math.inf)][-1]


def _session_shares(arrays: Arrays) -> Floats:
    """What each session adds to a share, such that everyone's best week sums to 1."""
    most, sessions = best_alone(arrays)[:, None], arrays.sessions.clip(min=1)[:, None]
    shares = np.where(most > 0, arrays.scores / most.clip(min=1), arrays.scores + (1 - most) / sessions)
    return np.ascontiguousarray(shares, float)
