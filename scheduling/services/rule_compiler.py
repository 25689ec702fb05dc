"""Turns the page's rules into the solver's."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from scheduling.models import Physician, Rule
from scheduling.snapshot import PhysicianFacts

WORKLOAD_KINDS = (Rule.Kind.PATIENTS, Rule.Kind.ROOMS)


def with_workload_rules(physicians: list[PhysicianFacts], rules: list[Rule]) -> list[PhysicianFacts]:
    """Apply the rules that change what a session takes. Where two overlap, the later holds."""
    for rule in rules:
        if rule.kind in WORKLOAD_KINDS:
            group = set(_members(physicians, rule.physicians.all(), rule.specialty))
            physicians = [_with_workload(one, rule) if one.id in group else one for one in physicians]
    return physicians


def solver_rules(rules: list[Rule], physicians: list[PhysicianFacts], open_slots: list[str]) -> list[dict[str, Any]]:
    return [
        {"id": str(rule.pk), "name": rule.sentence()} | _compiled(rule, physicians, slots)
        for rule in rules
        if rule.kind not in WORKLOAD_KINDS and (slots := _slots(rule, open_slots))
    ]


def _compiled(rule: Rule, physicians: list[PhysicianFacts], slots: list[str]) -> dict[str, Any]:
    group = _members(physicians, rule.physicians.all(), rule.specialty)
    if rule.kind in (Rule.Kind.ONLY_WITH, Rule.Kind.SUPERVISION):
        return _supervision(rule, group, _members(physicians, rule.others.all(), rule.other_specialty), slots)
    count = {"kind": "count", "physicians": group, "slots": slots}
    days = {"kind": "days", "physicians": group}
    by_kind: dict[str, dict[str, Any]] = {
        Rule.Kind.AT_LEAST: count | {"min": rule.number},
        Rule.Kind.AT_MOST: count | {"max": rule.number},
        Rule.Kind.APART: count | {"max": 1},
        Rule.Kind.WHOLE_DAYS: days | {"whole_days": True},
        Rule.Kind.MAX_DAYS: days | {"max_days": rule.number},
        Rule.Kind.ONE_PER_DAY: days | {"max_per_day": 1},
    }
    return by_kind[rule.kind]


def _supervision(rule: Rule, trainees: list[str], supervisors: list[str], slots: list[str]) -> dict[str, Any]:
    # Nobody supervises themselves: someone in both groups stays in the one that names them, or else the smaller.
    both = set(trainees) & set(supervisors)
    if (not rule.physicians.all(), len(trainees)) <= (not rule.others.all(), len(supervisors)):
        supervisors = [key for key in supervisors if key not in both]
    else:
        trainees = [key for key in trainees if key not in both]
    ratio = rule.number if rule.kind == Rule.Kind.SUPERVISION else max(len(trainees), 1)
    return {"kind": "supervision", "trainees": trainees, "supervisors": supervisors, "ratio": ratio, "slots": slots}


def _members(physicians: list[PhysicianFacts], named: Iterable[Physician], specialty: str) -> list[str]:
    if keys := {physician.key for physician in named}:
        return [one.id for one in physicians if one.id in keys]
    return [one.id for one in physicians if not specialty or one.specialty.casefold() == specialty.casefold()]


def _slots(rule: Rule, open_slots: Iterable[str]) -> list[str]:
    named = {slot.key for slot in rule.slots.all()}
    return [key for key in open_slots if not named or key in named]


def _with_workload(physician: PhysicianFacts, rule: Rule) -> PhysicianFacts:
    amounts = getattr(physician, rule.kind)
    return replace(physician, **{rule.kind: amounts | dict.fromkeys(_slots(rule, amounts), rule.number)})
