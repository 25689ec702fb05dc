"""Starting a term, and what to suggest for its name and dates."""

from datetime import date, timedelta
from typing import Any

from django.db import transaction

from scheduling.models import Clinic, Term
from scheduling.services.scenarios import copy_scenario

DAY = timedelta(days=1)


def suggested_term(clinic: Clinic) -> dict[str, Any]:
    """The term after the latest, and as long; or else the next quarter of the year."""
    last = clinic.latest_term() if clinic.pk else None
    if last is None:
        today = clinic.today()
        starts_on = _month_start(today, 3 - (today.month - 1) % 3)
        ends_on = _month_start(starts_on, 3) - DAY
    else:
        starts_on = last.ends_on + DAY
        months = (starts_on.year - last.starts_on.year) * 12 + starts_on.month - last.starts_on.month
        whole_months = last.starts_on.day == starts_on.day == 1
        ends_on = _month_start(starts_on, months) - DAY if whole_months else starts_on + (last.ends_on - last.starts_on)
    return {"name": _name(starts_on, ends_on), "starts_on": starts_on, "ends_on": ends_on}


def _month_start(day: date, months_on: int) -> date:
    years, month = divmod(day.month - 1 + months_on, 12)
    return date(day.year + years, month + 1, 1)


def _name(starts_on: date, ends_on: date) -> str:
    first, last = f"{starts_on:%B %Y}", f"{ends_on:%B %Y}"
    return last if first == last else f"{first.removesuffix(f' {ends_on.year}')} to {last}"


@transaction.atomic
def start_term(term: Term) -> Term | None:
    """Save a new term with the limits, placements and rules of the clinic's latest, and give that one."""
    last = term.clinic.latest_term()
    term.save()
    if last:
        copy_scenario(last.main_scenario(), "Main plan", term)
    term.main_scenario()
    return last
