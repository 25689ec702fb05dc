"""An empty installation's first account. Only someone who can read the server's output has the address."""

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.cache import never_cache

from physched_site.accounts.forms import NewAccountForm


def is_needed() -> bool:
    return not User.objects.exists()


def path() -> str:
    return reverse("first_administrator", args=[_token()])


def _token() -> str:
    return salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:32]


@login_not_required
@never_cache
def create(request: HttpRequest, token: str) -> HttpResponse:
    if not constant_time_compare(token, _token()):
        raise Http404
    if not is_needed():
        return redirect(settings.LOGIN_REDIRECT_URL)
    administrator = User(is_staff=True, is_superuser=True)
    form = NewAccountForm(request.POST if request.method == "POST" else None, instance=administrator)
    if not form.is_valid():
        return render(request, "registration/first_administrator.html", {"form": form})
    with transaction.atomic():
        if is_needed():
            login(request, form.save(), backend=settings.AUTHENTICATION_BACKENDS[-1])
    return redirect(settings.LOGIN_REDIRECT_URL)
