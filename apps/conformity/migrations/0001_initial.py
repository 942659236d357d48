import uuid

import django.db.models.deletion
import django.db.models.manager
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("accounts", "__first__"),
        ("designs", "0001_initial"),
        ("ledger", "0001_initial"),
        ("plant", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Subscription",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "daily_schedule",
                    models.BooleanField(default=True, verbose_name="send me the plant's schedule each morning"),
                ),
                (
                    "language",
                    models.CharField(
                        choices=[("de", "Deutsch"), ("en", "English")],
                        default="de",
                        max_length=10,
                        verbose_name="language of e-mails",
                    ),
                ),
            ],
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("key", models.CharField(max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("failed-washout", "Failed wash-out"),
                            ("failed-series", "Failed beam series"),
                            ("failed-audit-series", "Failed series of the surveillance body"),
                            ("failed-cubes", "Compressive strength too low"),
                            ("failed-consistency", "Failed consistency test"),
                            ("failed-dosing", "Dosing out of tolerance"),
                            ("unfit-mix", "Initial test or fibres not in order"),
                            ("missing-series", "No beam series"),
                            ("missing-cubes", "Too few cubes"),
                            ("missing-washout", "No wash-out"),
                            ("missing-initial-test", "No confirmed initial test"),
                            ("unconfirmed-change", "Unconfirmed recipe change"),
                            ("no-certificate", "No valid certificate"),
                            ("expired-calibration", "Calibration expired"),
                            ("incomplete-records", "Incomplete records"),
                            ("drift", "Drifting results"),
                            ("too-fast", "Poured too fast"),
                            ("unreleased", "Poured without a release"),
                            ("bad-concrete", "Bad concrete placed"),
                        ],
                        max_length=30,
                        verbose_name="finding",
                    ),
                ),
                ("day", models.DateField(verbose_name="day")),
                ("subject", models.CharField(max_length=300, verbose_name="concerns")),
                ("wording", models.JSONField()),
                ("evidence", models.JSONField(default=list)),
                ("deliveries", models.JSONField(default=list)),
                ("walls", models.JSONField(default=list)),
                ("round", models.PositiveIntegerField(default=1)),
                (
                    "mix",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.mix",
                        verbose_name="mix",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
                (
                    "workplace",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.workplace",
                        verbose_name="plant or project",
                    ),
                ),
            ],
            options={
                "verbose_name": "finding",
                "constraints": [models.UniqueConstraint(fields=("workplace", "key"), name="one_finding_a_lapse")],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Closing",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("lineage", models.UUIDField(db_index=True, editable=False)),
                ("revision", models.PositiveIntegerField(default=1, verbose_name="revision")),
                ("reason", models.TextField(blank=True, max_length=2000, verbose_name="reason")),
                ("withdrawn", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(default=1)),
                ("signed_at", models.DateTimeField(blank=True, null=True, verbose_name="signed at")),
                ("signer_name", models.CharField(blank=True, max_length=120, verbose_name="signed by")),
                (
                    "capacity",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("admin", "Administrator"),
                            ("engineer", "Engineer"),
                            ("site-manager", "Site manager"),
                            ("plant", "Plant and lab staff"),
                            ("auditor", "Auditor"),
                        ],
                        max_length=20,
                        verbose_name="capacity",
                    ),
                ),
                ("round", models.PositiveIntegerField(default=1)),
                ("repeat", models.UUIDField(blank=True, null=True, verbose_name="repeat test")),
                (
                    "no_repeat_because",
                    models.TextField(blank=True, max_length=2000, verbose_name="why no repeat test is possible"),
                ),
                (
                    "conclusion",
                    models.TextField(
                        help_text="Why the measures suffice, and what becomes of the concrete.",
                        max_length=4000,
                        verbose_name="conclusion",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
                (
                    "signed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "supersedes",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="conformity.closing",
                    ),
                ),
                (
                    "finding",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="conformity.finding",
                        verbose_name="finding",
                    ),
                ),
            ],
            options={
                "verbose_name": "closing",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="conformity_closing_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Measure",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("lineage", models.UUIDField(db_index=True, editable=False)),
                ("revision", models.PositiveIntegerField(default=1, verbose_name="revision")),
                ("reason", models.TextField(blank=True, max_length=2000, verbose_name="reason")),
                ("withdrawn", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(default=1)),
                ("signed_at", models.DateTimeField(blank=True, null=True, verbose_name="signed at")),
                ("signer_name", models.CharField(blank=True, max_length=120, verbose_name="signed by")),
                (
                    "capacity",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("admin", "Administrator"),
                            ("engineer", "Engineer"),
                            ("site-manager", "Site manager"),
                            ("plant", "Plant and lab staff"),
                            ("auditor", "Auditor"),
                        ],
                        max_length=20,
                        verbose_name="capacity",
                    ),
                ),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("kept-apart", "Concrete kept apart or blocked"),
                            ("cause", "Cause found and removed"),
                            ("structure", "Walls examined, calculated again or repaired"),
                            ("record", "Record corrected"),
                            ("other", "Other measure"),
                        ],
                        max_length=20,
                        verbose_name="measure",
                    ),
                ),
                ("taken_on", models.DateField(verbose_name="taken on")),
                ("description", models.TextField(max_length=4000, verbose_name="what was done")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="ledger.storedfile",
                        verbose_name="document",
                    ),
                ),
                (
                    "finding",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="conformity.finding",
                        verbose_name="finding",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
                (
                    "signed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "supersedes",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="conformity.measure",
                    ),
                ),
            ],
            options={
                "verbose_name": "measure",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="conformity_measure_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("deliveries", models.JSONField(default=list)),
                ("acknowledged_at", models.DateTimeField(blank=True, null=True)),
                (
                    "acknowledged_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "finding",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="conformity.finding"
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="designs.project",
                        verbose_name="project",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="SentMail",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("topic", models.CharField(max_length=100)),
                ("sent_at", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("user", "topic"), name="one_mail_a_topic")],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
    ]
