"""What a column can mean: a field such as "rooms", or "rank:3", "cannot:3" or "choice:1".

The number after "rank" and "cannot" is the slot's place in the week, from 0.
"""

from dataclasses import dataclass

from surveys.reading.tables import Column
from surveys.reading.week import Week

IGNORE, UNSURE = "ignore", ""
PERSON_FIELDS = {
    IGNORE: "Leave out",
    "name": "Name",
    "first_name": "First name",
    "last_name": "Last name",
    "email": "Email",
    "specialty": "Specialty",
    "physician_id": "Physched ID",
    "response_type": "Whether it was a preview",
}
AMOUNTS = {
    "sessions": "Sessions a week",
    "patients": "Patients per session",
    "rooms": "Rooms per session",
    "assistants": "Assistants per session",
}
_OTHER_FIELDS = {
    "day_pattern": "Day pattern",
    "comment": "Comment",
    "timestamp": "Time of the answer",
    "finished": "Whether the form was finished",
    "ranking": "Slots in order, best first",
    "cannot": "Slots that are not possible",
}


@dataclass
class Match:
    """`doubt` says why the scheduler has to choose, while the meaning is unsure."""

    column: Column
    meaning: str
    doubt: str = ""

    @property
    def key(self) -> str:
        return f"column-{self.column.letter}"

    def ask(self, doubt: str) -> None:
        self.meaning, self.doubt = UNSURE, doubt


def meanings(week: Week) -> dict[str, str]:
    """Everything that a column of answers can mean, with its label."""
    slots = list(enumerate(week.slots))
    return {
        **PERSON_FIELDS,
        **AMOUNTS,
        **_OTHER_FIELDS,
        **{f"rank:{place}": f"Rank of {slot.name}" for place, slot in slots},
        **{f"choice:{place + 1}": f"Choice {place + 1}" for place, _ in slots},
        **{f"cannot:{place}": f"Ticked if {slot.name} is not possible" for place, slot in slots},
    }
