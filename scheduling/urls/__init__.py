from scheduling.urls import publishing, review, setup

urlpatterns = [*setup.urlpatterns, *review.urlpatterns, *publishing.urlpatterns]
