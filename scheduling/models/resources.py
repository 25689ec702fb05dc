"""Rooms and medical assistants by name. A clinic may list neither."""

from django.db import models

from scheduling.models.base import ClinicData
from scheduling.models.clinics import Clinic, Slot


class Room(ClinicData):
    clinic = models.ForeignKey(Clinic, models.CASCADE, related_name="rooms")
    name = models.CharField(max_length=40)
    position = models.PositiveIntegerField(default=0, help_text="Its place along the corridor.")
    out_of_use = models.ManyToManyField(Slot, blank=True, related_name="rooms_out_of_use")

    class Meta:
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["clinic", "name"], name="room_name_once")]

    def __str__(self) -> str:
        return self.name


class Assistant(ClinicData):
    clinic = models.ForeignKey(Clinic, models.CASCADE, related_name="assistants")
    name = models.CharField(max_length=120)
    slots = models.ManyToManyField(Slot, blank=True, related_name="assistants", verbose_name="works in")

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["clinic", "name"], name="assistant_name_once")]

    def __str__(self) -> str:
        return self.name
