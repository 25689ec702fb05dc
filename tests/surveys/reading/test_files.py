import io
import zipfile

import pytest

from surveys.reading import UnreadableFile, read_answers
from tests.surveys.reading.sheets import (
    BODY,
    EXAMPLES,
    EXPECTED,
    HEADER,
    PLAIN,
    ROWS,
    as_csv,
    as_xlsx,
    open_questions,
    repacked,
    summary,
    with_cell,
)

SHEET = "xl/worksheets/sheet1.xml"
ODS = (EXAMPLES / "padded.ods").read_bytes()


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252", "mac_roman", "cp850"])
def test_encodings_and_separators(encoding, separator):
    assert summary(as_csv(ROWS, encoding, delimiter=separator)) == EXPECTED


def test_a_guessed_code_page_is_shown():
    assert "Núñez" in read_answers(PLAIN.encode("cp1252")).report.warnings[0]


def test_one_stray_byte_does_not_spoil_the_other_names():
    assert summary(PLAIN.encode().replace("ë".encode(), b"\xeb")) == EXPECTED


def test_an_unfamiliar_code_page_is_asked_about():
    data = as_csv(with_cell("name", "Анна Петрова")[:2], "cp1251")
    assert list(open_questions(data)) == ["encoding"]
    assert summary(data, choices={"encoding": "cp1251"})[0][0] == "Анна Петрова"


def test_answers_on_a_later_sheet():
    roster = [row[:3] for row in ROWS]
    assert summary(as_xlsx(Notes=[["Please answer by Friday"]], Blank=[], Roster=roster, Answers=ROWS)) == EXPECTED


def test_two_sheets_of_answers_are_asked_about():
    data = as_xlsx(Spring=ROWS, Autumn=ROWS[:2])
    assert list(open_questions(data)) == ["sheet"]
    assert summary(data, choices={"sheet": "Autumn"}) == EXPECTED[:1]


@pytest.mark.parametrize("value", ["#REF!", "=A1+1"])
def test_an_error_or_an_uncalculated_formula_is_not_a_blank(value):
    (error,) = read_answers(as_xlsx(Answers=with_cell("Tue PM", value))).report.errors
    assert error.startswith(f"Row 2, column J (“Tue PM”): “{value}” is not a rank")


def test_a_million_empty_rows_are_ordinary():
    padding = b"".join(b'<row r="%d"/>' % row for row in range(6, 1_000_000))
    blank = b'<row r="1000000"><c r="XFD1000000" t="inlineStr"><is><t> </t></is></c></row>'
    assert summary(repacked(as_xlsx(A=ROWS), SHEET, b"</sheetData>", padding + blank + b"</sheetData>")) == EXPECTED
    assert summary(PLAIN.encode() + b",,,\n" * 1_000_000) == EXPECTED


def bomb():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package, package.open(SHEET, "w") as part:
        part.writelines([b" " * 2**20] * 201)
    return data.getvalue()


FAR_CELL = b'<row r="900000"><c r="CA900000"><v>1</v></c></row></sheetData>'
FAR_ODS_CELL = b'<table:table-row><table:table-cell office:value-type="float" office:value="1"/></table:table-row>'


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"a" * (10 * 2**20 + 1), "larger than 10 MB"),
        (lambda: as_csv([HEADER, *[["a"]] * 20_000]), "more than 20,000 filled rows"),
        (bomb, "unpacks to more than 200 MB"),
        (lambda: repacked(as_xlsx(A=ROWS), SHEET, b"</sheetData>", FAR_CELL), "row 900,000 and column CA"),
        (lambda: repacked(ODS, "content.xml", b"</table:table>", FAR_ODS_CELL + b"</table:table>"), "row 1,048,006"),
        (lambda: as_xlsx(A=ROWS)[:2000], "damaged"),
        (lambda: (EXAMPLES / "plain.xls").read_bytes()[:1500], "damaged"),
        (lambda: b"%PDF-1.7 and so on", "not a spreadsheet"),
        (lambda: b"<html><table>", "web page"),
        (lambda: PLAIN.replace("Chen", '"Chen').encode(), "Row 4 has a quotation mark"),
    ],
)
def test_refusals_say_why(make, message):
    with pytest.raises(UnreadableFile, match=message):
        read_answers(make())


def test_a_separator_inside_a_value_is_caught():
    data = as_csv([HEADER[:1] + HEADER[2:], ["Adler", "MD", "5", *BODY[0][3:]]])
    assert read_answers(data).report.errors[0].startswith("Row 2 has more cells than the header")
