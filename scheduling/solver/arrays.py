"""The one array form that every method works on.

Patients, rooms, assistants, counts and supervision are all the same thing here: rows of per-slot linear limits.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .plans import Floats, Ints, Plan, table, to_plan
from .problem import CountRule, DaysRule, Problem, SupervisionRule

NO_LIMIT = 2**30
RESOURCES = {"patient_limit": ("patients", 1), "room_limit": ("rooms", 1), "assistant_limit": ("assistants", 2)}


@dataclass(frozen=True)
class Row:
    """Where a row comes from: a key of RESOURCES, or "min", "max" or "supervision" with the rule's position."""

    kind: str
    rule: int | None = None


@dataclass(frozen=True, eq=False)
class Arrays:
    """For n physicians, m slots and r rows. Derive a variation with `dataclasses.replace`.

    A plan is valid when, for every row, `(use[row] * plan).sum(0) <= limit[row]`, and each physician's own terms hold.
    Rows 0, 1 and 2 are always patients, rooms and half assistants.
    """

    sessions: Ints  # n
    scores: Ints  # n, m
    gain: Floats  # n, m: what a session adds to the objective
    offset: float  # the objective's constant
    balance: float
    fixed: Plan
    allowed: Plan
    use: NDArray[np.int32]  # r, n, m
    limit: Ints  # r, m; NO_LIMIT where there is none
    rows: tuple[Row, ...]
    day: Ints  # m: each slot's day, counted from 0
    max_days: Ints  # n
    max_per_day: Ints  # n

    @property
    def patients(self) -> NDArray[np.int32]:
        return self.use[0]

    @cached_property
    def in_day(self) -> Ints:
        """m, days: `plan @ in_day` counts each physician's sessions in each day."""
        return (self.day[:, None] == np.arange(self.day.max() + 1)).astype(np.int64)

    @cached_property
    def total_patients(self) -> int | None:
        """The week's patients; None if their number depends on the plan."""
        free = self.allowed & ~self.fixed
        each = (self.patients * free).max(1)
        if (free & (self.patients != each[:, None])).any():
            return None
        return int(self.patients[self.fixed].sum() + each @ (self.sessions - self.fixed.sum(1)))

    @property
    def mean_moves(self) -> bool:
        """Whether the balance term is measured from a mean that depends on the plan."""
        return bool(self.balance) and self.total_patients is None

    @cached_property
    def day_limited(self) -> NDArray[np.bool_]:
        """n: whose day limits could be broken."""
        days, longest = self.in_day.shape[1], self.in_day.sum(0).max()
        return (self.max_days < self.sessions.clip(max=days)) | (self.max_per_day < self.sessions.clip(max=longest))

    def loads(self, plan: Plan) -> Ints:
        """r, m: what the plan uses of each limit."""
        return (self.use * plan).sum(1, dtype=np.int64)

    def patient_loads(self, plan: Plan) -> Ints:
        return (self.patients * plan).sum(0, dtype=np.int64)

    def unevenness(self, plan: Plan) -> float:
        load = self.patient_loads(plan)
        return float(np.abs(load * len(load) - load.sum()).sum() / len(load))

    def objective(self, plan: Plan) -> float:
        penalty = self.balance * self.unevenness(plan) if self.balance else 0.0
        return float(self.gain[plan].sum()) + self.offset - penalty

    def keeps_days(self, plan: Plan) -> NDArray[np.bool_]:
        """n: whose day limits hold."""
        per_day = plan @ self.in_day
        return (per_day.max(1) <= self.max_per_day) & (np.count_nonzero(per_day, axis=1) <= self.max_days)

    def is_valid(self, plan: Plan) -> bool:
        own = (plan.sum(1) == self.sessions).all() and (plan >= self.fixed).all() and (plan <= self.allowed).all()
        return bool(own and (self.loads(plan) <= self.limit).all() and self.keeps_days(plan).all())

    def with_peak(self, peak: int) -> "Arrays":
        """The same, with at most `peak` patients in any slot."""
        limit = self.limit.copy()
        limit[0] = np.minimum(limit[0], peak)
        return replace(self, limit=limit)


def compile_problem(problem: Problem) -> Arrays:
    people, weights = problem.physicians, problem.objective
    scores, baseline = table(problem, "scores"), to_plan(problem, dict(problem.baseline))
    rows, uses, limits = zip(*_resource_rows(problem), *_rule_rows(problem), strict=True)
    day = np.zeros(len(problem.slots), dtype=np.int64)
    for d, slots in enumerate(problem.days):
        day[list(slots)] = d
    max_days, max_per_day = _day_limits(problem)
    return Arrays(
        sessions=np.array([p.sessions for p in people], dtype=np.int64),
        scores=scores.astype(np.int64),
        gain=weights.satisfaction * scores + weights.change * baseline,
        offset=-float(weights.change * baseline.sum()),
        balance=float(weights.balance),
        fixed=to_plan(problem, {p.id: p.fixed for p in people}),
        allowed=~to_plan(problem, {p.id: p.forbidden for p in people}),
        use=np.array(uses, dtype=np.int32),
        limit=np.array(limits, dtype=np.int64),
        rows=rows,
        day=day,
        max_days=max_days,
        max_per_day=max_per_day,
    )


def _resource_rows(problem: Problem) -> Iterator[tuple[Row, np.ndarray, list[int]]]:
    for kind, (field, scale) in RESOURCES.items():
        limits = [getattr(slot, kind) for slot in problem.slots]
        yield Row(kind), table(problem, field) * scale, [NO_LIMIT if x is None else int(x * scale) for x in limits]


def _rule_rows(problem: Problem) -> Iterator[tuple[Row, np.ndarray, list[int]]]:
    def members(group: tuple[str, ...]) -> np.ndarray:
        use = np.zeros((len(problem.physicians), len(problem.slots)), dtype=np.int32)
        use[[problem.physician_index[key] for key in group]] = 1
        return use

    def limits(slots: tuple[str, ...], most: int) -> list[int]:
        return [most if slot.id in slots else NO_LIMIT for slot in problem.slots]

    for k, rule in enumerate(problem.rules):
        if isinstance(rule, SupervisionRule):
            use = members(rule.trainees) - rule.ratio * members(rule.supervisors)
            yield Row("supervision", k), use, limits(rule.slots, 0)
        if isinstance(rule, CountRule) and rule.max is not None:
            yield Row("max", k), members(rule.physicians), limits(rule.slots, rule.max)
        if isinstance(rule, CountRule) and rule.min:
            yield Row("min", k), -members(rule.physicians), limits(rule.slots, -rule.min)


def _day_limits(problem: Problem) -> tuple[Ints, Ints]:
    """Each physician's own limits, tightened by the rules."""
    loosest = len(problem.days), max(map(len, problem.days))
    limits = np.tile(np.array(loosest, dtype=np.int64)[:, None], len(problem.physicians))

    def tighten(i: int, *most: int | None) -> None:
        for which, value in enumerate(most):
            if value is not None:
                limits[which, i] = min(limits[which, i], value)

    for i, physician in enumerate(problem.physicians):
        tighten(i, physician.max_days, physician.max_per_day)
    for rule in problem.rules:
        if isinstance(rule, DaysRule):
            for i in map(problem.physician_index.__getitem__, rule.physicians):
                tighten(i, rule.max_days, rule.max_per_day)
                tighten(i, problem.fewest_days(problem.physicians[i].sessions) if rule.whole_days else None)
    return limits[0], limits[1]
