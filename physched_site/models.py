from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from scheduling.models import Clinic, ClinicData
from scheduling.models.links import new_token

INVITATION_LIFE = timedelta(days=14)


class SchedulerInvitation(ClinicData):
    """Lets whoever holds its link become a scheduler of the clinic, once."""

    clinic = models.ForeignKey(Clinic, models.CASCADE, related_name="scheduler_invitations")
    email = models.EmailField()
    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["email"]

    def __str__(self) -> str:
        return f"{self.email}, invited to {self.clinic}"

    @property
    def url(self) -> str:
        return settings.SITE_URL + reverse("join", args=[self.token])

    @property
    def expires_at(self) -> datetime:
        return self.created_at + INVITATION_LIFE

    @property
    def expired(self) -> bool:
        return self.expires_at < timezone.now()
