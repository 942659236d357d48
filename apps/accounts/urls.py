from django.contrib.auth.views import LogoutView
from django.urls import path

from apps.accounts.views import logos, organisations, people, signing_in

urlpatterns = [
    path("sign-in/", signing_in.sign_in, name="sign-in"),
    path("sign-in/code/", signing_in.sign_in_code, name="sign-in-code"),
    path("password/forgotten/", signing_in.password_forgotten, name="password-forgotten"),
    path("password/<uuid:pk>/<str:key>/", signing_in.password_reset, name="password-reset"),
    path("account/second-factor/", signing_in.second_factor_page, name="second-factor"),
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
    path("organisations/<uuid:pk>/logo.png", logos.picture, name="organisation-logo"),
    path("organisations/<uuid:pk>/logo/", logos.upload, name="organisation-logo-upload"),
    path("organisations/<uuid:pk>/logo/remove/", logos.remove, name="organisation-logo-remove"),
    path("organisations/<uuid:pk>/first-admin/", organisations.invite_first_admin, name="organisation-first-admin"),
    path("organisations/<uuid:pk>/invitations/new/", organisations.invite, name="invitation-new"),
    path("organisations/<uuid:pk>/mandates/new/", organisations.grant_mandate, name="mandate-new"),
    path("invitations/<uuid:pk>/revoke/", organisations.revoke_invitation, name="invitation-revoke"),
    path("memberships/<uuid:pk>/", organisations.membership, name="membership"),
    path("mandates/<uuid:pk>/end/", organisations.end_mandate, name="mandate-end"),
]
