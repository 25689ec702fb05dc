"""Reads survey answers from a spreadsheet. Nothing here touches the database.

bytes -> sheets (files) -> table (tables) -> a meaning for each column (columns) -> answers (answers)
"""

from surveys.reading.answers import ReadAnswer
from surveys.reading.limits import MAX_BYTES, UnreadableFile
from surveys.reading.reader import Reading, read_answers, read_people
from surveys.reading.records import Person
from surveys.reading.report import Question, Report
from surveys.reading.week import USUAL_WEEK, WeekSlot

__all__ = [
    "MAX_BYTES",
    "USUAL_WEEK",
    "Person",
    "Question",
    "ReadAnswer",
    "Reading",
    "Report",
    "UnreadableFile",
    "WeekSlot",
    "read_answers",
    "read_people",
]
