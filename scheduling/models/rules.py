from django.db import models

from scheduling.models.base import ClinicData
from scheduling.models.clinics import Slot
from scheduling.models.physicians import Physician
from scheduling.models.scenarios import Scenario
from scheduling.phrases import listed


class Rule(ClinicData):
    """A sentence with its blanks filled.

    Its group is the named physicians, else the specialty, else everyone. With no slots it holds in all.
    """

    clinic_path = "scenario__term__clinic"

    class Kind(models.TextChoices):
        AT_LEAST = "at_least", "At least so many of a group in each slot"
        AT_MOST = "at_most", "At most so many of a group in each slot"
        APART = "apart", "Never at the same time"
        ONLY_WITH = "only_with", "Only when someone else is there"
        SUPERVISION = "supervision", "At most so many trainees for each supervisor"
        WHOLE_DAYS = "whole_days", "Whole days"
        MAX_DAYS = "max_days", "At most so many days a week"
        ONE_PER_DAY = "one_per_day", "Never both halves of a day"
        PATIENTS = "patients", "A different number of patients in some slots"
        ROOMS = "rooms", "A different number of rooms in some slots"

    SENTENCES: dict[str, str] = {
        Kind.AT_LEAST: "At least {number} of {group} in {slots}",
        Kind.AT_MOST: "At most {number} of {group} in {slots}",
        Kind.APART: "No two of {group} at the same time in {slots}",
        Kind.ONLY_WITH: "{group} only with {others} there, in {slots}",
        Kind.SUPERVISION: "At most {number} of {group} for each of {others} in {slots}",
        Kind.WHOLE_DAYS: "Whole days for {group}",
        Kind.MAX_DAYS: "At most {number} day{s} a week for {group}",
        Kind.ONE_PER_DAY: "Never both halves of a day for {group}",
        Kind.PATIENTS: "{number} patient{s} a session for {group} in {slots}",
        Kind.ROOMS: "{number} room{s} a session for {group} in {slots}",
    }

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="rules")
    kind = models.CharField(max_length=12, choices=Kind.choices)
    enabled = models.BooleanField(default=True)
    number = models.PositiveSmallIntegerField(null=True, blank=True)
    physicians = models.ManyToManyField(Physician, blank=True, related_name="+")
    specialty = models.CharField(max_length=80, blank=True)
    others = models.ManyToManyField(Physician, blank=True, related_name="+", help_text="The supervisors.")
    other_specialty = models.CharField(max_length=80, blank=True)
    slots = models.ManyToManyField(Slot, blank=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.sentence() if self.pk else self.get_kind_display()

    def sentence(self) -> str:
        """Prefetch `physicians`, `others` and `slots` when wording many rules."""
        text = self.SENTENCES[self.kind].format(
            number=self.number,
            s="" if self.number == 1 else "s",
            group=_group(list(self.physicians.all()), self.specialty, "and"),
            others=_group(list(self.others.all()), self.other_specialty, self._joins_others),
            slots=listed(self.slots.all(), most=10) or "every slot",
        )
        return text[0].upper() + text[1:]

    @property
    def _joins_others(self) -> str:
        return "or" if self.kind == self.Kind.ONLY_WITH else "and"


def _group(named: list[Physician], specialty: str, conjunction: str) -> str:
    if named:
        return listed(named, conjunction=conjunction)
    if conjunction == "or":
        return f"someone from {specialty}" if specialty else "another physician"
    return f"the {specialty} physicians" if specialty else "all physicians"
