"""Put names to a schedule: who assists whom, and in which rooms. The same input always gives the same boards."""

from .assistants import assign_assistants, assistant_loads
from .rooms import assign_rooms
from .week import Resource, Session

__all__ = ["Resource", "Session", "assign_assistants", "assign_rooms", "assistant_loads"]
