"""What the models share: the way to their clinic, and the ranges of their numbers."""

from decimal import Decimal
from typing import ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

MAX_SLOTS = 50
MAX_PHYSICIANS = 5000
MAX_PATIENTS = 500
MAX_ROOMS = 50
MAX_ASSISTANTS = 20
MAX_LIMIT = 1_000_000


class ClinicData(models.Model):
    """A row that only its clinic's schedulers may see."""

    clinic_path: ClassVar[str] = "clinic"

    class Meta:
        abstract = True


def validate_halves(value: Decimal) -> None:
    if value * 2 % 1:
        raise ValidationError("Count assistants in halves: 0, 0.5, 1, 1.5 and so on.")


class Workload(models.Model):
    """What one physician asks of the clinic each week."""

    sessions = models.PositiveSmallIntegerField("sessions a week", validators=[MaxValueValidator(MAX_SLOTS)])
    patients = models.PositiveSmallIntegerField("patients per session", validators=[MaxValueValidator(MAX_PATIENTS)])
    rooms = models.PositiveSmallIntegerField("exam rooms per session", validators=[MaxValueValidator(MAX_ROOMS)])
    assistants = models.DecimalField(
        "medical assistants per session",
        max_digits=3,
        decimal_places=1,
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(MAX_ASSISTANTS), validate_halves],
    )

    class Meta:
        abstract = True


class Limits(models.Model):
    """The most that a slot holds. An empty one sets no limit."""

    patient_limit = models.PositiveIntegerField(null=True, blank=True, validators=[MaxValueValidator(MAX_LIMIT)])
    room_limit = models.PositiveIntegerField(null=True, blank=True, validators=[MaxValueValidator(MAX_LIMIT)])
    assistant_limit = models.DecimalField(
        max_digits=6, decimal_places=1, null=True, blank=True, validators=[MinValueValidator(0), validate_halves]
    )

    class Meta:
        abstract = True
