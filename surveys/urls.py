from django.urls import path

from surveys.views import answers, downloads, imports, roster, survey

urlpatterns = [
    path("link/<str:token>/", survey.survey, name="survey"),
    path("link/<str:token>/receipt/", survey.receipt, name="survey_receipt"),
    path("clinics/<int:clinic_id>/physicians/", roster.roster, name="roster"),
    path("clinics/<int:clinic_id>/physicians/import/", imports.import_roster, name="import_roster"),
    path("clinics/<int:clinic_id>/physicians/links.csv", downloads.links, name="download_links"),
    path("physicians/<int:physician_id>/", roster.physician, name="physician"),
    path("physicians/<int:physician_id>/active/", roster.set_active, name="set_physician_active"),
    path("physicians/<int:physician_id>/revoke/", roster.revoke, name="revoke_link"),
    path("physicians/<int:physician_id>/reissue/", roster.reissue, name="reissue_link"),
    path("terms/<int:term_id>/answers/", answers.answers, name="answers"),
    path("terms/<int:term_id>/answers/close/", answers.close, name="close_survey"),
    path("terms/<int:term_id>/answers/invite/", answers.invite, name="send_invitations"),
    path("terms/<int:term_id>/answers/remind/", answers.remind, name="send_reminders"),
    path("terms/<int:term_id>/answers/<int:physician_id>/", survey.answer_for, name="answer_for"),
    path("terms/<int:term_id>/answers/<int:physician_id>/remove/", survey.remove_answer, name="remove_answer"),
    path("terms/<int:term_id>/answers/import/", imports.import_answers, name="import_answers"),
    path("terms/<int:term_id>/answers/template.xlsx", downloads.template, name="download_template"),
    path("terms/<int:term_id>/answers.xlsx", downloads.answers_xlsx, name="answers_xlsx"),
    path("terms/<int:term_id>/answers.csv", downloads.answers_csv, name="answers_csv"),
]
