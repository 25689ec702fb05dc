"""The search on arrays, which `solve` and every other question share.

Greedy gives a first plan and the linear relaxation a first bound. Then rounds of growing length anneal, which raises
the objective, and branch, which lowers the bound, until the two meet. HiGHS closes what is left after that.
"""

import math
from collections.abc import Iterator

import numpy as np

from .alone import best_alone
from .anneal import Annealer
from .arrays import Arrays
from .greedy import greedy
from .kernels.chance import new_dice
from .model import Model
from .neighbourhood import neighbourhood
from .outcome import Outcome
from .plans import Plan
from .pricing import relax_by_pricing
from .progress import Clock
from .proof import Prover
from .relaxation import ImpossibleError, Relaxation, relax
from .standing import Standing

TRIES_PER_SESSION, FEWEST_TRIES, GROWTH = 120, 10_000, 1.5
ROUNDS_PER_EFFORT = 30  # an effort of 1 is worth so many first rounds
ANNEALING_EFFORT, EFFORT_BEFORE_HIGHS = 150, 6
TREE_WORK_PER_TRY, MOST_TREE_WORK = 3, 4_000_000
NODES_PER_EFFORT = 100
LARGEST_FOR_SIMPLEX = 20_000  # columns and rows
WIDE_GAP, TRIES_PER_HALF = 0.3, 10_000  # the gap is in typical steps for each slot
LARGE, TRIES_PER_PART, PART_EFFORT = 120, 200_000, 0.3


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
    """The best plan that can be found, among those that score `at_least`. Without `prove` nothing branches.

    `effort` caps the work, in moves and nodes and never in seconds; 1 is a quick look. `start` need not be valid.
    """
    standing = Standing(arrays, clock, at_least)
    standing.offer(start, "starting")
    standing.offer(greedy(arrays), "greedy")
    try:
        relaxation = _first_bound(standing)
    except ImpossibleError:
        return Outcome("infeasible")
    if relaxation is not None and not standing.over:
        most = EFFORT_BEFORE_HIGHS if prove else ANNEALING_EFFORT
        _take_turns(standing, relaxation, seed, prove, most if effort is None else min(effort, most))
        if prove and not standing.over and (effort is None or effort >= _least_effort_for_highs(standing)):
            _close_with_highs(standing, relaxation, None if effort is None else math.ceil(NODES_PER_EFFORT * effort))
    return standing.outcome()


def _least_effort_for_highs(standing: Standing) -> float:
    """HiGHS is slow to start, so a short search does without it, unless the tree cannot do the job."""
    if standing.plan is None:
        return 0
    return 1 if standing.arrays.mean_moves else EFFORT_BEFORE_HIGHS / 2


def _first_bound(standing: Standing) -> Relaxation | None:
    """None if the search is over without it."""
    arrays = standing.arrays
    if standing.plan is None and not (arrays.sessions.any() and np.isfinite(best_alone(arrays)).all()):
        raise ImpossibleError
    highest = np.where(arrays.allowed, arrays.gain, arrays.gain.min(initial=0)).max(1) @ arrays.sessions
    standing.lower_bound(highest + arrays.offset, "greedy")
    if standing.over:
        return None
    model = Model(arrays)
    model.add_balance_cut()
    exact = relax(model, standing.clock) if len(model.gain) + len(model.row_low) <= LARGEST_FOR_SIMPLEX else None
    relaxation = exact or relax_by_pricing(model, standing.clock)
    standing.lower_bound(relaxation.bound, "annealing")
    return relaxation


