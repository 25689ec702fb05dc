"""The rooms of a week, and who is in them. Rooms and sessions are known by their positions in their lists."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .week import Resource, Session

FREE = -1
OUT_OF_USE = -2
# A newcomer accepts this many other rooms between their own before a published session has to move.
TOLERATED_GAP = 4

Positions = NDArray[np.intp]


class Corridor:
    def __init__(self, sessions: Sequence[Session], rooms: Sequence[Resource]) -> None:
        self.sessions = sessions
        self.published: set[int] = set()
        self.occupants = {
            slot: np.array([FREE if slot in room.slots else OUT_OF_USE for room in rooms], dtype=np.int32)
            for slot in {session.slot for session in sessions}
        }

    def rooms_of(self, session: int) -> Positions:
        return np.flatnonzero(self._row(session) == session)

    def keep(self, session: int, rooms: Sequence[int]) -> bool:
        """Give a session its published rooms, or the first of them if it needs fewer, if they are all still free."""
        row, wanted = self._row(session), sorted(set(rooms))[: self.sessions[session].rooms]
        if len(wanted) < self.sessions[session].rooms or (row[wanted] != FREE).any():
            return False
        row[wanted] = session
        self.published.add(session)
        return True

    def place_together(self, group: Sequence[int], liking: NDArray[np.int64]) -> bool:
        """Give sessions in different slots the same run of rooms, if there is one: the best liked, then the first."""
        width = max(self.sessions[session].rooms for session in group)
        free = np.logical_and.reduce([self._row(session) == FREE for session in group])
        starts = np.flatnonzero(_window_sums(free, width) == width)
        if not len(starts):
            return False
        start = starts[np.argmax(_window_sums(liking, width)[starts])]
        for session in group:
            self._row(session)[start : start + self.sessions[session].rooms] = session
        return True

    def squeeze_in(self, session: int) -> None:
        """Take the free rooms that lie closest together, and slide the colleagues between them aside."""
        row = self._row(session)
        free = np.flatnonzero(row == FREE)
        width = min(self.sessions[session].rooms, len(free))
        if not width:
            return
        first = int(np.argmin(free[width - 1 :] - free[: len(free) - width + 1]))
        taken = free[first : first + width]
        row[taken] = session
        span = taken[0] + np.flatnonzero(row[taken[0] : taken[-1] + 1] != OUT_OF_USE)
        if len(span) - width > TOLERATED_GAP or self.published.isdisjoint(row[span].tolist()):
            row[span] = row[span][np.argsort(np.where(row[span] == session, taken[width // 2], span), kind="stable")]

    def _row(self, session: int) -> NDArray[np.int32]:
        return self.occupants[self.sessions[session].slot]


def _window_sums(values: NDArray, width: int) -> NDArray[np.int64]:
    totals = np.concatenate(([0], np.cumsum(values)))
    return totals[width:] - totals[:-width]
