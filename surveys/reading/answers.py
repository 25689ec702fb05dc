"""Turns one person's row into an answer."""

from dataclasses import dataclass
from typing import Any

from scheduling.models import Answer
from scheduling.models.base import MAX_ASSISTANTS, MAX_PATIENTS, MAX_ROOMS, MAX_SLOTS
from surveys.reading import values
from surveys.reading.ranks import Preferences
from surveys.reading.records import Person, Record
from surveys.reading.text import quoted
from surveys.reading.week import Week

HALF_SESSIONS = "Alternate weeks are not supported, so ask for a whole number of sessions."
MOST = {"sessions": MAX_SLOTS, "patients": MAX_PATIENTS, "rooms": MAX_ROOMS, "assistants": MAX_ASSISTANTS}
DAY_PATTERNS = {pattern.value: str(pattern.label) for pattern in Answer.DayPattern}
LONGEST_COMMENT = 2000


@dataclass(frozen=True)
class ReadAnswer:
    """`ranks` and `cannot` name slots by their place in the week. `extras` has only what the file has a column for."""

    person: Person
    sessions: int
    patients: int | None
    rooms: int | None
    ranks: dict[int, int]
    cannot: list[int]
    extras: dict[str, Any]


def read_answer(record: Record, person: Person, week: Week, high_is_best: bool) -> ReadAnswer:
    record.check_person(person)
    preferences = Preferences(record, week, high_is_best)
    sessions = _whole(record, "sessions", required=True) or 0
    if sessions > (possible := len(week.slots) - len(preferences.cannot)):
        record.fault(next(record.cells("sessions"))[0], f"is more than the {possible} slots that are possible.")
    patients, rooms = (_whole(record, field, required=sessions > 0) for field in ("patients", "rooms"))
    extras = {field: read(record) for field, read in _EXTRAS.items() if field in record.columns}
    days = {slot.weekday for place, slot in enumerate(week.slots) if place not in preferences.cannot}
    if extras.get("day_pattern") == Answer.DayPattern.ONE_PER_DAY and len(days) < sessions <= possible:
        record.fault(next(record.cells("day_pattern"))[0], f"allows at most {len(days)} sessions a week.")
    return ReadAnswer(person, sessions, patients, rooms, preferences.ranks, sorted(preferences.cannot), extras)


def _amount(record: Record, field: str, step: float, required: bool = False) -> float | None:
    for column, cell in record.cells(field):
        amount = values.number(cell)
        if amount is None and not required and values.is_nothing(cell):
            return None
        if amount is None or amount > MOST[field]:
            record.fault(column, f"is not a number from 0 to {MOST[field]}.")
        elif amount % step:
            advice = HALF_SESSIONS if field == "sessions" else "Use a whole number."
            record.fault(column, f"is a fraction. {advice}" if step == 1 else f"is not in steps of {step}.")
        else:
            return amount
        return None
    if required and field in record.columns:
        record.fault(record.columns[field][0], "should hold a number.")
    return None


def _whole(record: Record, field: str, required: bool = False) -> int | None:
    amount = _amount(record, field, 1, required)
    return None if amount is None else int(amount)


def _day_pattern(record: Record) -> str:
    for column, cell in record.cells("day_pattern"):
        text = f"{record.where(column)}: which day pattern is {quoted(cell)}?"
        return (
            values.day_pattern(cell) or record.report.ask(f"pattern-{cell[:80].lower()}", text, DAY_PATTERNS) or "any"
        )
    return "any"


def _comment(record: Record) -> str:
    comment = "\n".join(cell for _, cell in record.cells("comment"))
    if len(comment) > LONGEST_COMMENT:
        record.fault(next(record.cells("comment"))[0], f"is longer than {LONGEST_COMMENT:,} characters.")
    return comment


_EXTRAS = {
    "assistants": lambda record: _amount(record, "assistants", 0.5),
    "day_pattern": _day_pattern,
    "comment": _comment,
}
