from django.contrib.auth.views import LogoutView
from django.urls import path

from apps.accounts.views import organisations, people

urlpatterns = [
    path("sign-in/", people.sign_in, name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("setup/<str:key>/", people.setup, name="setup"),
    path("join/<str:key>/", people.join, name="join"),
    path("account/", people.account, name="account"),
    path("account/password/", people.password, name="password"),
    path("tokens/<uuid:pk>/revoke/", people.revoke_token, name="token-revoke"),
    path("organisations/", organisations.organisations, name="organisations"),
    path("organisations/new/", organisations.found, name="organisation-new"),
    path("organisations/<uuid:pk>/", organisations.organisation, name="organisation"),
    path("organisations/<uuid:pk>/edit/", organisations.change, name="organisation-edit"),
    path("organisations/<uuid:pk>/first-admin/", organisations.invite_first_admin, name="organisation-first-admin"),
    path("organisations/<uuid:pk>/invitations/new/", organisations.invite, name="invitation-new"),
    path("organisations/<uuid:pk>/mandates/new/", organisations.grant_mandate, name="mandate-new"),
    path("invitations/<uuid:pk>/revoke/", organisations.revoke_invitation, name="invitation-revoke"),
    path("memberships/<uuid:pk>/", organisations.membership, name="membership"),
    path("mandates/<uuid:pk>/end/", organisations.end_mandate, name="mandate-end"),
]
