"""Changing a schedule by hand. Limits may be broken on the way: the page shows them, and publishing asks why."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from typing import NamedTuple

from django.db import transaction

from scheduling.models import Schedule

UNDO_STEPS = 200


class Session(NamedTuple):
    """One that is still to be placed has an empty slot."""

    physician: str
    slot: str


class EditRefused(Exception):
    """Says why, in a scheduler's words."""


def copy_for_editing(schedule: Schedule) -> Schedule:
    copies = schedule.run.schedules.filter(role=Schedule.Role.EDITED).count()
    return Schedule.objects.create(
        run=schedule.run,
        role=Schedule.Role.EDITED,
        position=1000 + copies,
        assignments=schedule.assignments,
        pins=schedule.pins,
        title=f"{str(schedule)[:100]}, copy {copies + 1}",
        claim="Edited by hand.",
        satisfaction=schedule.satisfaction,
        peak=schedule.peak,
    )


@contextmanager
def editing(schedule_id: int, revision: int) -> Iterator["Editor"]:
    """Edit the schedule as one change, provided it is still as the scheduler last saw it."""
    with transaction.atomic():
        schedule = Schedule.objects.select_for_update().get(pk=schedule_id)
        if not schedule.editable:
            raise EditRefused("This schedule cannot be changed. Edit a copy of it instead.")
        if schedule.revision != revision:
            raise EditRefused(
                "Your change was not made, because this schedule had been changed elsewhere. This is how it stands now."
            )
        yield Editor(schedule)
        schedule.revision += 1
        schedule.total_up()
        schedule.save(update_fields=["assignments", "pins", "undo", "revision", "satisfaction", "peak"])


class Editor:
    """Each method makes one change and describes it."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule, self._snapshot = schedule, schedule.snapshot

    def move(self, session: Session, slot: str) -> str:
        """An empty `slot` takes the session out of the week."""
        text = f"Moved {self._name(session)} from {self._slot(session.slot)} to {self._slot(slot)}"
        self._remember(text, session)
        self._move(session, slot)
        return text

    def swap(self, first: Session, second: Session) -> str:
        if first.physician == second.physician:
            raise EditRefused(f"Both sessions are {self._name(first)}'s, so swapping them changes nothing.")
        one, other = (f"{self._name(session)} ({self._slot(session.slot)})" for session in (first, second))
        text = f"Swapped {one} with {other}"
        self._remember(text, first, second)
        self._move(first, second.slot)
        self._move(second, first.slot)
        return text

    def toggle_pin(self, session: Session) -> str:
        if session.slot not in self._schedule.assignments.get(session.physician, []):
            raise EditRefused("Only a session that is in the week can be pinned.")
        pins = self._schedule.pins.get(session.physician, [])
        text = f"{'Unpinned' if session.slot in pins else 'Pinned'} {self._name(session)} in {self._slot(session.slot)}"
        self._remember(text, session)
        self._schedule.pins[session.physician] = self._in_order({*pins} ^ {session.slot})
        return text

    def undo(self) -> str:
        if not self._schedule.undo:
            raise EditRefused("There is nothing to undo.")
        step = self._schedule.undo.pop()
        self._schedule.assignments |= step["assignments"]
        self._schedule.pins |= step["pins"]
        return f"Undone: {step['text']}"

    def _move(self, session: Session, slot: str) -> None:
        key, schedule = session.physician, self._schedule
        held, pins = set(schedule.assignments.get(key, [])), set(schedule.pins.get(key, []))
        if session.slot not in held and (session.slot or len(held) >= self._snapshot.physician[key].sessions):
            raise EditRefused(f"{self._name(session)} has no such session.")
        if slot in held or slot == session.slot:
            raise EditRefused(f"{self._name(session)} is already in {self._slot(slot)}.")
        schedule.assignments[key] = self._in_order(held - {session.slot} | {slot})
        if session.slot in pins:
            schedule.pins[key] = self._in_order(pins - {session.slot} | {slot})

    def _remember(self, text: str, *sessions: Session) -> None:
        schedule, keys = self._schedule, [session.physician for session in sessions]
        step = {
            "text": text,
            "assignments": {key: schedule.assignments.get(key, []) for key in keys},
            "pins": {key: schedule.pins.get(key, []) for key in keys},
        }
        schedule.undo = [*schedule.undo, deepcopy(step)][-UNDO_STEPS:]

    def _in_order(self, slots: set[str]) -> list[str]:
        return [slot.id for slot in self._snapshot.slots if slot.id in slots]

    def _name(self, session: Session) -> str:
        return self._snapshot.physician[session.physician].name

    def _slot(self, slot: str) -> str:
        return self._snapshot.slot[slot].name if slot else "“still to place”"
