"""Publishing: the numbered copy, its mails and its line of history are stored together or not at all."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.formats import date_format

from scheduling.models import Change, Publication, Schedule, Term
from scheduling.services.history import name_of, record
from scheduling.services.mail import queue_mails
from scheduling.services.notices import Audience, audience_of, notices
from scheduling.services.proposals import Proposal


class OvertakenError(Exception):
    """Something was published, or the schedule edited, after the proposal was worked out."""


def publish(
    proposal: Proposal, user: User, effective_on: date | None = None, note: str = "", override_reason: str = ""
) -> tuple[Publication, Audience]:
    if proposal.breaches and not override_reason:
        raise ValueError("A schedule that breaks a limit can be published only with a reason.")
    publication = Publication(
        term=proposal.term,
        number=proposal.number,
        name=proposal.name,
        schedule=proposal.schedule,
        stored_snapshot=proposal.source.snapshot.store(),
        assignments=proposal.source.assignments,
        boards=proposal.timetable.boards.store(),
        effective_on=effective_on or proposal.earliest_day,
        note=note,
        override_reason=override_reason,
        published_by=name_of(user),
    )
    audience = audience_of(proposal.clinic, proposal.affected(publication.effective_on))
    mails = notices(publication, proposal.last, audience.mailed, reply_to=user.email)
    with transaction.atomic():
        _lock_unless_overtaken(proposal)
        publication.save()
        queue_mails(mails)
        record(proposal.clinic, user, Change.Topic.PUBLICATIONS, _history_line(proposal, publication))
    return publication, audience


def _lock_unless_overtaken(proposal: Proposal) -> None:
    term, source = Term.objects.select_for_update(no_key=True).get(pk=proposal.term.pk), proposal.source
    if term.publications.filter(number__gte=proposal.number).exists():
        raise OvertakenError
    if isinstance(source, Schedule):
        unedited = Schedule.objects.select_for_update(no_key=True).filter(pk=source.pk, revision=source.revision)
        if not unedited.order_by().exists():
            raise OvertakenError


def _history_line(proposal: Proposal, publication: Publication) -> str:
    again = f"publication {proposal.source.number} again" if isinstance(proposal.source, Publication) else ""
    line = (
        f"Published {again or f'“{publication.name}”'} as publication {publication.number} of {publication.term}, "
        f"in effect from {date_format(publication.effective_on)}."
    )
    if proposal.breaches:
        line += f" It breaks limits: {' '.join(proposal.breaches)} The reason given: {publication.override_reason}"
    return line
