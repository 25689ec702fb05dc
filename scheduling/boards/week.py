"""What the boards need to know of a schedule."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Session:
    """One physician working in one slot."""

    physician: str
    slot: str
    day: str
    patients: int
    rooms: int
    assistants: float


@dataclass(frozen=True)
class Resource:
    """A room or an assistant, and the slots in which it is available."""

    id: str
    slots: frozenset[str]
