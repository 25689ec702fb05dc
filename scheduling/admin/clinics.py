"""Clinics, and what belongs to them from term to term."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils import timezone

from scheduling.admin.base import ClinicDataAdmin, KeptAdmin
from scheduling.admin.forms import AnswerForm, SlotForm, TermAdminForm
from scheduling.models import Answer, Assistant, Change, Clinic, ClosedDate, Physician, Room, Slot, Term
from scheduling.services.links import issue_first_links
from scheduling.solver.phrases import listed
from scheduling.views.access import scheduler


@admin.register(Clinic)
class ClinicAdmin(ClinicDataAdmin):
    list_display = ["name", "time_zone", "scheduled_by", "created_at"]
    search_fields = ["name", "schedulers__username"]
    autocomplete_fields = ["schedulers"]
    prefetched = ("schedulers",)

    def scheduled_by(self, clinic: Clinic) -> str:
        return listed(clinic.schedulers.all())

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Choosing from all accounts would show staff who schedules the other clinics.
        return [] if scheduler(request).is_superuser else ["schedulers"]

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if not scheduler(request).is_superuser:
            form.instance.schedulers.add(request.user)


@admin.register(Slot)
class SlotAdmin(KeptAdmin):
    form = SlotForm
    list_display = ["name", "weekday", "starts_at", "ends_at", "active"]
    list_filter = ["active", "weekday"]
    search_fields = ["name", "clinic__name"]


@admin.register(Physician)
class PhysicianAdmin(KeptAdmin):
    list_display = ["__str__", "specialty", "email", "active"]
    list_filter = ["active", "specialty"]
    search_fields = ["name", "email", "specialty", "clinic__name"]

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        issue_first_links([obj])


@admin.register(Room)
class RoomAdmin(ClinicDataAdmin):
    list_display = ["name", "position"]
    search_fields = ["name", "clinic__name"]


@admin.register(Assistant)
class AssistantAdmin(ClinicDataAdmin):
    list_display = ["name", "works_in"]
    search_fields = ["name", "clinic__name"]
    prefetched = ("slots",)

    def works_in(self, assistant: Assistant) -> str:
        return listed(assistant.slots.all(), most=10)


@admin.register(Term)
class TermAdmin(ClinicDataAdmin):
    form = TermAdminForm
    list_display = ["name", "starts_on", "ends_on", "survey", "survey_deadline"]
    list_filter = ["survey"]
    search_fields = ["name", "clinic__name"]


@admin.register(ClosedDate)
class ClosedDateAdmin(ClinicDataAdmin):
    list_display = ["date", "reason", "term"]
    search_fields = ["reason", "term__name"]


@admin.register(Answer)
class AnswerAdmin(ClinicDataAdmin):
    form = AnswerForm
    topic = Change.Topic.ANSWERS
    list_display = ["physician", "term", "sessions", "patients", "rooms", "source", "saved_at"]
    list_filter = [("term", admin.RelatedOnlyFieldListFilter), "source"]
    search_fields = ["physician__name", "comment"]
    autocomplete_fields = ["physician"]
    readonly_fields = ["source", "entered_by", "saved_at"]
    prefetched = ("physician",)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if form.changed_data:
            obj.source, obj.entered_by, obj.saved_at = Answer.Source.SCHEDULER, request.user, timezone.now()
        super().save_model(request, obj, form, change)
