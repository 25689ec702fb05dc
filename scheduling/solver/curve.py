"""The trade-off between peak patient load and the objective: the plans found on it, and what is proved about it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .arrays import Arrays
from .explain.oracle import indifferent
from .model import Model
from .outcome import Outcome
from .plans import Plan
from .progress import Clock
from .relaxation import relax
from .search import search
from .tie_break import break_ties

CLOSE = 1e-6


@dataclass(frozen=True, eq=False)
class Point:
    peak: int
    objective: float
    plan: Plan


class Curve:
    """`points` rise in both peak and objective. A cap is a limit on the peak; no plan's peak is below `floor`."""

    def __init__(self, arrays: Arrays, clock: Clock, seed: int, on_change: Callable[[], None] = lambda: None) -> None:
        self.arrays, self.clock, self.seed, self.on_change = arrays, clock, seed, on_change
        self.points: list[Point] = []
        self.step = int(np.gcd.reduce(arrays.patients.ravel())) or 1
        self.floor = 0
        self.no_cap = int(arrays.patients.sum(0).max())
        self._bounds: dict[int, float] = {}
        self._efforts: dict[tuple[int, bool], float] = {}

    def offer(self, plan: Plan) -> None:
        """Keep a valid plan, unless another is as good in both respects."""
        if self._is_new(new := self._point(plan)):
            kept = [old for old in self.points if not _covers(new, old)]
            self.points = sorted([*kept, new], key=lambda point: point.peak)

    def prefer(self, plan: Plan) -> None:
        """Let a valid plan take the place of one with the same peak and objective."""
        new = self._point(plan)
        self.points = [new if _covers(new, old) else old for old in self.points]

    def record(self, cap: int, outcome: Outcome) -> None:
        if outcome.plan is not None and self._is_new(found := self._point(outcome.plan)):
            self.offer(break_ties(self.arrays.with_peak(found.peak), found.plan, self.clock, self.seed))
        if outcome.status == "infeasible":
            self.floor = max(self.floor, cap + self.step)
        elif outcome.bound is not None:
            self._bounds[cap] = min(outcome.bound, self._bounds.get(cap, math.inf))
        self.on_change()

    def best_under(self, cap: int) -> Point | None:
        return next((point for point in reversed(self.points) if point.peak <= cap), None)

    def bound(self, cap: int) -> float:
        """No plan within the cap scores higher."""
        return min((bound for wider, bound in self._bounds.items() if wider >= cap), default=math.inf)

    def is_settled(self, cap: int) -> bool:
        best = self.best_under(cap)
        return cap < self.floor if best is None else best.objective >= self.bound(cap) - CLOSE

    def steps(self) -> list[int]:
        """The widest cap under which each point is the best known, after the cap under which none is known."""
        return [*(point.peak - self.step for point in self.points), self.no_cap]

    def knee(self) -> Point:
        """The point between the ends that lies farthest above the straight line through them."""
        low, high = self.points[0], self.points[-1]
        slope = (high.objective - low.objective) / ((high.peak - low.peak) or 1)
        return max(self.points[1:-1] or [high], key=lambda point: round(point.objective - slope * point.peak, 6))

    def look(self, cap: int, effort: float, prove: bool = False) -> None:
        """Search under the cap, unless that is settled or has had this much effort."""
        if self.is_settled(cap) or self._efforts.get((cap, prove), 0) >= effort or self.clock.expired():
            return
        self._efforts[cap, prove] = effort
        start = (self.best_under(cap) or self.points[0]).plan
        arrays = self.arrays if cap == self.no_cap else self.arrays.with_peak(cap)
        limit = None if math.isinf(effort) else effort
        self.record(cap, search(arrays, self.clock.quiet(), seed=self.seed, start=start, prove=prove, effort=limit))

    def seek_level(self, effort: float, prove: bool = False) -> None:
        """Close in on the lowest peak from below, since it mostly lies within a few patients of the level load."""
        if self.points[0].peak and not self.floor and not self.clock.expired():
            self.floor = self.step * math.ceil(_relaxed_peak(self.arrays, self.clock) / self.step - CLOSE)
        failed, stride = self.floor - self.step, 1
        while (room := (self.points[0].peak - failed) // self.step) > 1 and not self.clock.expired():
            cap = failed + self.step * min(stride, room // 2)
            self.look(cap, effort, prove)
            if self.points[0].peak > cap:
                failed, stride = cap, 2 * stride

    def sample(self, count: float, effort: float) -> None:
        """Look into the gaps between points, the one that could hide the most first."""
        while count > 0 and not self.clock.expired() and (cap := self._widest_gap()) is not None:
            self.look(cap, effort)
            count -= 1

    def _point(self, plan: Plan) -> Point:
        return Point(int(self.arrays.patient_loads(plan).max()), self.arrays.objective(plan), plan)

    def _is_new(self, point: Point) -> bool:
        return not any(_covers(old, point) for old in self.points)

    def _widest_gap(self) -> int | None:
        gaps = []
        for low, high in pairwise(self.points):
            # Under a cap that was tried, and gave nothing better than `low`, there is no more to find.
            tried = max([low.peak, *(cap for cap, _ in self._efforts if cap < high.peak)])
            room = (high.peak - tried) // self.step
            cap = tried + room // 2 * self.step
            if room > 1 and not self.is_settled(high.peak - self.step):
                cap = high.peak - self.step if self.is_settled(cap) else cap
                gaps.append((room * (high.objective - low.objective), cap))
        return max(gaps)[1] if gaps else None


def _covers(one: Point, other: Point) -> bool:
    return one.peak <= other.peak and one.objective >= other.objective - CLOSE


def _relaxed_peak(arrays: Arrays, clock: Clock) -> float:
    """The lowest peak if sessions could be split; 0 if the clock stops the search for it."""
    model = Model(indifferent(arrays))
    peak = model.add_columns(1, gain=-1, high=arrays.patients.sum())
    slots = len(arrays.day)
    columns = np.column_stack([model.x.T, peak.repeat(slots)])
    model.add_rows(columns, np.column_stack([arrays.patients.T, -np.ones(slots)]), high=0)
    relaxation = relax(model, clock)
    return 0 if relaxation is None else -relaxation.bound
