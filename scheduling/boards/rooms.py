"""Assign exam rooms by name: side by side first, then the same all day, then the same all week."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from random import Random

import numpy as np

from .corridor import Corridor
from .week import Resource, Session

RoomBoard = dict[str, dict[str, list[str]]]
RoomNames = Mapping[str, Mapping[str, Sequence[str]]]
Layout = list[list[int]]

# Sessions placed over all attempts: a small clinic gets many attempts, a very large one gets one.
EFFORT = 3000
MOST_ATTEMPTS = 40
MOVED_COST, SPLIT_COST, MIDDAY_MOVE_COST, OVERNIGHT_MOVE_COST = 12, 8, 3, 1


def assign_rooms(
    sessions: Sequence[Session], rooms: Sequence[Resource], previous: RoomNames | None = None
) -> RoomBoard:
    """For each physician and slot, the rooms in corridor order. A session that gets no room is left out."""
    sessions = [session for session in sessions if session.rooms]
    published = _published(sessions, rooms, previous or {})
    weeks = _grouped(range(len(sessions)), lambda index: sessions[index].physician)
    random = Random(0)
    attempts = min(MOST_ATTEMPTS, 1 + EFFORT // (1 + len(sessions)))
    layouts = (_lay_out(sessions, rooms, published, _busiest_first(weeks, random)) for _ in range(attempts))
    best = min(layouts, key=lambda layout: _inconvenience(layout, sessions, published, weeks))
    board: RoomBoard = {}
    for session, positions in zip(sessions, best, strict=True):
        if positions:
            board.setdefault(session.physician, {})[session.slot] = [rooms[position].id for position in positions]
    return board


def _published(sessions: Sequence[Session], rooms: Sequence[Resource], previous: RoomNames) -> Layout:
    position = {room.id: index for index, room in enumerate(rooms)}
    names = (previous.get(session.physician, {}).get(session.slot, []) for session in sessions)
    return [[position[name] for name in before if name in position] for before in names]


def _grouped(indices: Iterable[int], key: Callable[[int], str]) -> list[list[int]]:
    groups = defaultdict(list)
    for index in indices:
        groups[key(index)].append(index)
    return list(groups.values())


def _busiest_first(weeks: list[list[int]], random: Random) -> list[list[int]]:
    return sorted(weeks, key=lambda week: -len(week) * random.uniform(1, 2))


def _lay_out(
    sessions: Sequence[Session], rooms: Sequence[Resource], published: Layout, weeks: list[list[int]]
) -> Layout:
    corridor = Corridor(sessions, rooms)
    kept = [corridor.keep(index, before) for index, before in enumerate(published)]
    for week in weeks:
        liking = np.zeros(len(rooms), dtype=np.int64)
        for index in week:
            liking[published[index]] += 1
        waiting = [index for index in week if not kept[index]]
        if waiting and not corridor.place_together(waiting, liking):
            _place_by_day(corridor, waiting, liking)
    return [corridor.rooms_of(index).tolist() for index in range(len(sessions))]


def _place_by_day(corridor: Corridor, week: list[int], liking: np.ndarray) -> None:
    for day in sorted(_grouped(week, lambda index: corridor.sessions[index].day), key=len, reverse=True):
        whole_day = corridor.place_together(day, liking)
        for index in day:
            if not whole_day and not corridor.place_together([index], liking):
                corridor.squeeze_in(index)
            liking[corridor.rooms_of(index)] += 1


def _inconvenience(layout: Layout, sessions: Sequence[Session], published: Layout, weeks: list[list[int]]) -> int:
    moved = sum(bool(before) and before != now for before, now in zip(published, layout, strict=True))
    split = sum(now[-1] - now[0] >= len(now) for now in layout if now)
    moves = sum(
        (MIDDAY_MOVE_COST if sessions[early].day == sessions[late].day else OVERNIGHT_MOVE_COST)
        for week in weeks
        for early, late in pairwise(week)
        if layout[early][:1] != layout[late][:1]
    )
    return MOVED_COST * moved + SPLIT_COST * split + moves
