from functools import cached_property
from typing import Any

from django.db import models
from django.utils import timezone

from scheduling.models.base import ClinicData
from scheduling.models.schedules import Schedule
from scheduling.models.terms import Term
from scheduling.snapshot import Snapshot


class Publication(ClinicData):
    """A numbered schedule that never changes. It holds its own copy of all that it shows."""

    clinic_path = "term__clinic"

    term = models.ForeignKey(Term, models.PROTECT, related_name="publications")
    number = models.PositiveIntegerField()
    name = models.CharField(max_length=120)
    schedule = models.ForeignKey(Schedule, models.SET_NULL, null=True, blank=True, related_name="publications")
    stored_snapshot = models.JSONField()
    assignments = models.JSONField()
    boards = models.JSONField(default=dict, blank=True, help_text="The rooms and assistants, and who has them.")
    effective_on = models.DateField(help_text="Before this day, calendars keep the earlier publication.")
    note = models.TextField(max_length=2000, blank=True)
    override_reason = models.TextField(max_length=2000, blank=True)
    published_by = models.CharField(max_length=300)
    published_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["term", "number"], name="publication_number_once")]

    def __str__(self) -> str:
        return f"Publication {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ValueError("A publication never changes. Publish again instead.")
        super().save(*args, **kwargs)

    @cached_property
    def snapshot(self) -> Snapshot:
        return Snapshot.load(self.stored_snapshot)
