"""Which publication holds on which days."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from scheduling.models import Clinic, ClosedDate, Publication, Term
from scheduling.services.timetables import published_timetable
from scheduling.timetable import Timetable

DAY = timedelta(days=1)


@dataclass(frozen=True)
class Period:
    """The part of a term in which one publication holds."""

    publication: Publication
    first_day: date
    last_day: date

    @cached_property
    def timetable(self) -> Timetable:
        return published_timetable(self.publication)

    @cached_property
    def closed_dates(self) -> list[ClosedDate]:
        return list(self.publication.term.closed_dates.filter(date__range=(self.first_day, self.last_day)))

    def open_days(self) -> Iterator[date]:
        closed = {one.date for one in self.closed_dates}
        days = (self.first_day + DAY * count for count in range((self.last_day - self.first_day).days + 1))
        return (day for day in days if day not in closed)


def term_periods(term: Term) -> list[Period]:
    """In order of date. On any day, the highest number that has taken effect holds."""
    publications = list(term.publications.defer("stored_snapshot", "assignments", "boards"))
    opening = min((publication.effective_on for publication in publications), default=term.starts_on)
    periods, last_day = [], term.ends_on
    for publication in publications:
        # What held from the term's first day still does if that day is moved.
        first_day = max(publication.effective_on, term.starts_on)
        first_day = term.starts_on if publication.effective_on == opening else first_day
        if first_day <= last_day:
            periods.append(Period(publication, first_day, last_day))
            last_day = first_day - DAY
    return periods[::-1]


def clinic_periods(clinic: Clinic, since: date) -> list[Period]:
    """The periods of all terms that are not over by that day."""
    terms = clinic.terms.filter(ends_on__gte=since).reverse()
    return [period for term in terms for period in term_periods(term) if period.last_day >= since]
