from scheduling.models.answers import Answer
from scheduling.models.base import ClinicData
from scheduling.models.changes import Change
from scheduling.models.clinics import Clinic, Slot, Weekday
from scheduling.models.links import Link
from scheduling.models.mails import Mail
from scheduling.models.physicians import Physician
from scheduling.models.publications import Publication
from scheduling.models.resources import Assistant, Room
from scheduling.models.rules import Rule
from scheduling.models.runs import Run
from scheduling.models.scenarios import Adjustment, Hire, Placement, Scenario, SlotException
from scheduling.models.schedules import Schedule
from scheduling.models.terms import ClosedDate, Term
from scheduling.models.workers import Worker

__all__ = [
    "Adjustment",
    "Answer",
    "Assistant",
    "Change",
    "Clinic",
    "ClinicData",
    "ClosedDate",
    "Hire",
    "Link",
    "Mail",
    "Physician",
    "Placement",
    "Publication",
    "Room",
    "Rule",
    "Run",
    "Scenario",
    "Schedule",
    "Slot",
    "SlotException",
    "Term",
    "Weekday",
    "Worker",
]
