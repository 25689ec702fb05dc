from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse

from scheduling.models.base import ClinicData
from scheduling.models.clinics import Clinic

if TYPE_CHECKING:
    from scheduling.models.publications import Publication
    from scheduling.models.scenarios import Scenario


class Term(ClinicData):
    """A range of dates with one round of the survey."""

    class Survey(models.TextChoices):
        NOT_OPENED = "not_opened", "Not opened yet"
        OPEN = "open"
        CLOSED = "closed"

    clinic = models.ForeignKey(Clinic, models.CASCADE, related_name="terms")
    name = models.CharField(max_length=80)
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day")
    survey = models.CharField(max_length=12, choices=Survey.choices, default=Survey.NOT_OPENED)
    survey_deadline = models.DateField(null=True, blank=True, help_text="The last day on which answers are taken.")

    class Meta:
        ordering = ["-starts_on", "-pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ends_on__gte=models.F("starts_on")),
                name="term_ends_after_it_starts",
                violation_error_message="A term cannot end before it starts.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("term", args=[self.pk])

    @property
    def takes_answers(self) -> bool:
        in_time = self.survey_deadline is None or self.clinic.today() <= self.survey_deadline
        return self.survey == self.Survey.OPEN and in_time

    def main_scenario(self) -> "Scenario":
        return self.scenarios.get_or_create(is_main=True, defaults={"name": "Main plan"})[0]

    def latest_publication(self) -> "Publication | None":
        return self.publications.first()


class ClosedDate(ClinicData):
    clinic_path = "term__clinic"

    term = models.ForeignKey(Term, models.CASCADE, related_name="closed_dates")
    date = models.DateField()
    reason = models.CharField(max_length=80, blank=True)

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["term", "date"], name="closed_date_once")]

    def __str__(self) -> str:
        return f"{self.date} {self.reason}".strip()
