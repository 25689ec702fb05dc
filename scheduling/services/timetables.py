"""The timetable of a schedule, with today's rooms and assistants, or of a publication, with its own."""

from scheduling.boards import Resource, assign_assistants, assign_rooms
from scheduling.models import Clinic, Publication, Schedule
from scheduling.named_boards import Boards, Named
from scheduling.timetable import Timetable


def published_timetable(publication: Publication) -> Timetable:
    return Timetable(publication.snapshot, publication.assignments, Boards.load(publication.boards))


def staffed_timetable(source: Schedule | Publication, clinic: Clinic, previous: Publication | None) -> Timetable:
    """Hand out the clinic's rooms and assistants as they are now, disturbing `previous` as little as possible."""
    bare = Timetable(source.snapshot, source.assignments)
    rooms, assistants = _on_hand(clinic, [slot.id for slot in source.snapshot.slots])
    if not rooms and not assistants:
        return bare
    sessions = bare.sessions()
    before = published_timetable(previous) if previous else bare
    same, old = set(before.sessions()) == set(sessions), before.boards
    room_bookings, assistant_bookings = old.room_bookings, old.assistant_bookings
    if not same or rooms != old.rooms:
        room_bookings = assign_rooms(sessions, _resources(rooms), room_bookings) if rooms else {}
    if not same or assistants != old.assistants:
        assistant_bookings = assign_assistants(sessions, _resources(assistants), assistant_bookings)
    return Timetable(source.snapshot, source.assignments, Boards(rooms, assistants, room_bookings, assistant_bookings))


def _on_hand(clinic: Clinic, week: list[str]) -> tuple[list[Named], list[Named]]:
    rooms, assistants = [], []
    for room in clinic.rooms.prefetch_related("out_of_use"):
        closed = {slot.key for slot in room.out_of_use.all()}
        rooms.append(Named(str(room.pk), room.name, [key for key in week if key not in closed]))
    for assistant in clinic.assistants.prefetch_related("slots"):
        works = {slot.key for slot in assistant.slots.all()}
        assistants.append(Named(str(assistant.pk), assistant.name, [key for key in week if key in works]))
    return rooms, assistants


def _resources(named: list[Named]) -> list[Resource]:
    return [Resource(one.id, frozenset(one.slots)) for one in named]
