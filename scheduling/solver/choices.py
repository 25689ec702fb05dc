"""What `shortlist` gives back."""

from dataclasses import dataclass, field
from typing import Any, Literal

from .parts import Assignments
from .result import Status

Purpose = Literal["recommended", "satisfying", "level", "fairest"]


@dataclass(frozen=True)
class Choice:
    """`proved` names the purposes that it is proved best for, or "peak" on the curve.

    No schedule that serves its first purpose scores above `bound`; without a purpose, no schedule at all, or on the
    curve none whose peak is as low. `unbeaten` says that no schedule is more level, or fairer, where that is its first
    purpose, even if an equal one might score more.
    """

    assignments: Assignments
    objective: float
    purposes: tuple[Purpose, ...] = ()
    proved: tuple[str, ...] = ()
    bound: float | None = None
    unbeaten: bool = False


@dataclass(frozen=True)
class Shortlist:
    """The status is optimal when every choice is proved best for all its purposes. The curve rises in peak."""

    status: Status
    choices: list[Choice] = field(default_factory=list)
    curve: list[Choice] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)
    repairs: list[dict[str, Any]] = field(default_factory=list)
    partial: Assignments | None = None
