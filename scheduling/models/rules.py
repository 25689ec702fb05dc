from django.db import models

from scheduling.groups import Group
from scheduling.models.base import ClinicData
from scheduling.models.clinics import Slot
from scheduling.models.physicians import Physician
from scheduling.models.scenarios import Scenario
from scheduling.rule_wording import Wording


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
        return self.wording().sentence(self.kind)

    def wording(self) -> Wording:
        return Wording(self.number, self.group(), self.other_group(), [slot.name for slot in self.slots.all()])

    def group(self) -> Group:
        return Group({physician.key: str(physician) for physician in self.physicians.all()}, self.specialty)

    def other_group(self) -> Group:
        return Group({physician.key: str(physician) for physician in self.others.all()}, self.other_specialty)
