"""The fairest plan so far, and the ways to better it and to prove it."""

import math
from dataclasses import replace

import numpy as np

from ..alone import best_alone, shares
from ..arrays import Arrays
from ..kernels.chance import new_dice
from ..model import Model
from ..outcome import Outcome
from ..plans import Floats, Ints, Plan
from ..progress import Clock
from ..search import search
from .annealing import anneal_above

# Less than the distance between any two shares, and more than the error in one.
NUDGE = 1e-12
NO_FLOOR = -(2**40)
MOVES_PER_SESSION, MOST_MOVES = 4000, 2_000_000
HALVINGS, POLISHINGS = 7, 4


class Contender:
    """`share` is the plan's lowest. Once that is proved highest, no plan that is as fair scores above `bound`."""

    def __init__(self, arrays: Arrays, plan: Plan, clock: Clock, seed: int) -> None:
        self.arrays, self.clock, self._most = arrays, clock, best_alone(arrays)
        self._seed, self._dice = seed, new_dice(seed)
        self.plan, self.share, self.objective = plan, self._lowest_share(plan), arrays.objective(plan)
        self.bound: float | None = None

    @property
    def proved(self) -> bool:
        return self.bound is not None and self.objective >= self.bound - 1e-6

    def offer(self, plan: Plan | None) -> None:
        if plan is not None:
            share, objective = self._lowest_share(plan), self.arrays.objective(plan)
            if (share, objective) > (self.share, self.objective + 1e-9):
                self.plan, self.share, self.objective = plan, share, objective

    def anneal(self) -> None:
        """Halve the way to the highest share that can be reached, then improve the objective at that share."""
        moves = min(MOVES_PER_SESSION * int(self.arrays.sessions.sum()), MOST_MOVES)
        if not moves:
            return
        too_high = 1 + NUDGE
        for _ in range(HALVINGS):
            aim = self._next_share(max((self.share + too_high) / 2, self.share + NUDGE))
            aim = aim if aim < too_high else self._next_share(self.share + NUDGE)
            if aim < too_high and not self._reach(aim, moves):
                too_high = aim
        # One failure above may have been bad luck.
        for _ in range(HALVINGS):
            if not self._reach(self.share + NUDGE, min(3 * moves, MOST_MOVES)):
                break
        floors = self._floors(self.share)
        self.offer(anneal_above(self.arrays, floors, self.plan, self.clock, self._dice, 3 * moves, any_plan=False))
        self._polish(floors)

    def _next_share(self, share: float) -> float:
        """The first share from this one up that some physician can have exactly."""
        floors = self._floors(share)
        return math.inf if (floors > self._most).any() else float(shares(floors, self._most).min())

    def _reach(self, share: float, moves: int) -> bool:
        before, floors = self.share, self._floors(share)
        if (floors <= self._most).all():
            self.offer(anneal_above(self.arrays, floors, self.plan, self.clock, self._dice, moves, any_plan=True))
        return self.share > before

    def _polish(self, floors: Ints) -> None:
        """The main search knows no floors, so whoever it leaves under theirs is held to their present week."""
        arrays = replace(self.arrays, allowed=self._within_reach(floors))
        for _ in range(POLISHINGS):
            plan = search(arrays, self.clock.quiet(), seed=self._seed, start=self.plan, prove=False, effort=0.3).plan
            if plan is None or not (under := (arrays.scores * plan).sum(1) < floors).any():
                return self.offer(plan)
            arrays = replace(arrays, fixed=arrays.fixed | (self.plan & under[:, None]))
        return None

    def prove(self, nodes: int | None = None) -> None:
        """Ask the integer model for a fairer plan until there is none, then for the best that is as fair."""
        while self.bound is None:
            before = self.share
            fairer = self._solve(self._floors(self.share + NUDGE), nodes, start=None)
            if fairer.status == "infeasible":
                break
            self.offer(fairer.plan)
            if self.share == before:
                return
        best = self._solve(self._floors(self.share), nodes, start=self.plan)
        self.offer(best.plan)
        self.bound = self.bound if best.bound is None else best.bound

    def _lowest_share(self, plan: Plan) -> float:
        return float(shares((self.arrays.scores * plan).sum(1), self._most).min(initial=1))

    def _floors(self, share: float) -> Ints:
        """The least satisfaction that gives each physician this share; more than they can have if it is above 1."""
        share -= NUDGE / 10
        without_ratio: Floats | int = self._most + 1 - 1 / share if share > 0 else NO_FLOOR
        floors = np.where(self._most > 0, share * self._most, without_ratio)
        floors = self._most + 1 if share > 1 else np.maximum(floors, NO_FLOOR)
        return np.ceil(floors).astype(np.int64)

    def _solve(self, floors: Ints, nodes: int | None, start: Plan | None) -> Outcome:
        if (floors > self._most).any() or (start is None and not len(floors)):
            return Outcome("infeasible")
        model = Model(replace(self.arrays, allowed=self._within_reach(floors)))
        model.add_rows(model.x, self.arrays.scores, low=floors)
        return model.solve(self.clock.quiet(), start=start, nodes=nodes, heuristics=start is None)

    def _within_reach(self, floors: Ints) -> Plan:
        """The slots that belong to some week above the physician's floor: a cut that the relaxation misses."""
        reach = self.arrays.allowed.copy()
        for j, only in enumerate(np.eye(reach.shape[1], dtype=bool)):
            if not self.clock.expired():
                reach[:, j] &= best_alone(replace(self.arrays, fixed=self.arrays.fixed | only)) >= floors
        return reach
