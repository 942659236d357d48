from django.urls import path

from apps.site_screen import views

# worker.js and server.js name these addresses too.
urlpatterns = [
    path("site/", views.pours, name="pour-screens"),
    path("site/<uuid:pk>/", views.screen, name="pour-screen"),
    path("site-session.json", views.session, name="site-session"),
    path("site-worker.js", views.worker, name="site-worker"),
    path("site.webmanifest", views.manifest, name="site-manifest"),
]
