import uuid
from decimal import Decimal

import django.core.validators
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
            name="Formwork",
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
                    "kind",
                    models.CharField(
                        choices=[
                            ("system", "System formwork"),
                            ("eps", "EPS formwork blocks"),
                            ("single-sided", "Single-sided formwork"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("maker", models.CharField(blank=True, max_length=120, verbose_name="maker")),
                ("inputs", models.JSONField(blank=True, default=dict)),
                ("result", models.JSONField(blank=True, default=dict)),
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
                        verbose_name="maker's data sheet",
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
                        to="pours.formwork",
                    ),
                ),
            ],
            options={
                "verbose_name": "formwork",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_formwork_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Pour",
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
                ("name", models.CharField(max_length=120, verbose_name="pour")),
                ("planned_at", models.DateTimeField(verbose_name="planned start")),
                ("section", models.CharField(blank=True, max_length=60, verbose_name="pour section")),
                (
                    "volume_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        help_text="Leave empty to take it from the calculation.",
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.01")),
                            django.core.validators.MaxValueValidator(Decimal("100000")),
                        ],
                        verbose_name="volume to order",
                    ),
                ),
                (
                    "formwork",
                    models.CharField(
                        choices=[
                            ("system", "System formwork"),
                            ("eps", "EPS formwork blocks"),
                            ("single-sided", "Single-sided formwork"),
                        ],
                        default="system",
                        max_length=20,
                        verbose_name="formwork",
                    ),
                ),
                (
                    "permitted_pressure_kn_per_m2",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        help_text="For system formwork, from its maker.",
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                        verbose_name="permitted pressure",
                    ),
                ),
                (
                    "levelling_course",
                    models.BooleanField(default=False, verbose_name="EPS blocks with a levelling course"),
                ),
                (
                    "rise_limit_m_per_h",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        help_text="To pour more slowly than the formwork permits. The guidance and the verdict then hold to it.",
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.01")),
                            django.core.validators.MaxValueValidator(Decimal("7")),
                        ],
                        verbose_name="own limit for the rise",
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
                    "setting_time_h",
                    models.DecimalField(
                        decimal_places=1,
                        default=Decimal("5"),
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("48")),
                        ],
                        verbose_name="end of setting",
                    ),
                ),
                (
                    "colder_by_k",
                    models.DecimalField(
                        decimal_places=1,
                        default=Decimal("0"),
                        help_text="How much colder the concrete is than the temperature at which its setting was measured.",
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-30")),
                            django.core.validators.MaxValueValidator(Decimal("30")),
                        ],
                        verbose_name="colder than the reference",
                    ),
                ),
                (
                    "placing",
                    models.CharField(
                        choices=[("pump", "Pump"), ("crane", "Crane and skip")],
                        default="pump",
                        max_length=10,
                        verbose_name="placed by",
                    ),
                ),
                (
                    "placing_rate_m3_per_h",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        help_text="While a lift goes in. A pump is otherwise taken to place 15 m³/h.",
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.1")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                        verbose_name="placing rate",
                    ),
                ),
                (
                    "skip_volume_l",
                    models.DecimalField(
                        blank=True,
                        decimal_places=0,
                        max_digits=6,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("50")),
                            django.core.validators.MaxValueValidator(Decimal("10000")),
                        ],
                        verbose_name="volume of the skip",
                    ),
                ),
                (
                    "crane_cycle_min",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.5")),
                            django.core.validators.MaxValueValidator(Decimal("120")),
                        ],
                        verbose_name="crane cycle",
                    ),
                ),
                (
                    "lift_height_m",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("0.5"),
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.1")),
                            django.core.validators.MaxValueValidator(Decimal("30")),
                        ],
                        verbose_name="highest lift",
                    ),
                ),
                (
                    "truck_volume_m3",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("8"),
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.25")),
                            django.core.validators.MaxValueValidator(Decimal("20")),
                        ],
                        verbose_name="load of a truck",
                    ),
                ),
                (
                    "travel_min",
                    models.DecimalField(
                        decimal_places=0,
                        default=Decimal("30"),
                        help_text="From first water to the site.",
                        max_digits=6,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("600")),
                        ],
                        verbose_name="travel time",
                    ),
                ),
                (
                    "fit_loads",
                    models.BooleanField(default=False, verbose_name="cut loads that would not be empty in time"),
                ),
                (
                    "height_m",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        max_digits=9,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.1")),
                            django.core.validators.MaxValueValidator(Decimal("30")),
                        ],
                        verbose_name="height",
                    ),
                ),
                ("result", models.JSONField(blank=True, default=dict)),
                ("schedule", models.JSONField(blank=True, null=True)),
                (
                    "catalogue_entry",
                    models.ForeignKey(
                        blank=True,
                        help_text="It sets the kind of formwork and what it bears.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.formwork",
                        verbose_name="formwork from the catalogue",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "mix",
                    models.ForeignKey(
                        blank=True,
                        help_text="The release needs one.",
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
                        to="pours.pour",
                    ),
                ),
                ("walls", models.ManyToManyField(related_name="+", to="designs.wall", verbose_name="walls")),
            ],
            options={
                "verbose_name": "pour",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_pour_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Observation",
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
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("at", models.DateTimeField(verbose_name="time")),
                (
                    "air_c",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-50")),
                            django.core.validators.MaxValueValidator(Decimal("60")),
                        ],
                        verbose_name="air temperature",
                    ),
                ),
                (
                    "concrete_c",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-50")),
                            django.core.validators.MaxValueValidator(Decimal("80")),
                        ],
                        verbose_name="temperature of the concrete's surface",
                    ),
                ),
                (
                    "weather",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("sunny", "sunny"),
                            ("overcast", "overcast"),
                            ("windy", "windy"),
                            ("rain", "rain"),
                            ("snow", "snow"),
                        ],
                        max_length=10,
                        verbose_name="weather",
                    ),
                ),
                (
                    "measure",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("formwork", "left in the formwork"),
                            ("film", "covered with film"),
                            ("wet", "kept wet"),
                            ("compound", "curing compound applied"),
                            ("mats", "covered with insulating mats"),
                            ("ended", "curing ended"),
                        ],
                        max_length=10,
                        verbose_name="curing",
                    ),
                ),
                ("stripped", models.BooleanField(default=False, verbose_name="formwork stripped")),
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
                        to="pours.observation",
                    ),
                ),
                (
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
                    ),
                ),
            ],
            options={
                "verbose_name": "temperature and curing entry",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_observation_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Curing",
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
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                (
                    "strength_development",
                    models.CharField(
                        choices=[("fast", "fast"), ("medium", "medium"), ("slow", "slow"), ("very-slow", "very slow")],
                        help_text="As the delivery ticket states it.",
                        max_length=10,
                        verbose_name="strength development",
                    ),
                ),
                (
                    "exposure_classes",
                    models.CharField(help_text="Such as XC4, XF1.", max_length=60, verbose_name="exposure classes"),
                ),
                (
                    "cement_class",
                    models.CharField(
                        blank=True,
                        choices=[("R", "R: 42.5 R, 52.5 N, 52.5 R"), ("N", "N: 32.5 R, 42.5 N"), ("S", "S: 32.5 N")],
                        help_text="For the estimate of early strength.",
                        max_length=1,
                        verbose_name="cement class",
                    ),
                ),
                (
                    "stripping_strength_mpa",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="strength wanted for stripping",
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
                        to="pours.curing",
                    ),
                ),
                (
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
                    ),
                ),
            ],
            options={
                "verbose_name": "curing plan",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_curing_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="CallOff",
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
                    "consistency",
                    models.CharField(
                        blank=True,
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
                    "first_load_at",
                    models.DateTimeField(blank=True, db_index=True, null=True, verbose_name="first truck loads at"),
                ),
                (
                    "volume_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.01")),
                            django.core.validators.MaxValueValidator(Decimal("100001")),
                        ],
                        verbose_name="volume",
                    ),
                ),
                ("trucks", models.JSONField(blank=True, default=list)),
                (
                    "note",
                    models.TextField(
                        blank=True,
                        help_text="Such as access, and whom to ring on site.",
                        max_length=2000,
                        verbose_name="note for the plant",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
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
                        to="pours.calloff",
                    ),
                ),
                (
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
                    ),
                ),
            ],
            options={
                "verbose_name": "call-off",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_calloff_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Reading",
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
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("at", models.DateTimeField(verbose_name="time")),
                (
                    "level_m",
                    models.DecimalField(
                        decimal_places=2,
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("30")),
                        ],
                        verbose_name="level",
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
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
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
                        to="pours.reading",
                    ),
                ),
                ("walls", models.ManyToManyField(related_name="+", to="designs.wall", verbose_name="walls")),
            ],
            options={
                "verbose_name": "level reading",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_reading_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Receipt",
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
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("accepted", models.BooleanField(default=True, verbose_name="accepted")),
                ("arrived_at", models.DateTimeField(db_index=True, verbose_name="arrived at")),
                ("discharge_started_at", models.DateTimeField(blank=True, null=True, verbose_name="discharge began")),
                ("discharged_at", models.DateTimeField(blank=True, null=True, verbose_name="discharged by")),
                (
                    "consistency_look",
                    models.CharField(
                        blank=True,
                        choices=[("good", "in order"), ("bad", "not in order")],
                        max_length=10,
                        verbose_name="consistency, by eye",
                    ),
                ),
                (
                    "fibres_look",
                    models.CharField(
                        blank=True,
                        choices=[("good", "in order"), ("bad", "not in order")],
                        max_length=10,
                        verbose_name="fibres, by eye",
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
                    "water_added_l",
                    models.DecimalField(
                        decimal_places=0,
                        default=Decimal("0"),
                        max_digits=6,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("5000")),
                        ],
                        verbose_name="water added on site",
                    ),
                ),
                ("fibres_added", models.BooleanField(default=False, verbose_name="fibres added on site")),
                (
                    "admixture_added",
                    models.CharField(blank=True, max_length=120, verbose_name="admixture added on site"),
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
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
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
                        to="pours.receipt",
                    ),
                ),
                (
                    "walls",
                    models.ManyToManyField(blank=True, related_name="+", to="designs.wall", verbose_name="walls"),
                ),
            ],
            options={
                "verbose_name": "receipt",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_receipt_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="PourRecord",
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
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("crew", models.CharField(blank=True, max_length=200, verbose_name="crew")),
                ("compaction", models.CharField(blank=True, max_length=200, verbose_name="compaction")),
                (
                    "left_over_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        help_text="Accepted, but not placed in the walls.",
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100000")),
                        ],
                        verbose_name="left over",
                    ),
                ),
                ("started_at", models.DateTimeField(blank=True, null=True, verbose_name="start")),
                ("ended_at", models.DateTimeField(blank=True, null=True, verbose_name="end")),
                (
                    "poured_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=8,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("999999")),
                        ],
                        verbose_name="volume poured",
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
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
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
                        to="pours.pourrecord",
                    ),
                ),
                ("readings", models.ManyToManyField(blank=True, related_name="+", to="pours.reading")),
                ("receipts", models.ManyToManyField(blank=True, related_name="+", to="pours.receipt")),
            ],
            options={
                "verbose_name": "pour record",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_pourrecord_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="SiteNote",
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
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("at", models.DateTimeField(verbose_name="time")),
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
                    "photo",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="ledger.storedfile",
                        verbose_name="photo",
                    ),
                ),
                (
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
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
                        to="pours.sitenote",
                    ),
                ),
            ],
            options={
                "verbose_name": "site note",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_sitenote_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Training",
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
                ("person", models.CharField(max_length=120, verbose_name="person")),
                (
                    "system",
                    models.CharField(
                        choices=[
                            ("fibre", "Steel-fibre concrete"),
                            ("icf", "EPS formwork blocks (isorast)"),
                            ("reinforced", "Reinforced concrete"),
                        ],
                        default="fibre",
                        max_length=20,
                        verbose_name="wall system",
                    ),
                ),
                ("trained_on", models.DateField(verbose_name="trained on")),
                ("valid_until", models.DateField(blank=True, null=True, verbose_name="valid until")),
                ("trainer", models.CharField(max_length=200, verbose_name="trained by")),
                (
                    "experienced",
                    models.BooleanField(
                        default=False,
                        verbose_name="has had responsibility for placing and curing this kind of concrete before",
                    ),
                ),
                ("contents", models.TextField(blank=True, max_length=2000, verbose_name="contents")),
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
                        verbose_name="certificate",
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
                        to="pours.training",
                    ),
                ),
            ],
            options={
                "verbose_name": "training",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_training_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Release",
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
                ("released_at", models.DateTimeField(verbose_name="released at")),
                ("supervisor", models.CharField(max_length=120, verbose_name="supervisor on site")),
                ("checklist", models.JSONField(blank=True, default=list, verbose_name="checklist")),
                (
                    "approval_acknowledged",
                    models.BooleanField(default=False, verbose_name="warning on the approval acknowledged"),
                ),
                (
                    "pressure_acknowledged",
                    models.BooleanField(default=False, verbose_name="figures on the web stress acknowledged"),
                ),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("acknowledged", models.TextField(blank=True, verbose_name="acknowledged")),
                (
                    "calculations",
                    models.ManyToManyField(related_name="+", to="designs.calculation", verbose_name="calculations"),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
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
                    "pour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="pours.pour",
                        verbose_name="pour",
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
                        to="pours.release",
                    ),
                ),
                ("trainings", models.ManyToManyField(related_name="+", to="pours.training", verbose_name="training")),
            ],
            options={
                "verbose_name": "release",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_release_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Declaration",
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
                ("client", models.CharField(blank=True, max_length=200, verbose_name="client")),
                ("place", models.CharField(max_length=120, verbose_name="place of signing")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                ("statement", models.JSONField(blank=True, default=list)),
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
                        to="pours.declaration",
                    ),
                ),
                ("walls", models.ManyToManyField(related_name="+", to="designs.wall", verbose_name="walls")),
            ],
            options={
                "verbose_name": "declaration of conformity",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="pours_declaration_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
    ]
