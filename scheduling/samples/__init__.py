"""Clinics to try Physched on. They hold answers, limits and rules, and no schedules."""

from scheduling.samples.figure_6 import load_figure_6
from scheduling.samples.large_clinic import load_large_clinic

__all__ = ["load_figure_6", "load_large_clinic"]
