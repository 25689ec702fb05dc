"""Small files for the reader's tests."""

import csv
import io
import zipfile
from pathlib import Path

import openpyxl

from surveys.reading import read_answers

EXAMPLES = Path(__file__).parents[2] / "data" / "surveys"
PLAIN = (EXAMPLES / "plain.csv").read_text(encoding="utf-8")
ROWS = list(csv.reader(io.StringIO(PLAIN)))
HEADER, BODY = ROWS[0], ROWS[1:]


def as_csv(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(**sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    workbook.save(data)
    return data.getvalue()


def repacked(data, part, old, new):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, True, 1) as to:
        assert old in source.read(part)
        for name in source.namelist():
            to.writestr(name, source.read(name).replace(old, new, 1) if name == part else source.read(name))
    return packed.getvalue()


def with_cell(column, value):
    """The plain file with one cell of its first answer changed."""
    first = [value if heading == column else cell for heading, cell in zip(HEADER, BODY[0], strict=True)]
    return [HEADER, first, *BODY[1:]]


def summary(data, **options):
    reading = read_answers(data, **options)
    assert (reading.report.errors, reading.report.open_questions) == ([], [])
    return [
        (a.person.name, a.person.email, a.person.specialty, a.sessions, a.patients, a.rooms, a.ranks, a.cannot)
        for a in reading.answers
    ]


def open_questions(data, **options):
    return {question.key: question.text for question in read_answers(data, **options).report.open_questions}


EXPECTED = [(*row[:3], *map(int, row[3:6]), dict(enumerate(map(int, row[6:]))), []) for row in BODY]
