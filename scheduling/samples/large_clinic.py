"""A clinic of several specialties that works in half days, in the middle of its survey."""

import math
import random
from datetime import time, timedelta

from django.contrib.auth.models import User
from django.db import transaction

from scheduling.models import Answer, Assistant, Clinic, Physician, Room, Rule, Scenario, Slot, Term
from scheduling.samples.parts import TERM_LENGTH, add_clinic, add_physicians, add_term, coming_monday
from scheduling.samples.people import FIRST_NAMES, made_up_answer, made_up_name, specialty_of

USUAL_SIZE = 40
SMALLEST_SIZE = 20
HALVES = [("AM", time(8), time(12)), ("PM", time(13), time(17))]
BIRDS = ("Puffin", "Wagtail", "Plover", "Kestrel", "Nuthatch", "Sandpiper", "Pipit", "Avocet", "Dunlin", "Siskin")
# Rooms, assistants and patients are given this much above a level week, which leaves a choice of schedules.
HEADROOM = 1.2


@transaction.atomic
def load_large_clinic(user: User, physicians: int = USUAL_SIZE) -> Clinic:
    """The user's copy of this sample, which is made if they have none of this size."""
    if physicians < SMALLEST_SIZE:
        raise ValueError(f"The sample's rules need at least {SMALLEST_SIZE} physicians.")
    name = f"Kitchen Garden Clinic (sample{'' if physicians == USUAL_SIZE else f' of {physicians}'})"
    if clinic := user.clinics.filter(name=name).first():
        return clinic
    clinic = add_clinic(user, name, HALVES)
    week = list(clinic.week())
    roster = add_physicians(clinic, [(made_up_name(number), specialty_of(number)) for number in range(physicians)])
    term, answers = _add_terms(clinic, roster, week)
    _add_rooms(clinic, week, _per_slot(answers, "rooms", week))
    _add_assistants(clinic, week, _per_slot(answers, "assistants", week))
    scenario = term.main_scenario()
    scenario.patient_load_percentage = round(100 * (HEADROOM - 1))
    scenario.missing_answers = Scenario.MissingAnswers.USE_EARLIER
    scenario.save()
    _add_rules(scenario, roster, week)
    return clinic


def _add_terms(clinic: Clinic, roster: list[Physician], week: list[Slot]) -> tuple[Term, list[Answer]]:
    """The coming term and the answers that count in it. Four have not answered, and two of those are new."""
    rng, monday = random.Random(6), coming_monday(clinic)
    earlier = add_term(clinic, monday - TERM_LENGTH, Term.Survey.CLOSED)
    earlier.main_scenario()
    term = add_term(clinic, monday, Term.Survey.OPEN)
    term.survey_deadline = monday - timedelta(days=10)
    term.save()
    term.closed_dates.create(date=monday + timedelta(weeks=5), reason="Staff training day")
    old = Answer.objects.bulk_create(made_up_answer(rng, earlier, one, week) for one in roster[:-2])
    new = Answer.objects.bulk_create(made_up_answer(rng, term, one, week) for one in roster[:-4])
    return term, new + old[-2:]


def _per_slot(answers: list[Answer], need: str, week: list[Slot]) -> int:
    return math.ceil(HEADROOM * sum(answer.sessions * float(getattr(answer, need)) for answer in answers) / len(week))


def _add_rooms(clinic: Clinic, week: list[Slot], count: int) -> None:
    rooms = Room.objects.bulk_create(Room(clinic=clinic, name=str(101 + at), position=at) for at in range(count))
    rooms[-1].out_of_use.set(week[4:6])


def _add_assistants(clinic: Clinic, week: list[Slot], count: int) -> None:
    """`count` are on hand in every slot. Two pairs share a post: by half days, and by days."""
    weeks = [week] * (count - 2) + [week[::2], week[1::2], week[:6], week[6:]]
    for number, slots in enumerate(weeks):
        name = f"{FIRST_NAMES[(number * 5 + 2) % len(FIRST_NAMES)]} {BIRDS[number % len(BIRDS)]}"
        Assistant.objects.get_or_create(clinic=clinic, name=name)[0].slots.add(*slots)


def _add_rules(scenario: Scenario, roster: list[Physician], week: list[Slot]) -> None:
    add, kinds = scenario.rules.create, Rule.Kind
    add(kind=kinds.AT_LEAST, number=1, specialty="Cardiology").slots.set(week[::2])
    add(kind=kinds.SUPERVISION, number=1, specialty="Resident", other_specialty="Internal Medicine")
    add(kind=kinds.AT_MOST, number=math.ceil(len(roster) / 20), specialty="Dermatology")
    add(kind=kinds.APART).physicians.set([one for one in roster if one.specialty == "Pediatrics"][:2])
    add(kind=kinds.PATIENTS, number=9, specialty="Family Medicine").slots.set(week[-1:])
