"""Scenarios and their parts."""

from typing import Any

from django.contrib import admin

from scheduling.admin.base import ClinicDataAdmin
from scheduling.admin.forms import RuleAdminForm
from scheduling.models import Adjustment, Change, Hire, Placement, Rule, Scenario, SlotException, Term


@admin.register(Scenario)
class ScenarioAdmin(ClinicDataAdmin):
    topic = Change.Topic.LIMITS
    list_display = ["name", "term", "is_main", "room_limit", "patient_limit", "patient_load_percentage"]
    list_filter = ["is_main"]
    search_fields = ["name", "term__name"]


class PartAdmin(ClinicDataAdmin):
    topic: str = Change.Topic.LIMITS

    def term(self, row: Any) -> Term:
        return row.scenario.term


@admin.register(SlotException)
class SlotExceptionAdmin(PartAdmin):
    list_display = ["slot", "closed", "room_limit", "patient_limit", "assistant_limit", "scenario", "term"]
    list_filter = ["closed"]
    search_fields = ["slot__name", "scenario__name"]
    prefetched = ("slot",)


@admin.register(Placement)
class PlacementAdmin(PartAdmin):
    list_display = ["physician", "slot", "kind", "scenario", "term"]
    list_filter = ["kind"]
    search_fields = ["physician__name", "slot__name", "scenario__name"]
    autocomplete_fields = ["physician"]
    prefetched = ("physician", "slot")


@admin.register(Adjustment)
class AdjustmentAdmin(PartAdmin):
    list_display = ["physician", "away", "sessions", "scenario", "term"]
    list_filter = ["away"]
    search_fields = ["physician__name", "scenario__name"]
    autocomplete_fields = ["physician"]
    prefetched = ("physician",)


@admin.register(Hire)
class HireAdmin(PartAdmin):
    list_display = ["name", "specialty", "sessions", "patients", "rooms", "scenario", "term"]
    search_fields = ["name", "specialty", "scenario__name"]


@admin.register(Rule)
class RuleAdmin(PartAdmin):
    form = RuleAdminForm
    topic = Change.Topic.RULES
    list_display = ["sentence", "enabled", "scenario", "term"]
    list_filter = ["enabled", "kind"]
    search_fields = ["physicians__name", "specialty", "scenario__name"]
    autocomplete_fields = ["physicians", "others"]
    prefetched = ("physicians", "others", "slots")
