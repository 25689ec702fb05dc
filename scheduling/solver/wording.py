"""Small pieces of the sentences that a scheduler reads."""

from collections.abc import Iterable, Mapping

from .parts import CountRule, DaysRule, Rule, SupervisionRule


def counted(amount: float, noun: str) -> str:
    """'1 room', '2.5 assistants'."""
    return f"{amount:.10g} {noun}{'' if amount == 1 else 's'}"


def listed(names: Iterable[str], most: int = 6) -> str:
    """'a, b and c', cut short when the list is long."""
    shown = list(names)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1} others"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]])) or "nobody"


def describe_rule(rule: Rule, people: Mapping[str, str], week: Mapping[str, str]) -> str:
    """The name of a rule that was given none. `people` and `week` map ids to names."""
    if isinstance(rule, DaysRule):
        return f"{_day_pattern(rule)} for {listed(people[key] for key in rule.physicians)}"
    slots = listed(week[key] for key in rule.slots) if rule.slots else "no slot"
    where = "each slot" if len(rule.slots) == len(week) else slots
    if isinstance(rule, SupervisionRule):
        trainees, supervisors = (listed(people[key] for key in group) for group in (rule.trainees, rule.supervisors))
        return f"At most {counted(rule.ratio, 'trainee')} ({trainees}) for each supervisor ({supervisors}) in {where}"
    return f"{_span(rule)} of {listed(people[key] for key in rule.physicians)} in {where}"


def _span(rule: CountRule) -> str:
    if rule.max is None:
        return f"At least {rule.min or 0}"
    if rule.min is None:
        return f"At most {rule.max}"
    return f"Exactly {rule.min}" if rule.min == rule.max else f"Between {rule.min} and {rule.max}"


def _day_pattern(rule: DaysRule) -> str:
    parts = ["whole days"] if rule.whole_days else []
    if rule.max_days is not None:
        parts.append(f"at most {counted(rule.max_days, 'day')} a week")
    if rule.max_per_day is not None:
        parts.append(f"at most {counted(rule.max_per_day, 'session')} a day")
    return listed(parts or ["any days"]).capitalize()
