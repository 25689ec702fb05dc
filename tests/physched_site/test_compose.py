"""No Docker engine is needed: the file is validated, and its commands run as plain processes."""

import os
import re
import secrets
import shlex
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import pytest
import redis
import yaml
from django.contrib.auth.models import User

from physched_site.environment import VARIABLES
from scheduling.models import Worker
from tests.support.office import Office, reaches, solvers
from tests.support.servers import Mailbox, Redis, postgres_database, program, wait_for
from tests.support.site import CHECKOUT, Site
from tests.support.visitor import Visitor

pytestmark = pytest.mark.slow
COMPOSE_FILE = CHECKOUT / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE_FILE.read_text())["services"]


def arguments_of(service):
    command, *arguments = shlex.split(SERVICES[service]["command"])
    assert command == "physched"
    return arguments


@contextmanager
def redis_variables():
    """The Redis at TEST_REDIS_URL, under a prefix of this test's own; without that, a new one."""
    prefix = f"physched-test-{secrets.token_hex(4)}:"
    with ExitStack() as stack:
        url = os.environ.get("TEST_REDIS_URL") or stack.enter_context(Redis()).url
        client = stack.enter_context(redis.from_url(url))
        stack.callback(lambda: [client.delete(key) for key in client.scan_iter(f"{prefix}*")])
        yield {"REDIS_URL": url, "PHYSCHED_REDIS_PREFIX": prefix}


def test_the_file_is_valid_and_has_no_default_secret(tmp_path):
    (tmp_path / ".env").touch()

    def validate(password):
        options = ["--env-file", tmp_path / ".env", "--file", COMPOSE_FILE]
        command = [program("docker-compose"), *options, "config", "--quiet"]
        return subprocess.run(command, env=os.environ | {"POSTGRES_PASSWORD": password}, capture_output=True, text=True)

    assert validate("a password").returncode == 0
    assert "Put POSTGRES_PASSWORD in .env" in validate("").stderr
    assert set(SERVICES["web"]["environment"]) <= {*VARIABLES, "PGPASSWORD"}


def test_its_commands_do_the_whole_job_on_postgresql_redis_and_prefork_workers(tmp_path, django_db_blocker):
    with (
        postgres_database() as database,
        redis_variables() as broker,
        Mailbox() as mailbox,
        Site(tmp_path, DATABASE_URL=database, EMAIL_URL=mailbox.url, **broker) as site,
        django_db_blocker.unblock(),
        site.orm(),
    ):
        assert site.run(*arguments_of("migrate")).returncode == 0
        solver_check = SERVICES["solver"]["healthcheck"]["test"][2:]
        assert site.run(*solver_check).returncode == 1
        # Of a repeated option the last counts, which keeps the test on loopback.
        site.start(*arguments_of("web"), "--host", "127.0.0.1", "--port", str(site.port))
        parents = [site.start(*arguments_of(service)) for service in ("solver", "solver", "mail", "sweep")]
        wait_for(lambda: Worker.objects.filter(ready=True).count() == 2 and "first-administrator" in site.log(), 300)
        assert {solver.parent() for solver in solvers()} == set(parents[:2])
        assert site.run(*solver_check).returncode == 0
        web_check = SERVICES["web"]["healthcheck"]["test"][-1].replace("8000", str(site.port))
        subprocess.run([sys.executable, "-c", web_check], check=True)

        create_the_administrator(site)
        do_the_job(Office(site), mailbox)
        back_up_and_restore_through_pipes(site, Site(tmp_path / "laptop"))

        for process in site.processes:
            process.terminate()
        assert [process.wait(30) for process in site.processes] == [0] * 5
        assert " ERROR " not in site.log()


def create_the_administrator(site):
    path = urlsplit(re.search(r"http\S+/first-administrator/", site.log())[0]).path
    password = {"password1": "three green lamps", "password2": "three green lamps"}
    assert Visitor(site).post(path, first_name="Ada", email="ada@example.org", **password).status == 302
    assert User.objects.get().is_superuser


def do_the_job(office, mailbox):
    reaches(office.invite_a_colleague(), status="sent")
    assert len(mailbox.messages) == 1
    newcomer = office.newcomer_answers().get().physician
    at_once = [office.generate_slowly(), office.generate_slowly()]
    for run in at_once:
        reaches(run, status="running")
    for run in at_once:
        office.cancel(run)
    run = reaches(office.generate("auto"), status="done")
    assert run.outcome == "optimal"
    assert newcomer.name in office.page_of(run)


def back_up_and_restore_through_pipes(server, laptop):
    physched = [sys.executable, CHECKOUT / "manage.py"]
    backup = subprocess.run([*physched, "backup", "-"], env=server.env, capture_output=True, check=True).stdout
    restored = subprocess.run([*physched, "restore", "-"], env=laptop.env, input=backup, capture_output=True)
    assert restored.stdout.strip() == b"Restored 1 clinic and 2 accounts."
