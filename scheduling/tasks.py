"""Celery's entry points. They take no arguments: the database says what is to be done."""

from celery import shared_task
from django.utils.module_loading import import_string

from scheduling.services import delivery, running


@shared_task
def solve_next_run() -> bool:
    # By name, so that only a process that solves loads numba and HiGHS.
    return running.work_on_next_run(import_string("scheduling.services.solving.execute"))


@shared_task
def send_due_mail() -> None:
    delivery.send_due_mail()
