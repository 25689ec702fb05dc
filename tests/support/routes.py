"""Every route of the site, by who may use it, and a clinic with one of everything to fill in their addresses."""

from django.contrib.auth.tokens import default_token_generator
from django.urls import URLPattern, get_resolver, reverse
from django.utils.http import urlsafe_base64_encode

from physched_site.accounts import first_administrator
from physched_site.models import SchedulerInvitation
from scheduling.models import Link, Rule, Term
from scheduling.services.hand_edits import copy_for_editing
from scheduling.services.proposals import Proposal
from scheduling.services.publishing import publish
from tests.factories import make_clinic, make_physician, make_roster, make_schedule, make_term


def names(text):
    return set(text.split())


PUBLIC = names("healthz login password_reset")
# These take a secret in their address, and no login.
BY_LINK = names("""
    survey survey_receipt physician_week calendar front_desk join password_reset_confirm first_administrator
""")
ANY_ACCOUNT = names("home clinics password_change logout")
MAY_ADD_CLINICS = names("new_clinic")

# The rest are for the clinic's own schedulers.
PAGES = names("""
    clinic week terms roster import_roster physician rooms room assistants assistant schedulers history
    term edit_term answers answer_for import_answers
    limits placements rules new_rule edit_rule what_if closed_days
    generate run schedules compare schedule room_board assistant_board print_schedule
    publish publications publication publish_again print_publication publication_rooms publication_assistants
""")
DOWNLOADS_AND_FRAGMENTS = names("""
    download_links download_template answers_xlsx answers_csv session_menu
    schedule_xlsx schedule_csv schedule_problem publication_xlsx publication_csv publication_problem
""")
ACTIONS = names("""
    delete_term remove_rooms remove_assistants set_physician_active revoke_link reissue_link
    close_survey send_invitations send_reminders remove_answer
    switch_rule delete_rule undo_departure make_main delete_scenario
    replan cancel_run repair keep_closed_day star_schedule copy_schedule edit_schedule resolve discard_schedule
    retry_publication_mails make_front_desk_link revoke_front_desk_link
""")
CLINICS_OWN = PAGES | DOWNLOADS_AND_FRAGMENTS | ACTIONS
KNOWN = PUBLIC | BY_LINK | ANY_ACCOUNT | MAY_ADD_CLINICS | CLINICS_OWN


def site_routes(resolver=None):
    """Each route's name, with its arguments. The admin is one site of its own, and is tested as such."""
    routes = {}
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLPattern):
            routes[entry.name or str(entry.pattern)] = list(entry.pattern.converters)
        elif entry.namespace != "admin":
            routes |= site_routes(entry)
    return routes


class World:
    def __init__(self, scheduler, physicians=5):
        self.clinic = clinic = make_clinic(scheduler, name="Walked Clinic")
        self.term = term = make_term(clinic, survey=Term.Survey.OPEN)
        self.scenario = scenario = term.main_scenario()
        self.physician = physician = make_roster(term, physicians)[0]
        term.answers.update(assistants=0.5)
        make_physician(clinic, "Silent Example")
        rooms = [clinic.rooms.create(name=str(101 + number), position=number) for number in range(9)]
        assistants = [clinic.assistants.create(name=f"Assistant {number}") for number in (1, 2)]
        for assistant in assistants:
            assistant.slots.set(clinic.week())
        rule = scenario.rules.create(kind=Rule.Kind.AT_MOST, number=physicians)
        self.schedule = schedule = make_schedule(scenario)
        self.copy = copy_for_editing(schedule)
        publish(Proposal(schedule), scheduler, override_reason="Only a test")
        publication = term.latest_publication()
        rows = [clinic, term, scenario, physician, rooms[0], assistants[0], rule, schedule, schedule.run, publication]
        self.values = {f"{row._meta.model_name}_id": row.pk for row in rows}
        self.values["uidb64"] = urlsafe_base64_encode(str(scheduler.pk).encode())
        self.scheduler = scheduler
        personal = physician.links.get(kind=Link.Kind.PHYSICIAN).token
        self.tokens = {
            "survey": personal,
            "survey_receipt": personal,
            "physician_week": personal,
            "calendar": physician.links.get(kind=Link.Kind.CALENDAR).token,
            "front_desk": clinic.links.create(kind=Link.Kind.FRONT_DESK).token,
            "join": SchedulerInvitation.objects.create(clinic=clinic, email="second@example.org").token,
            "first_administrator": first_administrator.path().split("/")[2],
        }
        slot = schedule.assignments[physician.key][0]
        self.queries = {
            "compare": f"?s={schedule.pk}&s={self.copy.pk}",
            "session_menu": f"?session={physician.key}:{slot}",
            "new_rule": f"?kind={Rule.Kind.SUPERVISION}",
        }

    def url(self, name, token=None):
        self.scheduler.refresh_from_db()
        token = token or self.tokens.get(name) or default_token_generator.make_token(self.scheduler)
        values = self.values | {"token": token}
        return reverse(name, kwargs={key: values[key] for key in site_routes()[name]}) + self.queries.get(name, "")
