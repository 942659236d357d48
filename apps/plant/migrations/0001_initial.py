import uuid
from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.db.models.manager
from django.conf import settings
from django.db import migrations, models

import apps.plant.models.registers


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("accounts", "__first__"),
        ("designs", "0001_initial"),
        ("ledger", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Plant",
            fields=[
                (
                    "workplace_ptr",
                    models.OneToOneField(
                        auto_created=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        serialize=False,
                        to="accounts.workplace",
                    ),
                ),
                (
                    "outside",
                    models.BooleanField(
                        default=False,
                        help_text="It does not use Betonbuch. The contractor who owns this row copies its papers.",
                    ),
                ),
            ],
            options={
                "verbose_name": "plant",
            },
            bases=("accounts.workplace",),
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Composition",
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
                ("constituents", models.JSONField(blank=True, default=list)),
                ("grading", models.CharField(blank=True, max_length=60, verbose_name="grading curve")),
                ("mixer", models.CharField(blank=True, max_length=200, verbose_name="mixing method")),
                (
                    "mixing_time_s",
                    models.PositiveSmallIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(3600),
                        ],
                        verbose_name="mixing time",
                    ),
                ),
                (
                    "fibre_dosing",
                    models.CharField(
                        blank=True,
                        choices=[("packs", "Weighed packs"), ("scale", "Calibrated automatic scale")],
                        max_length=10,
                        verbose_name="fibre dosing",
                    ),
                ),
                (
                    "fibre_addition",
                    models.TextField(blank=True, max_length=1000, verbose_name="how and when the fibres are added"),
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
                        to="plant.composition",
                    ),
                ),
            ],
            options={
                "verbose_name": "composition",
                "abstract": False,
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Equipment",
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
                ("name", models.CharField(max_length=120, verbose_name="name")),
                (
                    "use",
                    models.CharField(
                        choices=[
                            ("fibre-scale", "Fibre scale"),
                            ("batching", "Batching scale or meter"),
                            ("balance", "Laboratory balance"),
                            ("bending", "Flexural testing machine"),
                            ("compression", "Compression testing machine"),
                            ("other", "Other equipment"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("serial_number", models.CharField(blank=True, max_length=60, verbose_name="serial number")),
                ("in_use_from", models.DateField(verbose_name="in use from")),
                ("retired_on", models.DateField(blank=True, null=True, verbose_name="last day in use")),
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
                        to="plant.equipment",
                    ),
                ),
                (
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.plant",
                        verbose_name="plant",
                    ),
                ),
            ],
            options={
                "verbose_name": "equipment",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_equipment_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Fibre",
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
                ("product", models.CharField(max_length=120, verbose_name="fibre product")),
                ("maker", models.CharField(blank=True, max_length=120, verbose_name="manufacturer")),
                (
                    "shape",
                    models.CharField(
                        choices=apps.plant.models.registers.fibre_shapes, max_length=30, verbose_name="fibre shape"
                    ),
                ),
                (
                    "diameter_mm",
                    models.DecimalField(
                        decimal_places=2,
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.05")),
                            django.core.validators.MaxValueValidator(Decimal("5")),
                        ],
                        verbose_name="diameter",
                    ),
                ),
                (
                    "length_mm",
                    models.DecimalField(
                        decimal_places=1,
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("200")),
                        ],
                        verbose_name="length",
                    ),
                ),
                (
                    "strength_mpa",
                    models.DecimalField(
                        decimal_places=0,
                        max_digits=6,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("100")),
                            django.core.validators.MaxValueValidator(Decimal("5000")),
                        ],
                        verbose_name="tensile strength",
                    ),
                ),
                ("loose_wire", models.BooleanField(default=False, verbose_name="loose, cold-drawn steel wire")),
                (
                    "proof",
                    models.CharField(
                        choices=[
                            ("en-14889-1", "EN 14889-1, system 1"),
                            ("approval", "General building approval"),
                            ("other", "Neither of these"),
                        ],
                        max_length=20,
                        verbose_name="proof of conformity",
                    ),
                ),
                (
                    "proof_number",
                    models.CharField(blank=True, max_length=120, verbose_name="number of the approval or certificate"),
                ),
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
                        verbose_name="data sheet",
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
                        to="plant.fibre",
                    ),
                ),
                (
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.plant",
                        verbose_name="plant",
                    ),
                ),
            ],
            options={
                "verbose_name": "fibre",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_fibre_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="FibreLot",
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
                ("number", models.CharField(max_length=60, verbose_name="delivery note or lot number")),
                ("received_on", models.DateField(verbose_name="received on")),
                (
                    "mass_kg",
                    models.DecimalField(
                        blank=True,
                        decimal_places=0,
                        max_digits=6,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("100000")),
                        ],
                        verbose_name="mass",
                    ),
                ),
                (
                    "mark",
                    models.CharField(
                        choices=[("ce", "CE mark"), ("ue", "Ü mark"), ("none", "No mark")],
                        max_length=10,
                        verbose_name="mark on the delivery note",
                    ),
                ),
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
                        verbose_name="delivery certificate",
                    ),
                ),
                (
                    "fibre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.fibre",
                        verbose_name="fibre",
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
                        to="plant.fibrelot",
                    ),
                ),
            ],
            options={
                "verbose_name": "fibre delivery",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_fibrelot_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Delivery",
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
                ("ticket", models.CharField(db_index=True, max_length=60, verbose_name="ticket number")),
                ("loaded_at", models.DateTimeField(db_index=True, verbose_name="loaded at")),
                (
                    "volume_m3",
                    models.DecimalField(
                        decimal_places=2,
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.01")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="volume",
                    ),
                ),
                ("vehicle", models.CharField(blank=True, max_length=60, verbose_name="vehicle")),
                ("agitator", models.BooleanField(default=True, verbose_name="truck mixer or agitator")),
                (
                    "wall_sections",
                    models.CharField(
                        blank=True,
                        help_text="For a customer who keeps no walls here.",
                        max_length=300,
                        verbose_name="wall sections",
                    ),
                ),
                ("buyer", models.CharField(blank=True, max_length=120, verbose_name="buyer")),
                ("site", models.CharField(blank=True, max_length=330, verbose_name="building site")),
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
                        verbose_name="paper ticket",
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
                        to="plant.delivery",
                    ),
                ),
                (
                    "fibre_lot",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.fibrelot",
                        verbose_name="fibre delivery",
                    ),
                ),
            ],
            options={
                "verbose_name": "delivery",
                "abstract": False,
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Handover",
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
                ("arrived_at", models.DateTimeField(verbose_name="arrived at")),
                ("discharge_from", models.DateTimeField(blank=True, null=True, verbose_name="start of discharge")),
                ("discharge_until", models.DateTimeField(blank=True, null=True, verbose_name="end of discharge")),
                ("additions", models.CharField(blank=True, max_length=200, verbose_name="added on site")),
                ("received_by", models.CharField(blank=True, max_length=120, verbose_name="received by")),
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
                    "document",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="ledger.storedfile",
                        verbose_name="signed ticket",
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
                        to="plant.handover",
                    ),
                ),
            ],
            options={
                "verbose_name": "hand-over",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_handover_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="InitialTest",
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
                ("number", models.CharField(max_length=60, verbose_name="report number")),
                ("cast_on", models.DateField(verbose_name="cast on")),
                ("tested_on", models.DateField(verbose_name="tested on")),
                (
                    "water_cement_ratio",
                    models.DecimalField(
                        decimal_places=3,
                        max_digits=9,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.2")),
                            django.core.validators.MaxValueValidator(Decimal("1.5")),
                        ],
                        verbose_name="tested w/c",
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
                    "cube_strength_mpa",
                    models.DecimalField(
                        decimal_places=1,
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("200")),
                        ],
                        verbose_name="mean cube strength",
                    ),
                ),
                (
                    "f_eq_ctm_2_mpa",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        max_digits=9,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("20")),
                        ],
                        verbose_name="mean f_eq,ctm,II",
                    ),
                ),
                (
                    "f_eq_ctk_2_mpa",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        max_digits=9,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-20")),
                            django.core.validators.MaxValueValidator(Decimal("20")),
                        ],
                        verbose_name="characteristic f_eq,ctk,II",
                    ),
                ),
                (
                    "pump",
                    models.CharField(
                        blank=True, help_text="Empty if it is never pumped.", max_length=200, verbose_name="pump tested"
                    ),
                ),
                ("pump_suitable", models.BooleanField(default=False, verbose_name="the pump is suitable")),
                (
                    "compaction",
                    models.CharField(blank=True, max_length=200, verbose_name="kind and duration of compaction"),
                ),
                ("confirmed_by", models.CharField(blank=True, max_length=120, verbose_name="confirmed by")),
                ("confirmed_on", models.DateField(blank=True, null=True, verbose_name="confirmed on")),
                (
                    "composition",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.composition",
                        verbose_name="composition",
                    ),
                ),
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
                        verbose_name="report",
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
                        to="plant.initialtest",
                    ),
                ),
            ],
            options={
                "verbose_name": "initial test",
                "abstract": False,
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Confirmation",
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
                    "decision",
                    models.CharField(
                        choices=[("confirmed", "Confirmed"), ("refused", "Refused")],
                        max_length=10,
                        verbose_name="decision",
                    ),
                ),
                ("decided_on", models.DateField(verbose_name="decided on")),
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
                        to="plant.confirmation",
                    ),
                ),
                (
                    "initial_test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.initialtest",
                        verbose_name="initial test",
                    ),
                ),
            ],
            options={
                "verbose_name": "confirmation",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_confirmation_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Mix",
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
                ("code", models.CharField(max_length=60, verbose_name="mix number")),
                (
                    "concrete_class",
                    models.CharField(
                        choices=[
                            ("C8/10", "C8/10"),
                            ("C12/15", "C12/15"),
                            ("C16/20", "C16/20"),
                            ("C20/25", "C20/25"),
                            ("C25/30", "C25/30"),
                            ("C30/37", "C30/37"),
                            ("C35/45", "C35/45"),
                            ("C40/50", "C40/50"),
                            ("C45/55", "C45/55"),
                            ("C50/60", "C50/60"),
                            ("C55/67", "C55/67"),
                            ("C60/75", "C60/75"),
                        ],
                        max_length=10,
                        verbose_name="strength class",
                    ),
                ),
                (
                    "consistency",
                    models.CharField(
                        choices=[
                            ("F1", "F1"),
                            ("F2", "F2"),
                            ("F3", "F3"),
                            ("F4", "F4"),
                            ("F5", "F5"),
                            ("F6", "F6"),
                            ("SCC", "SCC"),
                        ],
                        max_length=3,
                        verbose_name="consistency",
                    ),
                ),
                (
                    "max_grain_mm",
                    models.DecimalField(
                        decimal_places=0,
                        max_digits=6,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("2")),
                            django.core.validators.MaxValueValidator(Decimal("63")),
                        ],
                        verbose_name="largest grain",
                    ),
                ),
                ("exposure_classes", models.CharField(blank=True, max_length=60, verbose_name="exposure classes")),
                (
                    "strength_development",
                    models.CharField(
                        blank=True,
                        choices=[("fast", "fast"), ("medium", "medium"), ("slow", "slow"), ("very-slow", "very slow")],
                        max_length=10,
                        verbose_name="strength development",
                    ),
                ),
                ("cement", models.CharField(blank=True, max_length=60, verbose_name="cement type")),
                (
                    "fibre_shape",
                    models.CharField(
                        blank=True,
                        choices=apps.plant.models.registers.fibre_shapes,
                        help_text="Leave empty for plain concrete.",
                        max_length=30,
                        verbose_name="fibre shape",
                    ),
                ),
                ("fibre_product", models.CharField(blank=True, max_length=120, verbose_name="fibre product")),
                (
                    "fibre_content_kg_per_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("500")),
                        ],
                        verbose_name="fibre content",
                    ),
                ),
                (
                    "f_eq_ctk_2_mpa",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        help_text="If given, every beam series must reach it.",
                        max_digits=9,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("20")),
                        ],
                        verbose_name="declared f_eq,ctk,II",
                    ),
                ),
                (
                    "test_age_days",
                    models.PositiveSmallIntegerField(
                        default=28,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(365),
                        ],
                        verbose_name="age at testing",
                    ),
                ),
                ("edition", models.PositiveSmallIntegerField(default=1, verbose_name="recipe version")),
                ("valid_from", models.DateField(blank=True, null=True, verbose_name="in use from")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "fibre",
                    models.ForeignKey(
                        blank=True,
                        help_text="It fills in shape and product.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.fibre",
                        verbose_name="fibre from the register",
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
                    "replaces",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.mix",
                        verbose_name="replaces",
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
                        to="plant.mix",
                    ),
                ),
                (
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.plant",
                        verbose_name="plant",
                    ),
                ),
            ],
            options={
                "verbose_name": "mix",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_mix_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.AddField(
            model_name="initialtest",
            name="mix",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plant.mix", verbose_name="mix"
            ),
        ),
        migrations.AddField(
            model_name="delivery",
            name="mix",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plant.mix", verbose_name="mix"
            ),
        ),
        migrations.AddField(
            model_name="composition",
            name="mix",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plant.mix", verbose_name="mix"
            ),
        ),
        migrations.CreateModel(
            name="ChangeJudgement",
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
                ("judged_on", models.DateField(verbose_name="judged on")),
                (
                    "grounds",
                    models.TextField(
                        help_text="What changed, and why EN 206-1, 9.5 covers it.",
                        max_length=4000,
                        verbose_name="grounds",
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
                        to="plant.changejudgement",
                    ),
                ),
                (
                    "composition",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.composition",
                        verbose_name="composition",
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
            ],
            options={
                "verbose_name": "judgement of a change",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_changejudgement_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.AddField(
            model_name="delivery",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plant.plant", verbose_name="plant"
            ),
        ),
        migrations.CreateModel(
            name="Certificate",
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
                ("number", models.CharField(max_length=60, verbose_name="certificate number")),
                ("certifier", models.CharField(max_length=120, verbose_name="certification body")),
                (
                    "scope",
                    models.CharField(
                        choices=[
                            ("fibre", "Steel-fibre concrete (Z-71.2-34)"),
                            ("plain", "Concrete without fibres (EN 206)"),
                            ("both", "Concrete with and without fibres"),
                        ],
                        max_length=10,
                        verbose_name="covers",
                    ),
                ),
                ("valid_from", models.DateField(verbose_name="valid from")),
                (
                    "valid_until",
                    models.DateField(
                        blank=True, help_text="Empty if it has no end.", null=True, verbose_name="valid until"
                    ),
                ),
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
                        to="plant.certificate",
                    ),
                ),
                (
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.plant",
                        verbose_name="plant",
                    ),
                ),
            ],
            options={
                "verbose_name": "certificate",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_certificate_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Supply",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("active", models.BooleanField(default=True)),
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
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.plant",
                        verbose_name="plant",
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
                "constraints": [models.UniqueConstraint(fields=("project", "plant"), name="one_supply")],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Vehicle",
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
                ("name", models.CharField(help_text="As tickets name it.", max_length=60, verbose_name="vehicle")),
                ("plate", models.CharField(blank=True, max_length=20, verbose_name="number plate")),
                (
                    "capacity_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.1")),
                            django.core.validators.MaxValueValidator(Decimal("30")),
                        ],
                        verbose_name="capacity",
                    ),
                ),
                ("agitator", models.BooleanField(default=True, verbose_name="truck mixer or agitator")),
                ("retired_on", models.DateField(blank=True, null=True, verbose_name="last day in use")),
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
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.plant",
                        verbose_name="plant",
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
                        to="plant.vehicle",
                    ),
                ),
            ],
            options={
                "verbose_name": "vehicle",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_vehicle_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Batch",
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
                    "fibres_kg",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("50000")),
                        ],
                        verbose_name="fibres batched",
                    ),
                ),
                ("constituents", models.JSONField(blank=True, default=list)),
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
                        verbose_name="batch printout",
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
                        to="plant.batch",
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
            ],
            options={
                "verbose_name": "batch weights",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_batch_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Calibration",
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
                ("calibrated_on", models.DateField(verbose_name="calibrated on")),
                ("valid_until", models.DateField(verbose_name="valid until")),
                ("calibrated_by", models.CharField(max_length=120, verbose_name="calibrated by")),
                ("in_tolerance", models.BooleanField(default=True, verbose_name="within tolerance")),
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
                        verbose_name="calibration certificate",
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
                        to="plant.calibration",
                    ),
                ),
                (
                    "equipment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plant.equipment",
                        verbose_name="equipment",
                    ),
                ),
            ],
            options={
                "verbose_name": "calibration",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="plant_calibration_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.AddConstraint(
            model_name="initialtest",
            constraint=models.UniqueConstraint(fields=("lineage", "revision"), name="plant_initialtest_one_successor"),
        ),
        migrations.AddConstraint(
            model_name="composition",
            constraint=models.UniqueConstraint(fields=("lineage", "revision"), name="plant_composition_one_successor"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["plant", "created_at"], name="latest_tickets"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["organisation", "created_at"], name="tickets_of_producer"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["plant", "loaded_at"], name="tickets_of_plant"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["mix", "loaded_at"], name="tickets_of_mix"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["project", "plant"], name="tickets_of_supply"),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=models.UniqueConstraint(fields=("lineage", "revision"), name="plant_delivery_one_successor"),
        ),
    ]
