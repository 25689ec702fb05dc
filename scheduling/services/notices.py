"""Telling physicians that their sessions have changed."""

from dataclasses import dataclass

from django.conf import settings
from django.template.loader import render_to_string

from scheduling.models import Clinic, Mail, Physician, Publication
from scheduling.services.links import live_links
from scheduling.services.timetables import published_timetable


@dataclass(frozen=True)
class Audience:
    """Those whose sessions change: some get a mail, and the scheduler must tell the others."""

    mailed: list[Physician]
    unreached: list[Physician]


def audience_of(clinic: Clinic, affected: set[str]) -> Audience:
    physicians = [one for one in clinic.physicians.filter(active=True) if one.key in affected]
    if not settings.MAIL_CONFIGURED:
        return Audience([], physicians)
    return Audience([one for one in physicians if one.email], [one for one in physicians if not one.email])


def notices(publication: Publication, last: Publication | None, to: list[Physician], reply_to: str) -> list[Mail]:
    term, links = publication.term, live_links(to)
    now, before = published_timetable(publication), published_timetable(last) if last else None
    subject = f"{term.clinic}: your sessions for {term}{' have changed' if last else ''}"
    mails = []
    for physician in to:
        week = now.week_of(physician.key)
        kept = {booking.when for booking in week}
        context = {
            "physician": physician,
            "publication": publication,
            "week": week,
            "dropped": [one for one in before.week_of(physician.key) if one.when not in kept] if before else [],
            "link": links.get(physician.pk),
            "site": settings.SITE_URL,
        }
        mails.append(
            Mail(
                clinic=term.clinic,
                term=term,
                physician=physician,
                kind=Mail.Kind.PUBLICATION,
                to=physician.email,
                reply_to=reply_to,
                subject=subject,
                body=render_to_string("scheduling/publishing/publication_mail.txt", context).strip(),
            )
        )
    return mails
