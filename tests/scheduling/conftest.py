import pytest

from scheduling.models import Clinic
from tests.support.publishing import Practice


@pytest.fixture
def practice(term, scheduler, monkeypatch):
    """Its term is the spring of 2027. Set `practice.today` to move through it."""
    practice = Practice(term, scheduler)
    monkeypatch.setattr(Clinic, "today", lambda clinic: practice.today)
    return practice
