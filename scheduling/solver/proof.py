"""Drives the branch-and-bound kernel, with goals that come down from the bound until a plan reaches one."""

import numpy as np

from .core import Reduction, reduce
from .kernels.knapsack import Sack
from .kernels.lagrange import BEST, GOAL, WORK, Dual
from .kernels.node import FREE, Node
from .kernels.tree import Stack, explore
from .plans import Ints
from .relaxation import Relaxation
from .standing import Standing

WORK_PER_CALL = 500_000
SET_UP_WORK = 15_000
OVERSHOOT = 0.18


class Tree:
    """Settles one question: does any plan reach the goal? Each plan that does raises the goal."""

    def __init__(self, reduction: Reduction, standing: Standing, goal: float, unit: float) -> None:
        self.reduction, self.standing = reduction, standing
        core, lattice = reduction.core, standing.lattice
        columns, rows, groups, width = len(core.gain), len(core.low), len(core.room), max(0, core.room.max()) + 1
        unsettled, lists = _ints(columns, FREE), (_ints(rows + 1), _ints(columns + 1), _ints(groups + 1), _ints(groups))
        self.node = Node(unsettled, _ints(columns, -1), np.zeros(rows), *lists)
        profit, taken, advantage, average, best = np.zeros((5, columns))
        table, penalty = np.empty((np.diff(core.group_start).max() + 1, width)), 2.0 * standing.arrays.balance
        self.sack = Sack(
            _ints(columns + 1), reduction.weight, profit, taken, advantage, table, np.empty(width), penalty
        )
        trial, excess, direction = np.zeros((3, rows))
        self.tally = np.array([goal, standing.objective, 0])
        steps = float(lattice.step), float(lattice.tolerance), OVERSHOOT * unit
        self.dual = Dual(trial, excess, direction, average, self.tally, best, *steps)
        self.stack = Stack(_ints(1), _ints(columns + 2), _ints(columns + 2), np.empty((columns + 2, rows)))
        self.stack.prices[0] = reduction.prices

    @property
    def exhausted(self) -> bool:
        return bool(self.stack.depth[0] < 0)

    def advance(self, work: float) -> float:
        """Returns the work done, which is about `work` unless the tree is exhausted first."""
        tally, standing = self.tally, self.standing
        tally[GOAL] = max(tally[GOAL], standing.goal)
        _, best, done = tally
        explore(self.reduction.core, self.node, self.sack, self.dual, self.stack, done + work)
        if tally[BEST] > best:
            standing.offer(self.reduction.plan(self.dual.best), "proving")
        if self.exhausted:
            standing.rule_out(float(tally[GOAL]), "proving")
        return float(tally[WORK] - done)


class Prover:
    """A goal near the bound settles many columns at once, so several small trees cost less than one large one."""

    def __init__(self, relaxation: Relaxation, standing: Standing, unit: float) -> None:
        self.relaxation, self.standing, self.unit = relaxation, standing, unit
        self.tree: Tree | None = None
        self.reach = unit / 2

    def advance(self, work: float) -> None:
        while work > 0 and not self.standing.over:
            if self.tree is None or self.tree.exhausted:
                self.tree, work = self._next_tree(), work - SET_UP_WORK
            if self.tree is None:
                return
            work -= self.tree.advance(min(max(work, 1), WORK_PER_CALL))

    def _next_tree(self) -> Tree | None:
        standing, lattice = self.standing, self.standing.lattice
        if self.tree is not None:
            self.reach *= 2 if self.tree.tally[WORK] < 4 * SET_UP_WORK else 1
        reach = self.reach if standing.plan is None else min(self.reach, (standing.bound - standing.objective) / 2)
        goal = lattice.round_up(standing.bound - reach)
        goal = standing.goal if goal - standing.goal < self.unit / 2 else goal
        reduction = reduce(self.relaxation, self.relaxation.bound - goal + lattice.tolerance, self.unit)
        return None if reduction is None else Tree(reduction, standing, goal, self.unit)


def _ints(size: int, value: int = 0) -> Ints:
    return np.full(size, value, np.int64)
