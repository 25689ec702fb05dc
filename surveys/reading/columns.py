"""Gives each column a meaning: a field such as "rooms", or "rank:3", "cannot:3" or "choice:1".

The number after "rank" and "cannot" is the slot's place in the week, from 0.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from surveys.reading import headings, values
from surveys.reading.report import Report
from surveys.reading.tables import Column, Table
from surveys.reading.text import fold, names_agree, words
from surveys.reading.week import Week

IGNORE, UNSURE = "ignore", ""
PERSON_FIELDS = {
    IGNORE: "Leave out",
    "name": "Name",
    "first_name": "First name",
    "last_name": "Last name",
    "email": "Email",
    "specialty": "Specialty",
    "physician_id": "Physched ID",
    "response_type": "Whether it was a preview",
}
AMOUNTS = {
    "sessions": "Sessions a week",
    "patients": "Patients per session",
    "rooms": "Rooms per session",
    "assistants": "Assistants per session",
}
_OTHER_FIELDS = {
    "day_pattern": "Day pattern",
    "comment": "Comment",
    "timestamp": "Time of the answer",
    "finished": "Whether the form was finished",
    "ranking": "Slots in order, best first",
    "cannot": "Slots that are not possible",
}
_MAY_REPEAT = (IGNORE, UNSURE, "comment", "timestamp", "response_type", "cannot")


@dataclass
class Match:
    """`doubt` says why the scheduler has to choose, while the meaning is unsure."""

    column: Column
    meaning: str
    doubt: str = ""

    @property
    def key(self) -> str:
        return f"column-{self.column.letter}"

    def ask(self, doubt: str) -> None:
        self.meaning, self.doubt = UNSURE, doubt


def meanings(week: Week) -> dict[str, str]:
    """Everything that a column of answers can mean, with its label."""
    slots = list(enumerate(week.slots))
    return {
        **PERSON_FIELDS,
        **AMOUNTS,
        **_OTHER_FIELDS,
        **{f"rank:{place}": f"Rank of {slot.name}" for place, slot in slots},
        **{f"choice:{place + 1}": f"Choice {place + 1}" for place, _ in slots},
        **{f"cannot:{place}": f"Ticked if {slot.name} is not possible" for place, slot in slots},
    }


def match_columns(table: Table, week: Week, labels: Mapping[str, str], report: Report) -> list[Match]:
    matches = [_guess(column, week) for column in table.columns]
    for match in matches:
        if match.meaning not in labels and (match.meaning != UNSURE or not week.slots):
            match.meaning = IGNORE
    _prefer_own_questions(matches, table)
    for match in matches:
        if (chosen := report.choices.get(match.key, "")) in labels:
            match.meaning = chosen
    _settle_rivals(matches, table, labels, report)
    for match in matches:
        if match.meaning == UNSURE:
            report.ask(match.key, f"What is {match.column}? {match.doubt}", labels)
    return matches


def _guess(column: Column, week: Week) -> Match:
    if named := [place for place, slot in enumerate(week.slots) if slot.name == column.heading]:
        return Match(column, f"rank:{named[0]}")
    field = headings.field_of(column.parts[-1]) if column.parts else None
    if field in PERSON_FIELDS and week.find(column.parts[-1]) is None:
        return _as_field(column, field)
    if match := _as_slot(column, week, field) or _as_slot_names(column, week, field):
        return match
    if field is None and len(column.parts) > 1 and words(column.parts[-1]).startswith(("other", "number", "answer")):
        field = headings.field_of(column.parts[-2])
    return _as_field(column, field or _field_by_content(column))


def _as_field(column: Column, field: str) -> Match:
    if all(values.is_anonymous(value) for value in column.values) and field not in ("sessions", "patients", "rooms"):
        return Match(column, field if field in ("comment", "assistants", "day_pattern") else IGNORE)
    return Match(column, field)


def _field_by_content(column: Column) -> str:
    if column.values and all(values.is_email(value) for value in column.values[:20]):
        return "email"
    return IGNORE


def _as_slot(column: Column, week: Week, field: str | None) -> Match | None:
    """A column about one slot."""
    if field == "comment" and not any(map(values.looks_like_rank, column.values[:20])):
        return None
    places = week.find(column.heading) if column.parts else None
    if places is None or (field and len(column.parts) > 1 and week.find(column.parts[-1]) is None):
        return None
    if len(places) != 1:
        doubt = "It could be more than one slot." if places else "The week has no such slot."
        return Match(column, UNSURE, doubt) if column.values else Match(column, IGNORE)
    if field in ("patients", "rooms", "assistants") and not headings.asks_for_ranking(column.heading):
        return Match(column, UNSURE, f"It names a slot, but may count {field}.")
    is_tick = headings.asks_for_cannot(column.heading) and not any(
        value.isdigit() and int(value[:3]) > 1 for value in column.values
    )
    return Match(column, f"{'cannot' if is_tick else 'rank'}:{places[0]}")


def _as_slot_names(column: Column, week: Week, field: str | None) -> Match | None:
    """A column whose cells name slots."""
    if field in ("comment", "timestamp", "day_pattern"):
        return None
    cells = [values.split_list(value, week) for value in column.values[:50] if not values.is_nothing(value)]
    naming = [items for items in cells if any(week.find(item) is not None for item in items)]
    if 2 * len(naming) < len(cells):
        return None
    if headings.asks_for_cannot(column.heading):
        return Match(column, "cannot")
    if not naming:
        return None
    if not headings.asks_for_the_worst(column.heading):
        if (place := headings.choice_of(column.heading)) and max(map(len, naming)) < max(len(week.slots), 2):
            return (
                Match(column, f"choice:{place}")
                if place <= len(week.slots)
                else Match(column, UNSURE, "The week has fewer slots.")
            )
        if _is_an_order(column, naming, week):
            return Match(column, "ranking")
    return Match(
        column, UNSURE, "Its cells name slots, but the heading does not say that they are in order, best first."
    )


def _is_an_order(column: Column, cells: list[list[str]], week: Week) -> bool:
    """Tick boxes are exported as a list too, but always in the order of the week."""
    if re.search(r"\b(rank\w*|order|drag|sort|priorit\w+)\b", words(column.heading)):
        return True
    orders = [[week.find(item) or () for item in items] for items in cells]
    shuffled = any(order != sorted(order) for order in orders)
    return shuffled and (headings.asks_for_ranking(column.heading) or all(len(o) == len(week.slots) for o in orders))


def _prefer_own_questions(matches: list[Match], table: Table) -> None:
    """A form tool adds the name and address of whoever was signed in, who may be a secretary."""
    tools = _tool_columns(matches)
    for group in (("name", "first_name", "last_name"), ("email",)):
        rivals = [match for match in matches if match.meaning in group]
        own = [match.column.index for match in rivals if match.column.index not in tools]
        for match in rivals:
            if own and match.column.index in tools and not _only_fills_gaps(match, own, table):
                match.meaning = IGNORE


def _only_fills_gaps(match: Match, own: list[int], table: Table) -> bool:
    return not any(row[match.column.index] and any(row[index] for index in own) for row in table.rows)


def _tool_columns(matches: list[Match]) -> set[int]:
    """Qualtrics calls them "Recipient"; Microsoft and SurveyMonkey put them straight after a column of their own."""
    tools: set[int] = set()
    expected: list[str] = []
    for match in matches:
        text = words(match.column.heading)
        if text.startswith("recipient") or text == "username" or text in expected[:1]:
            tools.add(match.column.index)
        following = {"completion time": ["email", "name"], "ip address": ["email address", "first name", "last name"]}
        expected = following.get(text, expected[1:])
    return tools


def _settle_rivals(matches: list[Match], table: Table, labels: Mapping[str, str], report: Report) -> None:
    """Two columns may share a meaning only if they never disagree."""
    by_meaning = defaultdict(list)
    for match in matches:
        if match.meaning not in _MAY_REPEAT and match.column.values:
            by_meaning[match.meaning].append(match)
    for meaning, rivals in by_meaning.items():
        if meaning in AMOUNTS and any(_holds_numbers(match) for match in rivals):
            for match in [match for match in rivals if not _holds_numbers(match) and match.key not in report.choices]:
                match.meaning = IGNORE
                rivals.remove(match)
        if len(rivals) > 1 and (meaning.startswith("rank:") or _disagree(rivals, table)):
            _ask_about(rivals, labels[meaning], report)


def _holds_numbers(match: Match) -> bool:
    return any(values.number(value) is not None for value in match.column.values)


def _disagree(rivals: list[Match], table: Table) -> bool:
    for row in table.rows:
        given = [cell for match in rivals if not values.is_anonymous(cell := row[match.column.index])]
        if any(
            fold(cell) != fold(given[0]) and not (rivals[0].meaning == "name" and names_agree(cell, given[0]))
            for cell in given
        ):
            return True
    return False


def _ask_about(rivals: list[Match], label: str, report: Report) -> None:
    letters = " and ".join(match.column.letter for match in rivals)
    chosen = [match for match in rivals if report.choices.get(match.key) == match.meaning]
    if len(chosen) > 1:
        report.errors.append(f"Columns {letters} are each matched to “{label}”. Keep one, and leave the rest out.")
    for match in rivals:
        if not chosen:
            match.ask(f"Columns {letters} each look like “{label}”.")
        elif match not in chosen:
            match.meaning = IGNORE
