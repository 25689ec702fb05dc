"""The room board and the assistants' weeks as tables, for their pages and for the workbook."""

from collections import defaultdict
from dataclasses import dataclass

from scheduling.boards import assistant_loads
from scheduling.named_boards import Named
from scheduling.solver.phrases import counted
from scheduling.timetable import Timetable, with_share


@dataclass(frozen=True)
class BoardRow:
    """A cell names the physicians served in its slot. It is None where the room is out of use or the assistant off."""

    name: str
    cells: list[list[str] | None]
    patients: float = 0

    @property
    def available(self) -> int:
        return sum(cell is not None for cell in self.cells)

    @property
    def patients_per_slot(self) -> float:
        return self.patients / max(self.available, 1)


def room_rows(timetable: Timetable) -> list[BoardRow]:
    users = {(room, one.slot.id): [one.physician.name] for one in timetable.bookings for room in one.rooms}
    return [BoardRow(room.name, _cells(timetable, room, users)) for room in timetable.boards.rooms]


def assistant_rows(timetable: Timetable) -> list[BoardRow]:
    served = defaultdict(list)
    for booking in timetable.bookings:
        for name, share in booking.assistants:
            served[name, booking.slot.id].append(with_share(booking.physician.name, share))
    loads = assistant_loads(timetable.sessions(), timetable.boards.assistant_bookings)
    return [
        BoardRow(assistant.name, _cells(timetable, assistant, served), loads.get(assistant.id, 0))
        for assistant in timetable.boards.assistants
    ]


def room_shortages(timetable: Timetable) -> list[str]:
    return [
        f"{one.physician.name} is {counted(missing, 'room')} short in {one.slot.name}."
        for one in timetable.bookings
        if timetable.boards.rooms and (missing := one.rooms_needed - len(one.rooms)) > 0
    ]


def assistant_shortages(timetable: Timetable) -> list[str]:
    return [
        f"{one.physician.name} is {counted(missing, 'assistant')} short in {one.slot.name}."
        for one in timetable.bookings
        if timetable.boards.assistants
        and (missing := one.physician.assistants - sum(share for _, share in one.assistants)) > 0
    ]


def _cells(timetable: Timetable, named: Named, users: dict[tuple[str, str], list[str]]) -> list[list[str] | None]:
    slots = timetable.snapshot.slots
    return [users.get((named.name, slot.id), []) if slot.id in named.slots else None for slot in slots]
