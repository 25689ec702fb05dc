import pytest

from surveys.reading import read_answers, read_people
from surveys.reading.headings import choice_of, field_of
from tests.surveys.reading.sheets import BODY, EXPECTED, HEADER, ROWS, as_csv, as_xlsx, open_questions, summary

FIELDS, SLOTS = HEADER[:6], HEADER[6:]
DAYS = ["Monday", "", "Tuesday", "", "Wednesday", "", "Thursday", "", "Friday", ""]
IN_ORDER = [[slot for _, slot in sorted(zip(map(int, row[6:]), SLOTS, strict=True))] for row in BODY]
WHEN = "2027-01-07 09:05:00"

LAYOUTS = {
    "numbered choices below a question": [
        [*FIELDS, "Choices"] + [""] * 9,
        [""] * 6 + list(range(1, 11)),
        *[row[:6] + order for row, order in zip(BODY, IN_ORDER, strict=True)],
    ],
    "a year beside the days": [["2027"] + [""] * 5 + DAYS, FIELDS + ["AM", "PM"] * 5, *BODY],
    "a comment that names a slot": [[*HEADER, "Anything to add?"], *[[*row, "I teach on Monday"] for row in BODY]],
    "an order with advice": [
        [*FIELDS, "Rank the slots, least liked last. Notes go below"],
        *[[*row[:6], " / ".join(order)] for row, order in zip(BODY, IN_ORDER, strict=True)],
    ],
    "a specialty under Other": [
        [*FIELDS[:3], "", *HEADER[3:]],
        ["", "", "Response", "Other (please specify)"],
        *[[*row[:2], "Other (please specify)", *row[2:]] for row in BODY],
    ],
    "title and gaps": [["Physician survey, spring"], [], ["Name of clinic", "North"], [], HEADER, [], *BODY, []],
    "reversed": [row[::-1] for row in ROWS],
    "days above, fields above": [FIELDS + DAYS, [""] * 6 + ["AM", "PM"] * 5, *BODY],
    "days above, fields below": [["Spring"], [""] * 6 + DAYS, FIELDS + ["Morning", "Afternoon"] * 5, *BODY],
    "three header rows": [[*FIELDS, "Rank the slots"] + [""] * 9, [""] * 6 + DAYS, [""] * 6 + ["AM", "PM"] * 5, *BODY],
    "halves above days": [
        [""] * 6 + ["AM", "", "", "", "", "PM", "", "", "", ""],
        FIELDS + DAYS[::2] * 2,
        *[row[:6] + row[6::2] + row[7::2] for row in BODY],
    ],
    "decimals and a total": [HEADER, *[r[:3] + [f"{c}.0" for c in r[3:]] for r in BODY], ["Total", "", "", "4", "49"]],
    "first and last names": [["Surname", "First name", *HEADER[1:]], *[r[0].split(" ", 1)[::-1] + r[1:] for r in BODY]],
    "ordinal ranks": [HEADER, *[row[:6] + [f"{cell}th choice" for cell in row[6:]] for row in BODY]],
    "choices": [
        FIELDS + [f"Preference #{n}" for n in range(1, 11)],
        *[r[:6] + o for r, o in zip(BODY, IN_ORDER, strict=True)],
    ],
    "order with commas": [
        [*FIELDS, "Your week"],
        *[[*r[:6], ", ".join(o)] for r, o in zip(BODY, IN_ORDER, strict=True)],
    ],
    "Microsoft, anonymous": [
        [
            "Id",
            "Start time",
            "Completion time",
            "Email",
            "Name",
            "Last modified time",
            "Name2",
            "Email2",
            *FIELDS[2:],
            "Drag into order",
        ],
        *[
            ["1", WHEN, WHEN, "anonymous", "", "", *r[:6], ";".join(o) + ";"]
            for r, o in zip(BODY, IN_ORDER, strict=True)
        ],
    ],
    "Microsoft, filled in by a secretary": [
        ["ID", "Start time", "Completion time", "Email", "Name", "Physician", "Work email", *HEADER[2:]],
        *[["1", WHEN, WHEN, "desk@example.org", "Front Desk", *row] for row in BODY],
    ],
    "Qualtrics": [
        [
            "StartDate",
            "Status",
            "IPAddress",
            "Duration (in seconds)",
            "Finished",
            "RecipientLastName",
            "RecipientFirstName",
            "RecipientEmail",
        ]
        + [f"Q{n}" for n in range(16)],
        [
            "Start Date",
            "Response Type",
            "IP Address",
            "Duration (in seconds)",
            "Finished",
            "Recipient Last Name",
            "Recipient First Name",
            "Recipient Email",
        ]
        + FIELDS
        + [f"Rank the slots - {slot}" for slot in SLOTS],
        ['{"ImportId":"x"}'] * 24,
        [WHEN, "Survey Preview", "", "3", "True", "", "", "", "Test", *BODY[0][1:]],
        *[[WHEN, "IP Address", "192.0.2.1", "60", "True", "", "", "", *row] for row in BODY],
        [WHEN, "IP Address", "192.0.2.1", "5", "False", "", "", "", *BODY[0][:3]],
    ],
    "SurveyMonkey": [
        [
            "Respondent ID",
            "Collector ID",
            "Start Date",
            "End Date",
            "IP Address",
            "Email Address",
            "First Name",
            "Last Name",
            "Custom Data 1",
            "Contact details",
            "",
        ]
        + [*FIELDS[2:], "Rank the slots"]
        + [""] * 9,
        [""] * 9 + ["Name", "Email Address", "Response"] + ["Open-Ended Response"] * 3 + SLOTS,
        *[["11", "22", WHEN, WHEN, "192.0.2.1", "", "", "", "", *row] for row in BODY],
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    assert summary(as_csv(LAYOUTS[layout])) == EXPECTED
    assert summary(as_xlsx(Answers=LAYOUTS[layout])) == EXPECTED


WORDINGS = {
    "name": [
        "Physician",
        "Provider Name",
        "What is your name?",
        "Full name (first and last)",
        "1. Name",
        "Name (as on badge)",
        "Doctor's name",
    ],
    "email": ["E-mail", "Username", "What's your work email address?"],
    "specialty": ["Speciality", "Department", "What is your specialty?", "Clinical area", "Area of practice"],
    "sessions": [
        "Slots",
        "# of half-days",
        "Sessions/week",
        "How many sessions would you like to see patients in?",
        "Preferred sessions per week",
    ],
    "patients": [
        "Pts/slot",
        "Patient load",
        "How many patients do you see in a session?",
        "In each half day, patients seen",
        "Session patients",
    ],
    "rooms": [
        "Exam rooms",
        "How many rooms do you need for your patients?",
        "Patient rooms per slot",
        "Number of patient exam rooms",
        "Sessions: rooms needed",
        "Preferred number of rooms",
    ],
    "assistants": ["MAs", "Medical assistants needed per session"],
    None: ["Clinic name", "Rank the time slots", "Which slots can you not work?", "Shoe size"],
}


@pytest.mark.parametrize(("heading", "field"), [(h, field) for field, wordings in WORDINGS.items() for h in wordings])
def test_wordings(heading, field):
    assert field_of(heading) == field


@pytest.mark.parametrize("heading", ["Second choice", "Choice 2", "Your top 3 slots [2nd]", "Q8. 2nd preferred slot"])
def test_choice_headings(heading):
    assert choice_of(heading) == 2


def renamed(old, new):
    return as_csv([[new if heading == old else heading for heading in HEADER], *BODY])


@pytest.mark.parametrize(
    ("old", "new", "key", "meaning"),
    [
        ("rooms", "Bays", "column-F", "rooms"),
        ("Fri PM", "Sat AM", "column-P", "rank:9"),
        ("Mon AM", "Monday", "column-G", "rank:0"),
        ("Mon PM", "Monday morning", "column-H", "rank:1"),
        ("Tue AM", "Tusday AM", "column-I", "rank:2"),
    ],
)
def test_a_doubtful_column_is_asked_about(old, new, key, meaning):
    assert key in open_questions(renamed(old, new))
    assert summary(renamed(old, new), choices={key: meaning}) == EXPECTED


def test_two_columns_chosen_for_one_meaning_are_refused():
    reading = read_answers(as_csv(ROWS), choices={"column-E": "rooms", "column-F": "rooms"})
    assert reading.report.errors[0].startswith("Columns E and F are each matched to")


def test_a_rating_is_not_taken_for_a_ranking():
    data = as_csv([FIELDS + [f"Rate each slot [{slot}]" for slot in SLOTS[:3]], [*BODY[0][:6], "5", "2", "5"]])
    assert list(open_questions(data)) == ["scale"]
    assert summary(data, choices={"scale": "high"})[0][6] == {0: 1, 1: 3, 2: 1}


@pytest.mark.parametrize("heading", ["Which slots suit you?", "Preferred slots", "Least preferred slot"])
def test_ticked_boxes_are_not_taken_for_an_order(heading):
    assert list(open_questions(as_csv([[*FIELDS, heading], [*BODY[0][:6], "Mon AM, Tue PM"]]))) == ["column-G"]


def test_a_list_or_ticks_of_impossible_slots():
    listed = [[*HEADER, "Times you cannot work"], [*BODY[0], "Monday PM, Friday"]]
    ticked = [
        [*HEADER, "When are you unavailable?", "", ""],
        [""] * 16 + ["Mon PM", "Fri AM", "Fri PM"],
        [*BODY[0], "Mon PM", "Fri AM", "Fri PM"],
    ]
    for rows in (listed, ticked):
        *_, ranks, cannot = summary(as_csv(rows))[0]
        assert (sorted(ranks), cannot) == ([0, 2, 3, 4, 5, 6, 7], [1, 8, 9])


def test_a_file_of_answers_also_gives_a_roster():
    people = read_people(as_csv(LAYOUTS["Qualtrics"])).people
    assert [[person.name, person.email, person.specialty] for person in people] == [row[:3] for row in BODY]
