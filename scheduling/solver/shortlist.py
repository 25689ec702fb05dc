"""`shortlist`: a few schedules with a purpose each, and the trade-off curve, handed over as they are found."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from .alternatives import variations
from .arrays import Arrays
from .choices import Choice, Purpose, Shortlist
from .curve import Curve, Point
from .fair.contender import Contender
from .opening import begin, first_look, thrift, without_schedule
from .options import check_options
from .outcome import Outcome
from .plans import Plan
from .problem import Problem
from .progress import Clock, OnProgress
from .result import Schedule, tidy
from .schedule_cache import ScheduleCache

__all__ = ["Choice", "Shortlist", "shortlist"]

OnUpdate = Callable[[Shortlist], None]

FIRST_SAMPLES, MORE_SAMPLES = 6, 18
NAMED_EFFORT, LEVEL_EFFORT, CURVE_EFFORT, FAIRNESS_NODES = 3, 6, 1, 30
MOST_FAILED_PROOFS = 2


def shortlist(
    problem: Problem,
    time_limit: float = 30,
    seed: int = 0,
    size: int = 4,
    *,
    on_progress: OnProgress | None = None,
    on_update: OnUpdate | None = None,
) -> Shortlist:
    """`on_update` gets the whole set each time it changes. Annealing finds the set first; capped proofs follow."""
    check_options(time_limit, seed, alternatives=size)
    clock, arrays = begin(problem, time_limit, on_progress)
    first = first_look(problem, arrays, clock, seed)
    if first.plan is None:
        result = without_schedule(problem, first, clock)
        return Shortlist(result.status, reasons=result.reasons, repairs=result.repairs, partial=result.partial)
    selection = _Selection(problem, arrays, clock, seed, size, on_update)
    selection.find(first)
    selection.prove()
    return selection.latest


class _Claim(NamedTuple):
    purpose: Purpose
    plan: Plan
    proved: bool
    bound: float
    unbeaten: bool = False


class _Selection:
    def __init__(
        self, problem: Problem, arrays: Arrays, clock: Clock, seed: int, size: int, on_update: OnUpdate | None
    ) -> None:
        self.clock, self.size, self.on_update = clock, size, on_update
        self.curve = Curve(arrays, clock, seed, self._publish)
        # With a balance weight the best objective is not the most satisfying, so that needs a search of its own.
        self.unbalanced = Curve(replace(arrays, balance=0.0), clock, seed) if arrays.balance else self.curve
        # A scheduler who sets weights has said which trade they want.
        self.weighted = bool(arrays.balance or arrays.offset)
        self.thrift = thrift(arrays)
        self.fair: Contender | None = None
        self.spares: list[Plan] = []
        self.latest = Shortlist("unknown")
        self._phase, self._levelled, self._cache = "finding", False, ScheduleCache(problem)

    def find(self, first: Outcome) -> None:
        curve = self.curve
        curve.record(curve.no_cap, first)
        self.unbalanced.look(curve.no_cap, 2 * self.thrift)
        curve.look(curve.no_cap, 2 * self.thrift)
        curve.seek_level(self.thrift)
        self._levelled = True
        curve.sample(FIRST_SAMPLES, self.thrift)
        self.fair = Contender(curve.arrays, curve.points[-1].plan, self.clock, curve.seed)
        self.fair.anneal()
        self._publish()
        self._fill_up(prove=False)
        curve.sample(MORE_SAMPLES * self.thrift, self.thrift)

    def prove(self) -> None:
        curve, self._phase = self.curve, "proving"
        curve.look(curve.no_cap, NAMED_EFFORT * self.thrift, prove=True)
        self.unbalanced.look(curve.no_cap, NAMED_EFFORT * self.thrift, prove=True)
        self._prove_point(self._recommended, NAMED_EFFORT)
        # On a large clinic even the first node of these proofs takes longer than all the rest.
        if self.fair and self.thrift == 1:
            curve.seek_level(CURVE_EFFORT, prove=True)
            self._prove_point(lambda: curve.points[0], LEVEL_EFFORT)
            self.fair.prove(FAIRNESS_NODES)
            self._publish()
            self._prove_curve()
            self._prove_point(self._recommended, NAMED_EFFORT)
        self._fill_up(prove=True)

    def _prove_point(self, pick: Callable[[], Point], effort: float) -> None:
        """A proof may find a better plan, and so change which point is meant."""
        peak = -1
        while peak != (peak := pick().peak):
            self.curve.look(peak, effort * self.thrift, prove=True)

    def _prove_curve(self) -> None:
        """From the top down, where proofs are easiest."""
        curve, failed, cap = self.curve, 0, self.curve.no_cap
        for _ in range(FIRST_SAMPLES + MORE_SAMPLES):
            lower = [step for step in curve.steps() if step < cap and not curve.is_settled(step)]
            if not lower or failed >= MOST_FAILED_PROOFS:
                return
            cap = lower[-1]
            curve.look(cap, CURVE_EFFORT, prove=True)
            failed += not curve.is_settled(cap)

    def _fill_up(self, prove: bool) -> None:
        known = list({plan.tobytes(): plan for plan in [*(c.plan for c in self._claims()), *self.spares]}.values())
        if len(known) < self.size:
            curve = self.curve
            self.spares += variations(curve.arrays, known, self.size - len(known), self.clock, curve.seed, prove)
        self._publish()

    def _recommended(self) -> Point:
        return self.curve.points[-1] if self.weighted else self.curve.knee()

    def _claims(self) -> list[_Claim]:
        curve, fair = self.curve, self.fair
        pick, level = self._recommended(), curve.points[0]
        cap = curve.no_cap if self.weighted else pick.peak
        top_bound = curve.bound(curve.no_cap)
        claims = [
            _Claim("recommended", pick.plan, curve.is_settled(cap), curve.bound(cap)),
            _Claim("satisfying", self.unbalanced.points[-1].plan, self.unbalanced.is_settled(curve.no_cap), top_bound),
        ]
        if self._levelled:
            lowest = level.peak <= curve.floor
            proved = lowest and curve.is_settled(level.peak)
            claims.append(_Claim("level", level.plan, proved, curve.bound(level.peak), lowest))
        if fair:
            bound = top_bound if fair.bound is None else fair.bound
            claims.append(_Claim("fairest", fair.plan, fair.proved, bound, fair.bound is not None))
        return claims

    def _share_finds(self) -> None:
        """A plan found for one purpose may be the best yet for another. Among equals the fairest serves for all."""
        for plan in [*self.spares, *([self.fair.plan] if self.fair else []), *(p.plan for p in self.unbalanced.points)]:
            self.curve.offer(plan)
        for point in self.curve.points:
            self.unbalanced.offer(point.plan)
            if self.fair:
                self.fair.offer(point.plan)
        if self.fair:
            self.curve.prefer(self.fair.plan)
            self.unbalanced.prefer(self.fair.plan)

    def _publish(self) -> None:
        self._share_finds()
        curve, served = self.curve, _by_plan(self._claims())
        spares = [plan for plan in self.spares if plan.tobytes() not in served][: max(0, self.size - len(served))]
        plans = [claims[0].plan for claims in served.values()] + spares + [point.plan for point in curve.points]
        schedules = iter(self._cache.only(plans))
        top_bound = _known(curve.bound(curve.no_cap))
        choices = [_named(next(schedules), claims) for claims in served.values()]
        choices += [_choice(next(schedules), top_bound) for _ in spares]
        points = [
            _choice(next(schedules), _known(curve.bound(point.peak)), ("peak",) * curve.is_settled(point.peak))
            for point in curve.points
        ]
        all_proved = self.fair and all(choice.proved == choice.purposes for choice in choices)
        before, self.latest = self.latest, Shortlist("optimal" if all_proved else "feasible", choices, points)
        self.clock.report(self._phase, curve.points[-1].objective, top_bound)
        if self.on_update and self.latest != before:
            self.on_update(self.latest)


def _by_plan(claims: list[_Claim]) -> dict[bytes, list[_Claim]]:
    served: dict[bytes, list[_Claim]] = {}
    for claim in claims:
        served.setdefault(claim.plan.tobytes(), []).append(claim)
    return served


def _named(schedule: Schedule, claims: list[_Claim]) -> Choice:
    proved = tuple(claim.purpose for claim in claims if claim.proved)
    choice = _choice(schedule, _known(claims[0].bound), proved)
    return replace(choice, purposes=tuple(claim.purpose for claim in claims), unbeaten=claims[0].unbeaten)


def _choice(schedule: Schedule, bound: float | None, proved: tuple[str, ...] = ()) -> Choice:
    return Choice(schedule.assignments, schedule.objective, proved=proved, bound=bound)


def _known(bound: float) -> float | None:
    return tidy(bound) if math.isfinite(bound) else None
