"""Annealing under a floor for each physician's satisfaction.

A floor, a day limit or a slot's limit may be broken at a price, which rises while it is broken and decays after.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernels.chance import Dice, below, roll, tolerance
from ..kernels.compiling import helper, inlined, kernel
from ..plans import Floats, Ints, Plan

RISE, DECAY = 1.05, 0.998
LOWEST_PRICE, HIGHEST_PRICE = 0.02, 1e4


class Terms(NamedTuple):
    """As in `Arrays`, but `use` is n, m, r, and has only the patients and the rows with a limit."""

    gain: Floats
    scores: Ints
    floors: Ints
    movable: Plan
    use: NDArray[np.int32]
    limit: Ints
    day: Ints
    day_limited: Plan
    max_days: Ints
    max_per_day: Ints
    balance: float


class State(NamedTuple):
    """Each movable session has an `owner` and a `slot`. `best_slot` is where they were for `best_value[0]`."""

    plan: Plan
    owner: Ints
    slot: Ints
    load: Ints
    per_day: Ints
    satisfaction: Ints
    slot_price: Floats
    floor_price: Floats
    day_price: Floats
    best_slot: Ints
    best_value: Floats


@inlined
def _day_fault(terms: Terms, state: State, i: int) -> int:
    if not terms.day_limited[i]:
        return 0
    days = crowding = 0
    lightest = len(terms.day)
    for d in range(state.per_day.shape[1]):
        count = state.per_day[i, d]
        if count:
            days += 1
            lightest = min(lightest, count)
            crowding += max(0, count - terms.max_per_day[i])
    # Emptying the lightest day is a step toward working one day fewer.
    spread = days - terms.max_days[i] - 1 + lightest if days > terms.max_days[i] else 0
    return crowding + spread


@inlined
def _shift(terms: Terms, state: State, i: int, old: int, new: int) -> None:
    state.per_day[i, terms.day[old]] -= 1
    state.per_day[i, terms.day[new]] += 1
    state.satisfaction[i] += terms.scores[i, new] - terms.scores[i, old]
    for r in range(terms.use.shape[2]):
        state.load[old, r] -= terms.use[i, old, r]
        state.load[new, r] += terms.use[i, new, r]


@inlined
def _penalty(terms: Terms, state: State, i: int, k: int, a: int, b: int) -> tuple[float, int]:
    """The price and the amount of what is broken for two physicians (k may be -1) and two slots."""
    price, faults = 0.0, 0
    for who in (i, k):
        if who >= 0:
            short, astray = max(0, terms.floors[who] - state.satisfaction[who]), _day_fault(terms, state, who)
            price += state.floor_price[who] * short + state.day_price[who] * astray
            faults += short + astray
    for j in (a, b):
        for r in range(terms.use.shape[2]):
            fault = max(0, state.load[j, r] - terms.limit[j, r])
            price += state.slot_price[j, r] * fault
            faults += fault
    return price, faults


@inlined
def _unevenness(terms: Terms, state: State) -> float:
    if not terms.balance:
        return 0.0
    mean, total = 0.0, 0.0
    for j in range(len(terms.day)):
        mean += state.load[j, 0] / len(terms.day)
    for j in range(len(terms.day)):
        total += abs(state.load[j, 0] - mean)
    return terms.balance * total


@inlined
def _next_price(price: float, fault: int) -> float:
    return min(price * RISE, HIGHEST_PRICE) if fault else max(price * DECAY, LOWEST_PRICE)


@helper
def _reprice(terms: Terms, state: State) -> int:
    """Returns the amount of all that is broken."""
    faults = 0
    for i in range(len(terms.floors)):
        short, astray = max(0, terms.floors[i] - state.satisfaction[i]), _day_fault(terms, state, i)
        state.floor_price[i] = _next_price(state.floor_price[i], short)
        state.day_price[i] = _next_price(state.day_price[i], astray)
        faults += short + astray
    for j in range(state.load.shape[0]):
        for r in range(state.load.shape[1]):
            fault = max(0, state.load[j, r] - terms.limit[j, r])
            state.slot_price[j, r] = _next_price(state.slot_price[j, r], fault)
            faults += fault
    return faults


@kernel
def sweep(terms: Terms, state: State, value: float, moves: int, temperature: float, dice: Dice) -> float:
    """Try so many moves and swaps. `value` is the sum of the plan's gains, and is returned as it then is."""
    sessions, slots = len(state.owner), len(terms.day)
    faults = 0
    for move in range(moves):
        if move % (4 * sessions) == 0:
            faults = _reprice(terms, state)
        bits = roll(dice)
        first, second = below(bits, sessions), below(bits >> 24, sessions)
        i, a, k, b = state.owner[first], state.slot[first], state.owner[second], state.slot[second]
        if move % 3 == 0:
            k, b = -1, below(bits >> 24, slots)
        if state.plan[i, b] or not terms.movable[i, b] or (k >= 0 and (state.plan[k, a] or not terms.movable[k, a])):
            continue
        gained = terms.gain[i, b] - terms.gain[i, a] + (terms.gain[k, a] - terms.gain[k, b] if k >= 0 else 0.0)
        price_before, faults_before = _penalty(terms, state, i, k, a, b)
        allowance = gained + price_before + _unevenness(terms, state) + temperature * tolerance(bits >> 48)
        if allowance < 0:
            continue
        _shift(terms, state, i, a, b)
        if k >= 0:
            _shift(terms, state, k, b, a)
        price, faults_after = _penalty(terms, state, i, k, a, b)
        unevenness = _unevenness(terms, state)
        if price + unevenness > allowance:
            _shift(terms, state, i, b, a)
            if k >= 0:
                _shift(terms, state, k, a, b)
            continue
        state.plan[i, a], state.plan[i, b], state.slot[first] = False, True, b
        if k >= 0:
            state.plan[k, b], state.plan[k, a], state.slot[second] = False, True, a
        value += gained
        faults += faults_after - faults_before
        if not faults and value - unevenness > state.best_value[0] + 1e-9:
            state.best_value[0] = value - unevenness
            for session in range(sessions):
                state.best_slot[session] = state.slot[session]
    return value
