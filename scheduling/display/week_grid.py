"""One schedule as the week on a wall: days across, with each day's slots below it."""

from itertools import groupby
from typing import NamedTuple

from scheduling.display.comparison import Narrowing, rank_text
from scheduling.display.figures import Figures, Load
from scheduling.snapshot import PhysicianFacts, SlotFacts


class Card(NamedTuple):
    """`key` is the session as forms post it."""

    key: str
    name: str
    rank: str
    mark: str
    faulty: bool


class Cell(NamedTuple):
    slot: SlotFacts
    loads: list[Load]
    cards: list[Card]
    faulty: bool


class Destination(NamedTuple):
    slot: SlotFacts
    rank: str
    warning: str


def days(figures: Figures, narrowing: Narrowing) -> list[list[Cell]]:
    faults = {(violation.physician, violation.slot) for violation in figures.violations}

    def cell(slot: SlotFacts) -> Cell:
        shown = filter(narrowing.admits, figures.working[slot.id])
        cards = [_card(figures, one, slot.id, faults) for one in shown]
        return Cell(slot, figures.loads(slot), cards, (None, slot.id) in faults)

    return [list(map(cell, slots)) for _, slots in groupby(figures.snapshot.slots, lambda slot: slot.weekday)]


def destinations(figures: Figures, physician: PhysicianFacts) -> list[Destination]:
    """The slots that a session of theirs could move to, each with what stands against it."""
    return [
        Destination(slot, rank_text(physician, slot.id), _warning(figures, physician, slot))
        for slot in figures.snapshot.slots
        if slot.id not in figures.slots_of(physician)
    ]


def partners(figures: Figures, physician: PhysicianFacts, slot: str) -> list[tuple[SlotFacts, list[PhysicianFacts]]]:
    """The sessions that this one could swap with, by slot, leaving nobody in a slot twice."""
    return [
        (place.slot, others)
        for place in destinations(figures, physician)
        if (others := [one for one in figures.working[place.slot.id] if slot not in figures.slots_of(one)])
    ]


def _card(figures: Figures, physician: PhysicianFacts, slot: str, faults: set[tuple[str | None, str | None]]) -> Card:
    pinned = slot in figures.schedule.pins.get(physician.id, ())
    mark = "pinned" if pinned else "fixed" if slot in physician.fixed else ""
    faulty = (physician.id, slot) in faults or (physician.id, None) in faults
    return Card(f"{physician.id}:{slot}", physician.name, rank_text(physician, slot), mark, faulty)


def _warning(figures: Figures, physician: PhysicianFacts, slot: SlotFacts) -> str:
    if slot.id in physician.forbidden:
        return "forbidden"
    needs = (physician.patients[slot.id], physician.rooms[slot.id], physician.assistants)
    full = [
        load.label.lower()
        for load, need in zip(figures.loads(slot), needs, strict=False)
        if load.limit is not None and load.used + need > load.limit
    ]
    return f"over the limit on {' and '.join(full)}" if full else ""
