"""One schedule, measured."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from scheduling.models import Schedule
from scheduling.snapshot import PhysicianFacts, SlotFacts
from scheduling.solver.check import Violation, measure, violations


@dataclass(frozen=True)
class Load:
    """One bar: what a slot uses of one thing. Without a limit, the bar's length is the week's highest use."""

    label: str
    used: float
    limit: float | None
    scale: float

    @property
    def over(self) -> bool:
        return self.limit is not None and self.used > self.limit

    @property
    def text(self) -> str:
        return f"{self.used:g}" if self.limit is None else f"{self.used:g} of {self.limit:g}"


class Figures:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.snapshot = schedule, schedule.snapshot
        self.measures = measure(self.snapshot.problem, schedule.assignments)

    def slots_of(self, physician: PhysicianFacts) -> list[str]:
        return self.schedule.assignments.get(physician.id, [])

    @cached_property
    def violations(self) -> list[Violation]:
        return violations(self.snapshot.problem, self.schedule.assignments)

    @cached_property
    def working(self) -> dict[str, list[PhysicianFacts]]:
        """Who works in each slot."""
        by_slot = defaultdict(list)
        for physician in self.snapshot.physicians:
            for slot in self.slots_of(physician):
                by_slot[slot].append(physician)
        return by_slot

    @cached_property
    def unplaced(self) -> list[tuple[PhysicianFacts, int]]:
        """Those who are short of sessions, and by how many."""
        counts = [(one, one.sessions - len(self.slots_of(one))) for one in self.snapshot.physicians]
        return [(physician, short) for physician, short in counts if short > 0]

    @cached_property
    def _scheduled(self) -> list[PhysicianFacts]:
        return [physician for physician in self.snapshot.physicians if physician.sessions]

    @cached_property
    def first_choices(self) -> str:
        tops = [(one, min(one.ranks.values())) for one in self._scheduled if one.ranks]
        granted = sum(any(one.ranks.get(slot) == top for slot in self.slots_of(one)) for one, top in tops)
        return f"{granted} of {len(tops)}"

    @cached_property
    def worst_off(self) -> tuple[str, int]:
        """A name, and their share in percent."""
        worst = min(self._scheduled, key=lambda one: self.measures.shares[one.id], default=None)
        if worst is None or self.measures.shares[worst.id] >= 1:
            return "nobody loses out", 100
        return worst.name, self.share(worst)

    def share(self, physician: PhysicianFacts) -> int:
        return int(100 * self.measures.shares[physician.id] + 1e-9)

    @property
    def spread(self) -> int:
        return max(self.measures.patients) - self.lightest

    @property
    def lightest(self) -> int:
        return min(self.measures.patients)

    @property
    def most_rooms(self) -> int:
        return max(self.measures.rooms)

    @property
    def room_use(self) -> int | None:
        """The percentage of the week's rooms that is in use, where every slot has a room limit."""
        limits = [slot.room_limit for slot in self.snapshot.slots if slot.room_limit is not None]
        if len(limits) < len(self.snapshot.slots) or not any(limits):
            return None
        return round(100 * sum(self.measures.rooms) / sum(limits))

    def loads(self, slot: SlotFacts) -> list[Load]:
        index, measures = self.snapshot.problem.slot_index[slot.id], self.measures
        bars: list[tuple[str, list[int] | list[float], float | None]] = [
            ("Patients", measures.patients, slot.patient_limit),
            ("Rooms", measures.rooms, slot.room_limit),
        ]
        if slot.assistant_limit is not None:
            bars.append(("Assistants", measures.assistants, slot.assistant_limit))
        return [Load(label, used[index], limit, limit or max(used) or 1) for label, used, limit in bars]
