import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth import get_user
from django.utils import timezone

from scheduling.models import Mail
from tests.support.forms import submit, text
from tests.support.work import do_queued_work

PASSWORD, NEW = "a long password", "three green lamps"


def log_in(client, name, password=PASSWORD, path="/login/"):
    return submit(client, client.get(path), "Log in", follow=False, username=name, password=password)


def ask_for_reset(client, email):
    return submit(client, client.get("/password/reset/"), "Send the link", email=email)


def lock_out(client):
    for name in ["scheduler", "SCHEDULER", "scheduler@example.org", "Scheduler@Example.org", " scheduler "]:
        log_in(client, name, "wrong")


@pytest.mark.parametrize("name", ["scheduler", "Scheduler@Example.org"])
def test_a_scheduler_logs_in_by_name_or_address_and_out_again(client, scheduler, name):
    assert log_in(client, name).url == "/"
    submit(client, client.get("/clinics/"), "Log out")
    assert not get_user(client).is_authenticated


def test_five_wrong_passwords_lock_that_account_alone_and_for_a_while(client, scheduler, django_user_model):
    django_user_model.objects.create_user("colleague", password=PASSWORD)
    lock_out(client)
    response = log_in(client, "scheduler")
    assert (response.status_code, "locked for 15 minutes" in text(response)) == (429, True)
    assert client.post("/admin/login/", {"username": "scheduler", "password": PASSWORD}).status_code == 429
    assert log_in(client, "colleague").status_code == 302
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert log_in(client, "scheduler").status_code == 302


def test_a_failed_login_stores_no_secret(client, scheduler):
    assert "do not match" in text(log_in(client, "scheduler", "SECRET", path="/login/?next=/link/SECRET/join/"))
    assert "SECRET" not in str(AccessAttempt.objects.values().get())


def test_a_reset_link_unlocks_the_account_and_works_once(client, scheduler, mailoutbox):
    lock_out(client)
    ask_for_reset(client, "SCHEDULER@example.org")
    do_queued_work()
    link = re.search(r"/link/\S+", mailoutbox[0].body)[0]
    submit(client, client.get(link, follow=True), "Save", new_password1=NEW, new_password2=NEW)
    assert get_user(client) == scheduler
    client.logout()
    assert log_in(client, "scheduler", NEW).status_code == 302
    assert "no longer works" in text(client.get(link, follow=True))


def test_asking_for_a_reset_gives_nothing_away_and_floods_nobody(client, scheduler):
    for email in ["nobody@example.org"] + [scheduler.email] * 5:
        assert f"If {email} has an account" in text(ask_for_reset(client, email))
    assert [mail.to for mail in Mail.objects.all()] == [scheduler.email] * 3


def test_without_a_mail_server_the_reset_page_says_what_to_do(client, db, settings):
    settings.MAIL_CONFIGURED = False
    assert "physched changepassword" in text(client.get("/password/reset/"))


def test_a_password_is_changed_only_to_a_good_one(owner, scheduler):
    def change(new):
        page = owner.get("/password/")
        return text(submit(owner, page, "Change", old_password=PASSWORD, new_password1=new, new_password2=new))

    assert "too short" in change("tiny")
    assert "Your password is changed." in change(NEW)
    scheduler.refresh_from_db()
    assert scheduler.check_password(NEW)
