"""Turns the JSON form of a problem into its parts, and refuses what is malformed or too large."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import fields as dataclass_fields
from dataclasses import replace
from typing import Any

from .fields import Fields
from .parts import CountRule, DaysRule, Physician, Rule, Slot, SupervisionRule, Weights
from .rule_names import describe_rule

MAX_PHYSICIANS = 5_000
MAX_SLOTS = 50
MAX_RULES = 500
MAX_RULE_CELLS = 10_000_000  # rules x physicians x slots, which sets the memory that the arrays take
MAX_SCORE = 10_000
MAX_PER_SESSION = 1_000
MAX_WEIGHT = 1_000

Names = dict[str, str]


def parse(data: object) -> dict[str, Any]:
    """The arguments of `Problem`."""
    top = Fields(data, "The problem")
    top.allow(("slots", "physicians", "rules", "objective", "baseline"))
    slots = tuple(_slot(item, k) for k, item in enumerate(top.items("slots", MAX_SLOTS), 1))
    if not slots:
        top.fail("it needs at least one slot")
    week = _names(slots, "Slot")
    physicians = tuple(_physician(item, k, week) for k, item in enumerate(top.items("physicians", MAX_PHYSICIANS), 1))
    people = _names(physicians, "Physician")
    return {
        "slots": slots,
        "physicians": physicians,
        "rules": _rules(top, people, week) if top.has("rules") else (),
        "objective": _weights(top.data["objective"]) if top.has("objective") else Weights(),
        "baseline": _baseline(top.data["baseline"], people, week) if top.has("baseline") else (),
    }


def _names(parts: Sequence[Slot | Physician | Rule], noun: str) -> Names:
    for repeated, times in Counter(part.id for part in parts).items():
        if times > 1:
            raise ValueError(f'{noun} "{repeated}": the id is used {times} times, but must be unique.')
    return {part.id: part.name for part in parts}


def _keys(part: Any) -> list[str]:
    return [field.name for field in dataclass_fields(part)]


def _identify(data: object, noun: str, position: int, default_id: str | None = None) -> tuple[Fields, str, str]:
    """The fields of a part, its id and its name. From here on errors give both."""
    fields = Fields(data, f"{noun} {position}")
    if default_id and not fields.has("id"):
        return fields, default_id, fields.text_or("name", default_id)
    key = fields.text("id")
    fields.where = f'{noun} "{key}"'
    name = fields.text_or("name", key)
    if name != key:
        fields.where += f" ({name})"
    return fields, key, name


def _slot(data: object, position: int) -> Slot:
    fields, key, name = _identify(data, "Slot", position)
    fields.allow(_keys(Slot))
    day = fields.text("day") if fields.has("day") else None
    limits = fields.count("patient_limit"), fields.count("room_limit"), fields.count("assistant_limit", 0.5)
    return Slot(key, name, day, *limits)


def _physician(data: object, position: int, week: Names) -> Physician:
    fields, key, name = _identify(data, "Physician", position)
    fields.allow(_keys(Physician))
    return Physician(
        id=key,
        name=name,
        sessions=fields.number("sessions", fields.required("sessions"), high=MAX_PER_SESSION),
        scores=fields.each_slot("scores", len(week), low=-MAX_SCORE, high=MAX_SCORE),
        patients=_need(fields, "patients", len(week)),
        rooms=_need(fields, "rooms", len(week)),
        assistants=_need(fields, "assistants", len(week), 0.5),
        fixed=fields.ids("fixed", week, "slot") if fields.has("fixed") else (),
        forbidden=fields.ids("forbidden", week, "slot") if fields.has("forbidden") else (),
        max_days=fields.count("max_days"),
        max_per_day=fields.count("max_per_day"),
    )


def _need(fields: Fields, key: str, slots: int, step: float = 1) -> tuple[Any, ...]:
    if isinstance(fields.data.get(key), list | tuple):
        return fields.each_slot(key, slots, step, high=MAX_PER_SESSION)
    return (fields.count(key, step, MAX_PER_SESSION) or 0,) * slots


def _rules(top: Fields, people: Names, week: Names) -> tuple[Rule, ...]:
    most = min(MAX_RULES, MAX_RULE_CELLS // max(1, len(people) * len(week)))
    rules = tuple(_rule(item, k, people, week) for k, item in enumerate(top.items("rules", most), 1))
    _names(rules, "Rule")
    return rules


def _rule(data: object, position: int, people: Names, week: Names) -> Rule:
    fields, key, name = _identify(data, "Rule", position, f"rule {position}")
    kinds = {"count": CountRule, "supervision": SupervisionRule, "days": DaysRule}
    kind = fields.text("kind")
    if kind not in kinds:
        fields.fail(f'"kind" must be one of {", ".join(kinds)}, not "{kind}"')
    fields.allow(["kind", *_keys(kinds[kind])])
    slots = fields.ids("slots", week, "slot") if fields.has("slots") else tuple(week)
    rule: Rule
    if kind == "supervision":
        trainees, supervisors = (fields.ids(group, people, "physician") for group in ("trainees", "supervisors"))
        ratio = fields.number("ratio", fields.required("ratio"), high=MAX_PHYSICIANS)
        rule = SupervisionRule(key, name, trainees, supervisors, slots, ratio)
    elif kind == "count":
        group = fields.ids("physicians", people, "physician")
        rule = CountRule(key, name, group, slots, fields.count("min"), fields.count("max"))
    else:
        group = fields.ids("physicians", people, "physician")
        most = fields.count("max_days"), fields.count("max_per_day")
        rule = DaysRule(key, name, group, *most, fields.flag("whole_days"))
    return rule if fields.has("name") else replace(rule, name=describe_rule(rule, people, week))


def _weights(data: object) -> Weights:
    fields = Fields(data, "The objective")
    fields.allow(_keys(Weights))
    given = [key for key in fields.data if fields.has(key)]
    return Weights(**{key: fields.number(key, fields.data[key], None, high=MAX_WEIGHT) for key in given})


def _baseline(data: object, people: Names, week: Names) -> tuple[tuple[str, tuple[str, ...]], ...]:
    fields = Fields(data, "The baseline")
    for key in fields.data:
        if key not in people:
            fields.fail(f'it names an unknown physician, "{key}"')
    return tuple((key, fields.ids(key, week, "slot")) for key in people if fields.has(key))
