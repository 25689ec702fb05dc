"""A term's name and dates, and the days on which the clinic is closed."""

from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator

MAX_TERM_DAYS = 731


class DayField(forms.DateField):
    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
    # A two-digit year typed into a browser's date field arrives as the year 27.
    default_validators = [
        MinValueValidator(date(2000, 1, 1), "Check the year: it must be 2000 or later."),
        MaxValueValidator(date(2199, 12, 31), "Check the year: it must be before 2200."),
    ]


class TermDatesForm(forms.Form):
    term_name = forms.CharField(label="Name of the term", max_length=80)
    starts_on = DayField(label="First day")
    ends_on = DayField(label="Last day")

    def clean(self) -> dict[str, Any] | None:
        starts_on, ends_on = self.cleaned_data.get("starts_on"), self.cleaned_data.get("ends_on")
        if starts_on and ends_on and ends_on < starts_on:
            self.add_error("ends_on", "A term cannot end before it starts.")
        elif starts_on and ends_on and (ends_on - starts_on).days >= MAX_TERM_DAYS:
            self.add_error("ends_on", "A term can last two years at most.")
        return super().clean()

    def term_fields(self) -> dict[str, Any]:
        values = self.cleaned_data
        return {"name": values["term_name"], "starts_on": values["starts_on"], "ends_on": values["ends_on"]}


def term_initial(name: str, starts_on: date, ends_on: date) -> dict[str, Any]:
    return {"term_name": name, "starts_on": starts_on, "ends_on": ends_on}
