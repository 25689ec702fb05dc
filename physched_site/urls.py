from django.contrib import admin
from django.contrib.auth.views import LogoutView
from django.urls import include, path

from physched_site import health
from physched_site.accounts import first_administrator, joining, passwords, schedulers

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("login/", passwords.Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", passwords.ChangePassword.as_view(), name="password_change"),
    path("password/reset/", passwords.ask_for_reset, name="password_reset"),
    path("link/<token>/password/<uidb64>/", passwords.ChooseNewPassword.as_view(), name="password_reset_confirm"),
    path("link/<token>/first-administrator/", first_administrator.create, name="first_administrator"),
    path("link/<token>/join/", joining.join, name="join"),
    path("clinics/<int:clinic_id>/schedulers/", schedulers.schedulers, name="schedulers"),
    path("admin/", admin.site.urls),
    path("", include("scheduling.urls")),
    path("", include("surveys.urls")),
]