def _take_turns(standing: Standing, relaxation: Relaxation, seed: int, prove: bool, effort: float) -> None:
    arrays = standing.arrays
    level_prices = relaxation.level_prices() if arrays.balance else None
    annealer = Annealer(arrays, new_dice(seed), relaxation.limit_prices(), level_prices, arrays.balance)
    prover, annealed = Prover(relaxation, standing, annealer.unit), False
    random = np.random.default_rng(seed)
    for turn, tries in enumerate(_rounds(arrays, effort)):
        # How far from the relaxation good plans lie, for each slot. Until annealing finds one, the guess keeps growing.
        gap = (relaxation.bound - standing.objective) / len(arrays.day) / annealer.unit
        before = standing.objective
        _anneal(standing, relaxation, annealer, tries, gap if annealed else min(gap, 2.0**turn - 1))
        annealed |= standing.objective > before
        _improve_by_halves(standing, annealer, random, max(2, tries // TRIES_PER_HALF))
        if len(arrays.sessions) > LARGE:
            _improve_in_parts(standing, annealer, random, prove, tries // TRIES_PER_PART)
        if prove:
            prover.advance(min(TREE_WORK_PER_TRY * tries, MOST_TREE_WORK))
        if standing.over:
            return


def _rounds(arrays: Arrays, effort: float) -> Iterator[int]:
    first = max(FEWEST_TRIES, TRIES_PER_SESSION * int(arrays.sessions.sum() - arrays.fixed.sum()))
    length, spent = 1.0, 0.0
    while not spent or spent + length / 2 <= effort * ROUNDS_PER_EFFORT:
        yield int(first * length)
        length, spent = length * GROWTH, spent + length


def _anneal(standing: Standing, relaxation: Relaxation, annealer: Annealer, tries: int, gap: float) -> None:
    """One run from the rounded relaxation, among the sessions that cost the bound little."""
    x, lattice = relaxation.model.x, standing.lattice
    margin = min(relaxation.bound - standing.goal + lattice.tolerance, (1 + 2 * gap) * annealer.unit)
    low, high = (ends[x] for ends in relaxation.narrowed(margin))
    free = low < high
    merit = np.where(free, relaxation.values[x], np.where(low > 0, 2, -1))
    plan = (-merit).argsort(1, kind="stable").argsort(1) < standing.arrays.sessions[:, None]
    state = annealer.slots(plan), annealer.people(plan, free), annealer.cooling(tries, heat=1 + min(gap, 2))
    for found in annealer.run(*state, standing.clock, standing.objective, standing.bound - lattice.tolerance):
        standing.offer(found, "annealing")


def _improve_by_halves(standing: Standing, annealer: Annealer, random: np.random.Generator, patience: int) -> None:
    """In a tightly packed week all slots seldom fit at the same moment. Half of them do so far more often."""
    arrays, slots, failures = standing.arrays, len(standing.arrays.day), 0
    while standing.plan is not None and failures < patience and not standing.over:
        if standing.bound - standing.objective < WIDE_GAP * slots * annealer.unit:
            return
        free = arrays.allowed & ~arrays.fixed & (random.permutation(slots) < max(3, slots // 2))
        state = annealer.slots(standing.plan), annealer.people(standing.plan, free)
        failures += 1
        for found in annealer.run(*state, annealer.cooling(TRIES_PER_HALF, 2), standing.clock, standing.objective):
            standing.offer(found, "annealing")
            failures = 0


def _improve_in_parts(
    standing: Standing, annealer: Annealer, random: np.random.Generator, prove: bool, count: int
) -> None:
    worth = annealer.worth / annealer.unit
    most = best_alone(standing.arrays, worth) if count else worth
    for _ in range(count):
        if standing.plan is None or standing.over:
            return
        part = neighbourhood(standing.arrays, standing.plan, worth, most, random)
        seed = int(random.integers(2**32))
        found = search(
            part.arrays, standing.clock.quiet(), seed=seed, start=part.start, prove=prove, effort=PART_EFFORT
        ).plan
        standing.offer(None if found is None else part.merged(found), "improving")


def _close_with_highs(standing: Standing, relaxation: Relaxation, nodes: int | None) -> None:
    """HiGHS looks only for a better plan, and only among the sessions that such a plan could have."""
    model, lattice, goal = relaxation.model, standing.lattice, standing.goal
    model.low, model.high = relaxation.narrowed(relaxation.bound - goal + lattice.tolerance)
    standing.clock.report("proving")
    outcome = model.solve(
        standing.clock,
        nodes=nodes,
        at_least=goal - lattice.step / 2,
        gap=lattice.step / 2,
        on_plan=lambda plan: standing.offer(plan, "proving"),
    )
    if outcome.status == "infeasible":
        standing.rule_out(goal, "proving")
    elif outcome.status == "optimal" and standing.objective >= (outcome.objective or 0) - lattice.step / 2:
        standing.rule_out(standing.goal, "proving")
    elif outcome.bound is not None:
        standing.lower_bound(outcome.bound + lattice.step / 100, "proving")
