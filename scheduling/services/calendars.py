"""A physician's published sessions, date by date."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from uuid import NAMESPACE_OID, uuid5

from scheduling.exports.calendar import Occurrence, calendar_feed
from scheduling.models import Clinic, Physician
from scheduling.services.periods import Period, clinic_periods
from scheduling.timetable import Booking

# A calendar forgets whatever leaves its feed, so the recent past stays in it.
PAST = timedelta(days=365)


def physician_calendar(physician: Physician) -> bytes:
    clinic = physician.clinic
    periods = clinic_periods(clinic, since=clinic.today() - PAST)
    occurrences = (occurrence for period in periods for occurrence in _occurrences(physician, period))
    return calendar_feed(f"{physician} at {clinic}", occurrences)


def _occurrences(physician: Physician, period: Period) -> Iterator[Occurrence]:
    week = period.timetable.week_of(physician.key)
    for day in period.open_days():
        yield from (
            _occurrence(physician.clinic, period, one, day) for one in week if one.slot.weekday == day.weekday()
        )


def _occurrence(clinic: Clinic, period: Period, booking: Booking, day: date) -> Occurrence:
    publication, slot = period.publication, booking.slot
    # The moment at which the clinic was made tells installations apart, and survives a move to another address.
    identity = f"{clinic.created_at:%Y%m%d%H%M%S}/{publication.term_id}/{booking.physician.id}/{slot.id}/{day}"
    starts_at, ends_at = (
        datetime.combine(day, at, clinic.zone).astimezone(UTC) for at in (slot.starts_at, slot.ends_at)
    )
    return Occurrence(
        uid=str(uuid5(NAMESPACE_OID, identity)),
        sequence=publication.number,
        published_at=publication.published_at,
        starts_at=starts_at,
        ends_at=max(starts_at, ends_at),
        summary=f"{clinic}: {slot.name}",
        location=booking.room_names,
        description="\n".join(booking.details),
    )
