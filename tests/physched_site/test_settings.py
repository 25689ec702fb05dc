import logging
import os
import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured

from physched_site.logs import SecretHidingFormatter
from tests.support.servers import free_port
from tests.support.site import CHECKOUT, Site


@pytest.fixture
def read_settings(monkeypatch, tmp_path):
    def read(**variables):
        for name, value in {"PHYSCHED_DATA_DIR": str(tmp_path), "DATABASE_URL": "", **variables}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(str(CHECKOUT / "physched_site" / "settings.py"))

    return read


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://user:hunter2@localhost/physched"),
        ("DATABASE_URL", "postgres://user:hunter2@localhost:port/physched"),
        ("DATABASE_URL", "postgres://user:hunter2@localhost/"),
        ("DATABASE_URL", "sqlite:///"),
        ("DATABASE_URL", "sqlite:///relative.sqlite3"),
        ("REDIS_URL", "localhost:6379"),
        ("EMAIL_URL", "smtps://user:hunter2@localhost"),
        ("EMAIL_URL", "smtp://"),
        ("PHYSCHED_SITE_URL", "physched.example.org"),
        ("PHYSCHED_SITE_URL", "https://example.org/physched"),
        ("PHYSCHED_ALLOWED_HOSTS", "example.org:8000"),
        ("PHYSCHED_SECRET_KEY", "hunter2"),
        ("PHYSCHED_DEBUG", "perhaps"),
        ("PHYSCHED_FROM_EMAIL", "the clinic"),
        ("PHYSCHED_HEARTBEAT_SECONDS", "nan"),
        ("PHYSCHED_WEB_PROCESSES", "0"),
        ("PHYSCHED_DATA_DIR", __file__),
        ("PHYSCHED_SITEURL", "https://example.org"),
    ],
)
def test_a_wrong_setting_is_named_and_no_password_shown(read_settings, name, value):
    with pytest.raises(ImproperlyConfigured, match=name) as error:
        read_settings(**{name: value})
    assert "hunter2" not in str(error.value)


def test_the_defaults_are_safe(read_settings, tmp_path):
    settings = read_settings()
    assert (settings["DEBUG"], settings["MAIL_CONFIGURED"]) == (False, False)
    assert set(settings["ALLOWED_HOSTS"]) == {"localhost", "127.0.0.1", "[::1]"}
    assert settings["SECRET_KEY"] == read_settings()["SECRET_KEY"]
    assert settings["SECRET_KEY"] != read_settings(PHYSCHED_DATA_DIR=str(tmp_path / "other"))["SECRET_KEY"]
    assert os.name == "nt" or (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


def test_a_mail_server_is_read_from_its_address(read_settings):
    settings = read_settings(EMAIL_URL="smtp+tls://desk%40example.org:p%2Fw+1@mail.example.org")
    assert (settings["EMAIL_PORT"], settings["EMAIL_USE_TLS"], settings["EMAIL_HOST_PASSWORD"]) == (587, True, "p/w+1")
    assert settings["DEFAULT_FROM_EMAIL"] == "Physched <desk@example.org>"


def test_a_wrong_setting_stops_the_command_without_a_traceback(tmp_path):
    result = Site(tmp_path, REDIS_URL="nonsense").run("backup")
    assert result.returncode == 2
    assert result.stderr.startswith("Physched cannot start. REDIS_URL must be")


def test_a_database_that_is_away_is_named(tmp_path):
    result = Site(tmp_path, DATABASE_URL=f"postgres://127.0.0.1:{free_port()}/physched").run("serve")
    assert result.returncode == 1
    assert result.stderr.startswith("The database in DATABASE_URL cannot be used")


def test_behind_an_https_proxy_the_deployment_check_is_clean(tmp_path):
    site = Site(tmp_path, PHYSCHED_SITE_URL="https://physched.example.org", PHYSCHED_SECRET_KEY="")
    result = site.run("check", "--deploy", "--fail-level", "WARNING")
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    "line", ["Not Found: /link/SECRET", "GET /link/SECRET/week/", "/login/?next=%2Flink%2FSECRET%2Fjoin%2F"]
)
def test_no_token_reaches_a_log(line):
    error = ValueError(line)
    record = logging.makeLogRecord({"msg": "%s", "args": (line,), "exc_info": (ValueError, error, None)})
    shown = SecretHidingFormatter().format(record)
    assert "SECRET" not in shown
    assert shown.count("[hidden]") == 2
