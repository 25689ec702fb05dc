"""Turns the page's rules into the solver's."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from scheduling.groups import Roster, trainees_and_supervisors
from scheduling.models import Rule
from scheduling.snapshot import PhysicianFacts, Snapshot

WORKLOAD_KINDS = (Rule.Kind.PATIENTS, Rule.Kind.ROOMS)
SUPERVISION_KINDS = (Rule.Kind.ONLY_WITH, Rule.Kind.SUPERVISION)


def with_workload_rules(physicians: list[PhysicianFacts], rules: list[Rule]) -> list[PhysicianFacts]:
    """Apply the rules that change what a session takes. Where two overlap, the later holds."""
    roster = _roster(physicians)
    for rule in rules:
        if rule.kind in WORKLOAD_KINDS:
            group = set(rule.group().members(roster))
            physicians = [_with_workload(one, rule) if one.id in group else one for one in physicians]
    return physicians


def solver_rules(rules: list[Rule], physicians: list[PhysicianFacts], open_slots: list[str]) -> list[dict[str, Any]]:
    roster = _roster(physicians)
    return [
        {"id": str(rule.pk), "name": rule.sentence()} | _compiled(rule, roster, slots)
        for rule in rules
        if rule.kind not in WORKLOAD_KINDS and (slots := _slots(rule, open_slots))
    ]


def rule_warnings(rules: Iterable[Rule], snapshot: Snapshot) -> list[str]:
    """For each rule, what has overtaken it since it was written; "" if nothing has."""
    roster = _roster(snapshot.physicians)
    return [_warning(rule, roster, snapshot) if roster else "" for rule in rules]


def _warning(rule: Rule, roster: Roster, snapshot: Snapshot) -> str:
    members = rule.group().members(roster)
    if not (slots := _slots(rule, snapshot.slot)):
        return "None of its slots is open, so it does nothing."
    if rule.kind == Rule.Kind.AT_LEAST:
        needed = (rule.number or 0) * len(slots)
        given = sum(min(snapshot.physician[key].sessions, len(slots)) for key in members)
        if given < needed:
            return f"It cannot be met: it takes {needed} of the group's sessions, and they have {given}."
    if not members:
        return "Nobody in its group is being scheduled, so it does nothing."
    if rule.kind in SUPERVISION_KINDS and not trainees_and_supervisors(rule.group(), rule.other_group(), roster)[1]:
        return "Nobody is left to be there with them."
    return ""


def _compiled(rule: Rule, roster: Roster, slots: list[str]) -> dict[str, Any]:
    if rule.kind in SUPERVISION_KINDS:
        return _supervision(rule, roster, slots)
    group = rule.group().members(roster)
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


def _supervision(rule: Rule, roster: Roster, slots: list[str]) -> dict[str, Any]:
    trainees, supervisors = trainees_and_supervisors(rule.group(), rule.other_group(), roster)
    ratio = rule.number if rule.kind == Rule.Kind.SUPERVISION else max(len(trainees), 1)
    return {"kind": "supervision", "trainees": trainees, "supervisors": supervisors, "ratio": ratio, "slots": slots}


def _roster(physicians: list[PhysicianFacts]) -> Roster:
    return {physician.id: physician.specialty for physician in physicians}


def _slots(rule: Rule, open_slots: Iterable[str]) -> list[str]:
    named = {slot.key for slot in rule.slots.all()}
    return [key for key in open_slots if not named or key in named]


def _with_workload(physician: PhysicianFacts, rule: Rule) -> PhysicianFacts:
    amounts = getattr(physician, rule.kind)
    return replace(physician, **{rule.kind: amounts | dict.fromkeys(_slots(rule, amounts), rule.number)})
