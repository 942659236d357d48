import uuid
from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.db.models.manager
from django.conf import settings
from django.db import migrations, models

import apps.lab.models.cubes
import apps.lab.models.series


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
            name="PeriodMarks",
            fields=[
                ("mix", models.UUIDField(primary_key=True, serialize=False)),
                ("starts", models.JSONField()),
                ("valid_before", models.BigIntegerField()),
                ("seal", models.CharField(max_length=64)),
            ],
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="SiteSpecimens",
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
                    "number",
                    models.CharField(
                        db_index=True,
                        blank=True,
                        help_text="Leave empty for the next free one.",
                        max_length=40,
                        verbose_name="number",
                    ),
                ),
                (
                    "shape",
                    models.CharField(
                        choices=[("beams", "Beams"), ("cubes", "Cubes")],
                        default="cubes",
                        max_length=10,
                        verbose_name="kind of specimen",
                    ),
                ),
                (
                    "count",
                    models.PositiveSmallIntegerField(
                        default=3,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(60),
                        ],
                        verbose_name="how many",
                    ),
                ),
                ("cast_on", models.DateField(db_index=True, verbose_name="cast on")),
                (
                    "due_on",
                    models.DateField(
                        blank=True, help_text="Leave empty for the mix's age at testing.", verbose_name="due on"
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="sampled from delivery",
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
                        to="lab.sitespecimens",
                    ),
                ),
            ],
            options={
                "verbose_name": "specimens from the site",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_sitespecimens_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="SiteCubeTest",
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
                ("tested_on", models.DateField(db_index=True, verbose_name="tested on")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                ("result", models.JSONField(blank=True, default=dict)),
                ("cast_on", models.DateField(db_index=True, verbose_name="cast on")),
                ("number", models.CharField(db_index=True, max_length=60, verbose_name="test number")),
                (
                    "storage",
                    models.CharField(
                        choices=apps.lab.models.cubes.storages, default="water", max_length=10, verbose_name="storage"
                    ),
                ),
                (
                    "edge_mm",
                    models.PositiveSmallIntegerField(
                        choices=[(150, "150"), (100, "100")], default=150, verbose_name="cube size"
                    ),
                ),
                ("cubes", models.JSONField(blank=True, default=list)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="sampled from delivery",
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
                        verbose_name="the laboratory's report",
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
                (
                    "repeats",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.sitecubetest",
                        verbose_name="repeat of",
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
                        to="lab.sitecubetest",
                    ),
                ),
                (
                    "specimens",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.sitespecimens",
                        verbose_name="specimens",
                    ),
                ),
            ],
            options={
                "verbose_name": "cube test on site",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_sitecubetest_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Specimens",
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
                    "number",
                    models.CharField(
                        db_index=True,
                        blank=True,
                        help_text="Leave empty for the next free one.",
                        max_length=40,
                        verbose_name="number",
                    ),
                ),
                (
                    "shape",
                    models.CharField(
                        choices=[("beams", "Beams"), ("cubes", "Cubes")],
                        default="cubes",
                        max_length=10,
                        verbose_name="kind of specimen",
                    ),
                ),
                (
                    "count",
                    models.PositiveSmallIntegerField(
                        default=3,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(60),
                        ],
                        verbose_name="how many",
                    ),
                ),
                ("cast_on", models.DateField(db_index=True, verbose_name="cast on")),
                (
                    "due_on",
                    models.DateField(
                        blank=True, help_text="Leave empty for the mix's age at testing.", verbose_name="due on"
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="sampled from delivery",
                    ),
                ),
                (
                    "mix",
                    models.ForeignKey(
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
                        to="lab.specimens",
                    ),
                ),
            ],
            options={
                "verbose_name": "specimens",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_specimens_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="CubeTest",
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
                ("tested_on", models.DateField(db_index=True, verbose_name="tested on")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                ("result", models.JSONField(blank=True, default=dict)),
                ("cast_on", models.DateField(db_index=True, verbose_name="cast on")),
                ("number", models.CharField(db_index=True, max_length=60, verbose_name="test number")),
                (
                    "storage",
                    models.CharField(
                        choices=apps.lab.models.cubes.storages, default="water", max_length=10, verbose_name="storage"
                    ),
                ),
                (
                    "edge_mm",
                    models.PositiveSmallIntegerField(
                        choices=[(150, "150"), (100, "100")], default=150, verbose_name="cube size"
                    ),
                ),
                ("cubes", models.JSONField(blank=True, default=list)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="sampled from delivery",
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
                        verbose_name="the laboratory's report",
                    ),
                ),
                (
                    "mix",
                    models.ForeignKey(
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
                    "repeats",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.cubetest",
                        verbose_name="repeat of",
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
                        to="lab.cubetest",
                    ),
                ),
                (
                    "specimens",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.specimens",
                        verbose_name="specimens",
                    ),
                ),
            ],
            options={
                "verbose_name": "cube test",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_cubetest_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="BeamSeries",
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
                ("tested_on", models.DateField(db_index=True, verbose_name="tested on")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                ("result", models.JSONField(blank=True, default=dict)),
                ("cast_on", models.DateField(db_index=True, verbose_name="cast on")),
                ("number", models.CharField(db_index=True, max_length=60, verbose_name="series number")),
                (
                    "method",
                    models.CharField(
                        choices=apps.lab.models.series.beam_methods,
                        default="z-71.2-34",
                        max_length=20,
                        verbose_name="test method",
                    ),
                ),
                (
                    "machine",
                    models.CharField(
                        blank=True,
                        help_text="Columns and units that you choose are remembered under this name.",
                        max_length=60,
                        verbose_name="testing machine",
                    ),
                ),
                ("beams", models.JSONField(blank=True, default=list)),
                ("evaluations", models.JSONField(blank=True, default=list)),
                ("required", models.JSONField(blank=True, default=dict)),
                ("covers_from", models.DateField(blank=True, null=True, verbose_name="covers deliveries from")),
                ("covers_to", models.DateField(blank=True, null=True, verbose_name="covers deliveries until")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="sampled from delivery",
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
                        verbose_name="the plant's test report",
                    ),
                ),
                ("files", models.ManyToManyField(blank=True, related_name="+", to="ledger.storedfile")),
                (
                    "mix",
                    models.ForeignKey(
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
                    "repeats",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.beamseries",
                        verbose_name="repeat of",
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
                        to="lab.beamseries",
                    ),
                ),
                (
                    "specimens",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.specimens",
                        verbose_name="specimens",
                    ),
                ),
            ],
            options={
                "verbose_name": "beam series",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_beamseries_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Washout",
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
                ("tested_on", models.DateField(db_index=True, verbose_name="tested on")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                ("result", models.JSONField(blank=True, default=dict)),
                ("samples", models.JSONField(blank=True, default=list)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="delivery",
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
                    "repeats",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.washout",
                        verbose_name="repeat of",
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
                        to="lab.washout",
                    ),
                ),
            ],
            options={
                "verbose_name": "wash-out",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_washout_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="ConsistencyTest",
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
                ("tested_on", models.DateField(db_index=True, verbose_name="tested on")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                ("result", models.JSONField(blank=True, default=dict)),
                (
                    "look",
                    models.CharField(
                        choices=[("good", "in order"), ("bad", "not in order")],
                        max_length=10,
                        verbose_name="consistency, by eye",
                    ),
                ),
                (
                    "flow_mm",
                    models.DecimalField(
                        blank=True,
                        decimal_places=0,
                        max_digits=6,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("200")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                        verbose_name="flow",
                    ),
                ),
                (
                    "temperature_c",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-10")),
                            django.core.validators.MaxValueValidator(Decimal("60")),
                        ],
                        verbose_name="concrete temperature",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.delivery",
                        verbose_name="delivery",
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
                    "repeats",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.consistencytest",
                        verbose_name="repeat of",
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
                        to="lab.consistencytest",
                    ),
                ),
            ],
            options={
                "verbose_name": "consistency test",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_consistencytest_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Machine",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("name", models.CharField(max_length=60, verbose_name="testing machine")),
                (
                    "method",
                    models.CharField(
                        choices=apps.lab.models.series.beam_methods, max_length=20, verbose_name="test method"
                    ),
                ),
                ("reading", models.JSONField(blank=True, default=dict)),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("organisation", "name", "method"), name="one_machine_by_name")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="SeriesCheck",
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
                    "outcome",
                    models.CharField(
                        choices=[("confirmed", "checked and found right"), ("objected", "objected to")],
                        max_length=20,
                        verbose_name="outcome",
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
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
                    "series",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="lab.beamseries",
                        verbose_name="beam series",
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
                        to="lab.seriescheck",
                    ),
                ),
            ],
            options={
                "verbose_name": "second check",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="lab_seriescheck_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
    ]
