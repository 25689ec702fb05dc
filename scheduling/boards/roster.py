"""Who does which duty, kept so that a trade between two assistants is quick to price and to make."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .week import Resource


class Duty(NamedTuple):
    """A whole or half assistant's work for one session."""

    physician: str
    slot: str
    share: float
    patients: float
    published_with: frozenset[int]


class Trade(NamedTuple):
    """In one slot, `first` hands the duties `given` to `second`, and gets the duties `taken`."""

    first: int
    second: int
    given: Sequence[int]
    taken: Sequence[int]


class Roster:
    """Duties and assistants are known by their positions in their lists."""

    def __init__(self, duties: Sequence[Duty], assistants: Sequence[Resource], owners: Iterable[int]) -> None:
        self.duties = duties
        self.assistants = assistants
        self.owners = list(owners)
        self.loads = [0.0] * len(assistants)
        self.held: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
        self.pairings: Counter[tuple[str, int]] = Counter()
        for duty, owner in enumerate(self.owners):
            self._add(duty, owner)

    def with_owners(self, owners: Iterable[int]) -> "Roster":
        return Roster(self.duties, self.assistants, owners)

    def rates(self) -> list[float]:
        """Patients per slot worked, for each assistant."""
        return [load / len(assistant.slots) for load, assistant in zip(self.loads, self.assistants, strict=True)]

    def offer(self, duty: int, to: int, chance: float) -> Trade:
        """A trade that gives the duty to another assistant and overbooks neither; `chance` picks among several."""
        slot, owner = self.duties[duty].slot, self.owners[duty]
        theirs = self.held[slot, to]
        only_halves = self.duties[duty].share < 1 and all(self.duties[other].share < 1 for other in theirs)
        if only_halves and chance < 0.8:
            seat = int(chance < 0.4)
            return Trade(owner, to, [duty], theirs[seat : seat + 1])
        return Trade(owner, to, self.held[slot, owner][:], theirs[:])

    def patients_handed_over(self, trade: Trade) -> float:
        patients = 0.0
        for duty in trade.given:
            patients += self.duties[duty].patients
        for duty in trade.taken:
            patients -= self.duties[duty].patients
        return patients

    def make(self, trade: Trade) -> None:
        for duties, owner in ((trade.given, trade.second), (trade.taken, trade.first)):
            for duty in duties:
                self._remove(duty)
                self._add(duty, owner)

    def _add(self, duty: int, owner: int) -> None:
        physician, slot, _, patients, _ = self.duties[duty]
        self.owners[duty] = owner
        self.loads[owner] += patients
        self.held[slot, owner].append(duty)
        self.pairings[physician, owner] += 1

    def _remove(self, duty: int) -> None:
        physician, slot, _, patients, _ = self.duties[duty]
        owner = self.owners[duty]
        self.loads[owner] -= patients
        self.held[slot, owner].remove(duty)
        self.pairings[physician, owner] -= 1
