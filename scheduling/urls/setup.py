from django.urls import path

from scheduling.views import limits, overview, placements

urlpatterns = [
    path("clinics/new/", overview.new_clinic, name="new_clinic"),
    path("clinics/<int:clinic_id>/", overview.clinic, name="clinic"),
    path("terms/<int:term_id>/", overview.term, name="term"),
    path("scenarios/<int:scenario_id>/limits/", limits.limits, name="limits"),
    path("scenarios/<int:scenario_id>/placements/", placements.placements, name="placements"),
]
