"""Answers and links as spreadsheets. The answers' layout is one that the import reads back."""

import io
from collections.abc import Sequence

import xlsxwriter
from defusedcsv import csv

from scheduling.models import Answer, Clinic, Slot, Term
from scheduling.services.links import live_links
from surveys.reading.columns import AMOUNTS
from surveys.reading.text import name_key
from surveys.week import wishes

Rows = list[list[object]]
_HOW_TO = [
    "Fill in one row for each physician on the first sheet.",
    "Under each slot, type its rank: 1 is the best. Ties are allowed.",
    "Type x under a slot that is not possible. An empty slot is possible, and comes after the ranked ones.",
    "Assistants, day pattern and comment are optional.",
    "The day pattern is one of: " + "; ".join(map(str, Answer.DayPattern.labels)) + ".",
]


def answer_rows(term: Term, blank: bool = False) -> Rows:
    """A row for everyone on the roster, with or without an answer."""
    slots, physicians = list(term.clinic.week()), list(term.clinic.physicians.filter(active=True))
    answers = {} if blank else {answer.physician_id: answer for answer in term.answers.all()}
    questions = [*AMOUNTS.values(), *(slot.name for slot in slots), "Day pattern", "Comment"]
    rows: Rows = [["Name", "Email", "Specialty", *questions, "Physched ID"]]
    for one in physicians:
        cells = _cells(answers[one.pk], slots) if one.pk in answers else [None] * len(questions)
        rows.append([one.name, one.email, one.specialty, *cells, one.pk])
    names = list(term.clinic.physicians.values_list("name", flat=True))
    has_namesakes = len(set(map(name_key, names))) < len(names)
    return rows if has_namesakes else [row[:-1] for row in rows]


def _cells(answer: Answer, slots: Sequence[Slot]) -> Sequence[object]:
    ranks = ["x" if wish.cannot else wish.rank for wish in wishes(answer, slots)]
    amounts = [getattr(answer, amount) for amount in AMOUNTS]
    return [*amounts, *ranks, answer.get_day_pattern_display(), answer.comment]


def link_rows(clinic: Clinic) -> Rows:
    physicians = list(clinic.physicians.filter(active=True))
    links = live_links(physicians)
    rows: Rows = [[one.label, one.email, links[one.pk].url] for one in physicians if one.pk in links]
    return [["Name", "Email", "Link"], *rows]


def as_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    # Excel takes a file for UTF-8 only when it has the mark.
    return text.getvalue().encode("utf-8-sig")


def as_workbook(rows: Rows) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Answers")
        # Left to itself, the writer turns text that looks like a formula or an address into one.
        sheet.add_write_handler(
            str, lambda sheet, row, column, text, *style: sheet.write_string(row, column, text, *style)
        )
        sheet.write_row(0, 0, rows[0], workbook.add_format({"bold": True, "text_wrap": True, "bg_color": "#e2f0f1"}))
        for number, row in enumerate(rows[1:], start=1):
            sheet.write_row(number, 0, row)
        sheet.set_column(0, 2, 26)
        sheet.set_column(3, len(rows[0]) - 1, 12)
        sheet.freeze_panes(1, 1)
        workbook.add_worksheet("How to fill it in").write_column(0, 0, _HOW_TO)
    return data.getvalue()
