from django.urls import path

from apps.ledger import views

urlpatterns = [
    path("ledgers/", views.ledgers, name="ledgers"),
    path("ledgers/lost-files/", views.lost, name="lost-files"),
    path("uploads/<uuid:pk>/", views.upload, name="upload"),
    path("ledgers/<uuid:pk>/verify/", views.verify, name="ledger-verify"),
    path("ledgers/<uuid:pk>/head/", views.head, name="ledger-head"),
    path("ledgers/<uuid:pk>/kept-head/", views.kept_head, name="ledger-kept-head"),
]
