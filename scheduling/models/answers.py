from django.conf import settings
from django.db import models
from django.utils import timezone

from scheduling.models.base import ClinicData, Workload
from scheduling.models.physicians import Physician
from scheduling.models.terms import Term


class Answer(ClinicData, Workload):
    """What one physician wants in one term."""

    clinic_path = "term__clinic"

    class DayPattern(models.TextChoices):
        ANY = "any", "No preference"
        WHOLE_DAYS = "whole_days", "Whole days"
        ONE_PER_DAY = "one_per_day", "At most one session a day"

    class Source(models.TextChoices):
        PHYSICIAN = "physician", "By the physician"
        SCHEDULER = "scheduler", "On their behalf"
        IMPORT = "import", "From a spreadsheet"

    term = models.ForeignKey(Term, models.CASCADE, related_name="answers")
    physician = models.ForeignKey(Physician, models.RESTRICT, related_name="answers")
    ranks = models.JSONField(default=dict, blank=True, help_text="Each ranked slot's key, with its rank; 1 is best.")
    cannot = models.JSONField(default=list, blank=True, help_text="The keys of the slots that they cannot work.")
    day_pattern = models.CharField(max_length=12, choices=DayPattern.choices, default=DayPattern.ANY)
    comment = models.TextField(max_length=2000, blank=True)
    source = models.CharField(max_length=12, choices=Source.choices, default=Source.PHYSICIAN)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["term", "physician"], name="one_answer_a_term")]

    def __str__(self) -> str:
        return f"{self.physician}, {self.term}"


def earlier_answers(term: Term) -> "models.QuerySet[Answer]":
    """Each physician's most recent answer from before this term."""
    newest = answers_before(term).filter(physician=models.OuterRef("physician"))
    return answers_before(term).order_by().filter(pk=models.Subquery(newest.values("pk")[:1]))


def answers_before(term: Term) -> "models.QuerySet[Answer]":
    """The most recent first."""
    before = Answer.objects.filter(term__clinic_id=term.clinic_id, term__starts_on__lte=term.starts_on)
    return before.exclude(term=term).order_by("-term__starts_on", "-term_id")
