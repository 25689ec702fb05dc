from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "physched_site"
    verbose_name = "Invitations"

    def ready(self) -> None:
        import_module("physched_site.celery")
