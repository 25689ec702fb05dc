from datetime import timedelta

import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests.factories import make_clinic
from tests.support.forms import soup, submit, text
from tests.support.work import do_queued_work

ACCOUNT = {"first_name": "Bo Example", "password1": "three green lamps", "password2": "three green lamps"}


@pytest.fixture
def page(owner, clinic):
    return lambda: owner.get(reverse("schedulers", args=[clinic.pk]))


@pytest.fixture
def invite(owner, page):
    def link_for(email="bo@example.org"):
        response = submit(owner, page(), "Invite", email=email)
        return soup(response).select_one("[data-copy]")["data-copy"]

    return link_for


def test_an_invited_colleague_makes_an_account_for_that_clinic_alone(clinic, invite, mailoutbox):
    link, colleague = invite(), Client(headers={"host": "localhost"})
    do_queued_work()
    assert link in mailoutbox[0].body
    Client().get(link)  # As a mail scanner does.
    submit(colleague, colleague.get(link), "Create account", **ACCOUNT)
    user = get_user(colleague)
    assert (user.username, user.is_staff, list(user.clinics.all())) == ("bo@example.org", False, [clinic])
    assert [change.who for change in clinic.changes.all()] == ["Bo Example", "scheduler"]
    assert Client().get(link).status_code == 404


def test_a_colleague_with_an_account_logs_in_to_accept(clinic, invite):
    user, link, colleague = User.objects.create_user("bo", "bo@example.org", "old password"), invite(), Client()
    refused = submit(colleague, colleague.get(link), "Create account", **ACCOUNT)
    assert "an account with this address already" in text(refused)
    login = colleague.get(soup(refused).find("a", string="log in")["href"])
    submit(colleague, submit(colleague, login, "Log in", username="bo", password="old password"), "Accept")
    assert user in clinic.schedulers.all()


def test_a_link_dies_when_replaced_withdrawn_or_old(owner, clinic, page, invite):
    first, second = invite(), invite()
    assert [Client().get(link).status_code for link in (first, second)] == [404, 200]
    submit(owner, page(), "Withdraw")
    assert "no longer works" in text(Client().get(second))
    third = invite()
    clinic.scheduler_invitations.update(created_at=timezone.now() - timedelta(days=15))
    assert Client().post(third, ACCOUNT | {"email": "bo@example.org"}).status_code == 404
    assert "Invitation expired" in text(page())


def test_without_a_mail_server_the_link_is_there_to_copy(clinic, page, invite, settings):
    settings.MAIL_CONFIGURED = False
    assert Client().get(invite()).status_code == 200
    assert not clinic.mails.exists()


def test_a_failed_mail_is_shown(clinic, page, invite):
    invite()
    clinic.mails.update(status="failed", error="No such user")
    assert "Not mailed. No such user" in text(page())


def test_a_scheduler_is_not_invited_again(owner, page):
    assert "already schedules" in text(submit(owner, page(), "Invite", email="Scheduler@example.org"))


def test_a_removed_scheduler_cannot_return_by_an_open_invitation(owner, clinic, scheduler, page, invite):
    clinic.schedulers.add(User.objects.create_user("leaver"))
    link = invite()
    submit(owner, page(), "Remove leaver")
    assert list(clinic.schedulers.all()) == [scheduler]
    assert Client().get(link).status_code == 404


def test_the_last_scheduler_stays(owner, clinic, scheduler):
    response = owner.post(reverse("schedulers", args=[clinic.pk]), {"remove": scheduler.pk}, follow=True)
    assert "A clinic needs a scheduler" in text(response)
    assert clinic.schedulers.exists()


def test_foreign_ids_are_refused(owner, clinic):
    outsider = User.objects.create_user("outsider")
    invitation = make_clinic(outsider).scheduler_invitations.create(email="bo@example.org")
    for data in [{"remove": outsider.pk}, {"withdraw": invitation.pk}, {"remove": "x"}, {"withdraw": "9" * 5000}]:
        assert owner.post(reverse("schedulers", args=[clinic.pk]), data).status_code == 404
