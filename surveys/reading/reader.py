"""The whole way from a file to answers, or to a list of people."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from surveys.reading import headings, limits, values
from surveys.reading.answers import ReadAnswer, read_answer
from surveys.reading.columns import match_columns
from surveys.reading.files import open_sheets
from surveys.reading.meanings import AMOUNTS, IGNORE, PERSON_FIELDS, UNSURE, Match, meanings
from surveys.reading.pasted import with_header
from surveys.reading.records import Person, Record, records_of
from surveys.reading.repeats import latest_of_each
from surveys.reading.report import Report
from surveys.reading.tables import Table, find_table
from surveys.reading.text import quoted
from surveys.reading.week import USUAL_WEEK, Week, WeekSlot

_NOT_AN_ANSWER = (*PERSON_FIELDS, "timestamp", "finished")


@dataclass
class Reading:
    """The answers are complete, and may be stored, only when `report.clean`."""

    report: Report
    matches: list[Match]
    meanings: Mapping[str, str]
    answers: list[ReadAnswer] = field(default_factory=list)
    people: list[Person] = field(default_factory=list)

    def has(self, *kinds: str) -> bool:
        return any(match.meaning.partition(":")[0] in kinds for match in self.matches)


def read_answers(
    data: bytes, slots: Sequence[WeekSlot] = USUAL_WEEK, choices: Mapping[str, str] | None = None
) -> Reading:
    """Raises `UnreadableFile` when there is nothing to show; every other fault is in the report."""
    week = Week(slots)
    table, reading = _match(data, week, meanings(week), choices)
    report = reading.report
    if _can_go_on(table, reading) and _has_the_questions(reading, week):
        high_is_best = _ask_about_scale(reading)
        records = [record for record in records_of(table, reading.matches, report) if _is_answered(record)]
        entries = latest_of_each(records, report)
        reading.answers = [read_answer(entry.record, entry.person, week, high_is_best) for entry in entries]
        _check_answers(reading)
    return reading


def read_people(data: bytes, choices: Mapping[str, str] | None = None) -> Reading:
    """Only names, addresses and specialties, for the roster."""
    table, reading = _match(data, Week(()), PERSON_FIELDS, choices)
    if _can_go_on(table, reading):
        for entry in latest_of_each(records_of(table, reading.matches, reading.report), reading.report):
            entry.record.check_person(entry.person)
            reading.people.append(entry.person)
    return reading


def _match(
    data: bytes, week: Week, labels: Mapping[str, str], choices: Mapping[str, str] | None
) -> tuple[Table, Reading]:
    report = Report(choices or {})
    sheets = [sheet if week.slots else with_header(sheet) for sheet in open_sheets(data, report) if sheet.rows]
    table = _choose_table([find_table(sheet) for sheet in sheets], week, report)
    limits.check_columns(len(table.columns))
    return table, Reading(report, match_columns(table, week, labels, report), labels)


def _choose_table(tables: list[Table], week: Week, report: Report) -> Table:
    if len(tables) == 1:
        return tables[0]
    scores = [_promise(table, week) for table in tables]
    best = [table for table, score in zip(tables, scores, strict=True) if score == max(scores)]
    options = {table.sheet.name: f"{table.sheet.name} ({len(table.rows)} rows)" for table in tables}
    chosen = report.ask("sheet", "Which sheet should be read?", options, best[0].sheet.name if len(best) == 1 else "")
    return next((table for table in tables if table.sheet.name == chosen), best[0])


def _promise(table: Table, week: Week) -> tuple[bool, ...]:
    """Coarse on purpose: two sheets that could each be the answers must tie, so that the scheduler is asked."""
    guess = Reading(Report(), match_columns(table, week, meanings(week), Report()), {})
    named, ranked = guess.has("name", "first_name", "last_name"), guess.has("rank", "choice", "ranking", UNSURE)
    return named, ranked and bool(week.slots), bool(table.rows), table.fields > 1, not table.sheet.hidden


def _can_go_on(table: Table, reading: Reading) -> bool:
    report = reading.report
    if not table.rows:
        report.errors.append("There are no rows below the header.")
    elif not reading.has("name", "first_name", "last_name", UNSURE):
        report.errors.append("No column holds the physicians’ names. Match one to “Name”, or fill one in the file.")
    return report.clean


def _has_the_questions(reading: Reading, week: Week) -> bool:
    report = reading.report
    if not reading.has("sessions"):
        report.errors.append("No column holds the number of sessions. Match one to “Sessions a week”, or add one.")
    if not reading.has("rank", "choice", "ranking"):
        example = f" such as {quoted(week.slots[0].name)}" if week.slots else ""
        report.errors.append(f"No column holds a ranking. Head a column with each slot’s name{example}, or match them.")
    matched = {match.meaning for match in reading.matches}
    unmatched = [slot.name for place, slot in enumerate(week.slots) if f"rank:{place}" not in matched]
    if reading.has("rank") and unmatched:
        report.warnings.append(f"No column holds the rank of {', '.join(unmatched)}.")
    missing = [AMOUNTS[amount] for amount in ("patients", "rooms") if amount not in matched]
    report.warnings.extend(f"No column holds “{label}”." for label in missing)
    _account_for_the_rest(reading, missing + unmatched * reading.has("rank"))
    return report.clean


def _account_for_the_rest(reading: Reading, missing: list[str]) -> None:
    """A column of numbers that was not understood may be the very one that is missing."""
    for match in reading.matches:
        column = match.column
        if match.meaning != IGNORE or match.key in reading.report.choices or not column.values:
            continue
        if column.parts and headings.field_of(column.parts[-1]):
            continue
        if missing and any(values.number(value) is not None for value in column.values):
            match.ask(f"It holds numbers, and nothing was found for {', '.join(missing)}.")
            reading.report.ask(match.key, f"What is {column}? {match.doubt}", reading.meanings)
        else:
            reading.report.warnings.append(f"Nothing was read from {column}.")


def _ask_about_scale(reading: Reading) -> bool:
    for match in reading.matches:
        if match.meaning.startswith("rank:") and headings.may_be_a_rating(match.column.heading):
            options = {"low": "1 is the best", "high": "The highest number is the best"}
            return reading.report.ask("scale", f"Which way do the numbers run in {match.column}?", options) == "high"
    return False


def _is_answered(record: Record) -> bool:
    if any(any(record.cells(meaning)) for meaning in record.columns if meaning not in _NOT_AN_ANSWER):
        return True
    record.leave_out(f"{quoted(name)} gives no answer" if (name := record.person().name) else "it holds no answer")
    return False


def _check_answers(reading: Reading) -> None:
    if not reading.answers:
        reading.report.errors.append("No row holds an answer.")
    elif not any(answer.ranks for answer in reading.answers) and any(answer.cannot for answer in reading.answers):
        reading.report.warnings.append("Nobody ranked a slot. An x was read as “cannot”, not as a tick.")
