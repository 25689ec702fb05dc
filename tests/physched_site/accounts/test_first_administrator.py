import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import User

from physched_site.accounts import first_administrator
from tests.support.forms import submit, text

pytestmark = pytest.mark.django_db
ADA = {"first_name": "Ada Example", "email": "Ada@example.org", "password1": "green lamps", "password2": "green lamps"}


def test_the_printed_address_makes_one_administrator(client):
    path = first_administrator.path()
    response = submit(client, client.get(path), "Create account", **ADA)
    user = get_user(client)
    assert (user.username, user.is_superuser, user.check_password("green lamps")) == ("ada@example.org", True, True)
    assert response.resolver_match.url_name == "new_clinic"

    client.logout()
    client.post(path, ADA | {"email": "second@example.org"})
    assert User.objects.count() == 1


def test_someone_who_only_reaches_the_site_cannot_make_one(client):
    page = client.get("/", follow=True)
    assert "Nobody has an account yet" in text(page)
    assert first_administrator.path() not in page.text
    assert client.post("/link/guess/first-administrator/", ADA).status_code == 404
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"password2": "other lamps"}, "differ"),
        ({"password1": "ada@example.org"}, "too similar"),
        ({"email": "a"}, "valid"),
    ],
)
def test_bad_input_is_explained_and_the_rest_kept(client, wrong, message):
    response = submit(client, client.get(first_administrator.path()), "Create account", **ADA | wrong)
    assert message in text(response)
    assert 'value="Ada Example"' in response.text
    assert not User.objects.exists()
