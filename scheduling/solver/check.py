"""Checks and measures any schedule, in plain numpy and straight from the problem, apart from the search's kernels."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from .alone import best_alone, shares
from .arrays import RESOURCES, compile_problem
from .phrases import counted, listed
from .plans import Ints, Plan, moved, table, to_assignments, to_plan
from .problem import CountRule, DaysRule, Physician, Problem, SupervisionRule
from .result import Schedule, tidy

Given = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Violation:
    """`slot`, `physician` and `rule` are ids.

    `kind` is unknown, twice, sessions, fixed, forbidden, max_days, max_per_day, patient_limit, room_limit,
    assistant_limit, min, max or supervision.
    """

    sentence: str
    kind: str
    slot: str | None = None
    physician: str | None = None
    rule: str | None = None


@dataclass(frozen=True)
class Measures:
    objective: float
    satisfaction: int
    patients: list[int]
    rooms: list[int]
    assistants: list[float]
    physician_satisfaction: dict[str, int]
    shares: dict[str, float]


def violations(problem: Problem, assignments: Given) -> list[Violation]:
    """Everything that the schedule breaks; nothing if it is valid."""
    plan = to_plan(problem, assignments)
    return [
        *_malformed(problem, assignments),
        *_own_terms(problem, assignments, plan),
        *_limits(problem, plan),
        *_rules(problem, plan),
    ]


def measure(problem: Problem, assignments: Given) -> Measures:
    """The figures of a schedule, valid or not."""
    plan, ids = to_plan(problem, assignments), list(problem.physician_index)
    each = (table(problem, "scores") * plan).sum(1).astype(int)
    patients, rooms, assistants = ((table(problem, field) * plan).sum(0) for field, _ in RESOURCES.values())
    return Measures(
        objective=_objective(problem, plan),
        satisfaction=int(each.sum()),
        patients=patients.astype(int).tolist(),
        rooms=rooms.astype(int).tolist(),
        assistants=assistants.tolist(),
        physician_satisfaction=dict(zip(ids, each.tolist(), strict=True)),
        shares=dict(zip(ids, shares(each, best_alone(compile_problem(problem))).tolist(), strict=True)),
    )


def checked_schedule(problem: Problem, plan: Plan) -> Schedule:
    """The only way from the search to the caller: a plan that breaks anything is a bug, and raises."""
    assignments = to_assignments(problem, plan)
    if broken := violations(problem, assignments):
        raise RuntimeError(f"The solver made an invalid schedule. {broken[0].sentence}")
    return Schedule(_objective(problem, plan), assignments)


def _objective(problem: Problem, plan: Plan) -> float:
    weights, load = problem.objective, (table(problem, "patients") * plan).sum(0)
    unevenness = np.abs(load * len(load) - load.sum()).sum() / len(load)
    lost = moved(to_plan(problem, dict(problem.baseline)), plan)
    satisfaction = table(problem, "scores")[plan].sum()
    return tidy(weights.satisfaction * satisfaction - weights.balance * unevenness - weights.change * lost)


def _malformed(problem: Problem, assignments: Given) -> Iterator[Violation]:
    for key, slots in assignments.items():
        if key not in problem.physician_index:
            yield Violation(f"The schedule names an unknown physician, “{key}”.", "unknown", physician=key)
            continue
        name = problem.physicians[problem.physician_index[key]].name
        for slot in dict.fromkeys(slots):
            if slot not in problem.slot_index:
                yield Violation(f"{name} is placed in an unknown slot, “{slot}”.", "unknown", slot, key)
            elif slots.count(slot) > 1:
                yield Violation(f"{name} is placed more than once in {_slot_name(problem, slot)}.", "twice", slot, key)


def _slot_name(problem: Problem, slot: str) -> str:
    return problem.slots[problem.slot_index[slot]].name


def _own_terms(problem: Problem, assignments: Given, plan: Plan) -> Iterator[Violation]:
    for p, row, count in zip(problem.physicians, plan, plan.sum(1).tolist(), strict=True):
        mine = assignments.get(p.id, ())
        if count != p.sessions:
            yield Violation(
                f"{p.name} has {counted(count, 'session')}, but needs {p.sessions}.", "sessions", None, p.id
            )
        for slot in p.fixed:
            if slot not in mine:
                sentence = f"{p.name} is fixed to {_slot_name(problem, slot)}, but is not placed there."
                yield Violation(sentence, "fixed", slot, p.id)
        for slot in p.forbidden:
            if slot in mine:
                yield Violation(f"{p.name} cannot work {_slot_name(problem, slot)}.", "forbidden", slot, p.id)
        if p.max_days is not None or p.max_per_day is not None:
            for kind, slot_id, fault in _day_faults(problem, p, row, p.max_days, p.max_per_day):
                yield Violation(f"{fault}.", kind, slot_id, p.id)


def _day_faults(
    problem: Problem, physician: Physician, row: Plan, max_days: int | None, max_per_day: int | None
) -> Iterator[tuple[str, str | None, str]]:
    worked = [slots for day in problem.days if (slots := [problem.slots[j] for j in day if row[j]])]
    if max_days is not None and len(worked) > max_days:
        yield "max_days", None, f"{physician.name} works on {counted(len(worked), 'day')}, but the most is {max_days}"
    for slots in worked:
        if max_per_day is not None and len(slots) > max_per_day:
            fault = f"{physician.name} works {listed(slot.name for slot in slots)}"
            yield "max_per_day", slots[-1].id, f"{fault}, but the most is {counted(max_per_day, 'session')} a day"


def _limits(problem: Problem, plan: Plan) -> Iterator[Violation]:
    for kind, (field, _) in RESOURCES.items():
        verb = "has" if field == "patients" else "needs"
        for slot, load in zip(problem.slots, (table(problem, field) * plan).sum(0).tolist(), strict=True):
            limit = getattr(slot, kind)
            if limit is not None and load > limit:
                yield Violation(
                    f"{slot.name} {verb} {counted(load, field[:-1])}, but the limit is {limit}.", kind, slot.id
                )


def _rules(problem: Problem, plan: Plan) -> Iterator[Violation]:
    for rule in problem.rules:
        broken = f", which breaks the rule “{rule.name}”."
        if isinstance(rule, DaysRule):
            for physician, (kind, slot, fault) in _days_rule_faults(problem, rule, plan):
                yield Violation(f"{fault} under the rule “{rule.name}”.", kind, slot, physician, rule.id)
        else:
            faults = (
                _count_faults(problem, rule, plan)
                if isinstance(rule, CountRule)
                else _unsupervised(problem, rule, plan)
            )
            for kind, slot, present in faults:
                yield Violation(f"{_slot_name(problem, slot)} has {present}{broken}", kind, slot, rule=rule.id)


def _days_rule_faults(
    problem: Problem, rule: DaysRule, plan: Plan
) -> Iterator[tuple[str, tuple[str, str | None, str]]]:
    for i in map(problem.physician_index.__getitem__, rule.physicians):
        physician = problem.physicians[i]
        limits = [rule.max_days, problem.fewest_days(physician.sessions) if rule.whole_days else None]
        max_days = min((limit for limit in limits if limit is not None), default=None)
        for fault in _day_faults(problem, physician, plan[i], max_days, rule.max_per_day):
            yield physician.id, fault


def _working(problem: Problem, group: tuple[str, ...], plan: Plan) -> Ints:
    return plan[[problem.physician_index[key] for key in group]].sum(0)


def _count_faults(problem: Problem, rule: CountRule, plan: Plan) -> Iterator[tuple[str, str, str]]:
    working = _working(problem, rule.physicians, plan)
    for slot in rule.slots:
        count = working[problem.slot_index[slot]]
        if rule.min is not None and count < rule.min:
            yield "min", slot, f"{f'only {count}' if count else 'none'} of the group"
        if rule.max is not None and count > rule.max:
            yield "max", slot, f"{count} of the group"


def _unsupervised(problem: Problem, rule: SupervisionRule, plan: Plan) -> Iterator[tuple[str, str, str]]:
    trainees, supervisors = _working(problem, rule.trainees, plan), _working(problem, rule.supervisors, plan)
    for slot in rule.slots:
        j = problem.slot_index[slot]
        if trainees[j] > rule.ratio * supervisors[j]:
            yield "supervision", slot, f"{counted(trainees[j], 'trainee')} and {counted(supervisors[j], 'supervisor')}"
