import pytest

from scheduling.models import Link, Term
from tests.factories import make_physician


@pytest.fixture
def open_term(term):
    term.survey = Term.Survey.OPEN
    term.save()
    return term


@pytest.fixture
def physician(clinic):
    return make_physician(clinic, email="ada@example.org", specialty="Cardiology")


@pytest.fixture
def link(physician):
    return physician.links.get(kind=Link.Kind.PHYSICIAN)


@pytest.fixture
def keys(clinic):
    return [slot.key for slot in clinic.week()]
