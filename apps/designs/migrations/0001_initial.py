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
        ("ledger", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Project",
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
                ("customer", models.CharField(blank=True, max_length=120, verbose_name="customer")),
                (
                    "f_eq_ctk_2_mpa",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        help_text="If given, its beam series must reach it.",
                        max_digits=9,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("20")),
                        ],
                        verbose_name="ordered f_eq,ctk,II",
                    ),
                ),
            ],
            options={
                "verbose_name": "project",
            },
            bases=("accounts.workplace",),
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Wall",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("name", models.CharField(max_length=120, verbose_name="wall")),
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
                (
                    "height_m",
                    models.DecimalField(
                        decimal_places=3,
                        max_digits=9,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.1")),
                            django.core.validators.MaxValueValidator(Decimal("30")),
                        ],
                        verbose_name="clear height",
                    ),
                ),
                (
                    "length_m",
                    models.DecimalField(
                        decimal_places=3,
                        max_digits=9,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.1")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                        verbose_name="length",
                    ),
                ),
                (
                    "thickness_m",
                    models.DecimalField(
                        decimal_places=3,
                        help_text="Of the concrete. In isorast blocks it is 0.14 m.",
                        max_digits=9,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.05")),
                            django.core.validators.MaxValueValidator(Decimal("3")),
                        ],
                        verbose_name="thickness",
                    ),
                ),
                (
                    "openings_m2",
                    models.DecimalField(
                        decimal_places=3,
                        default=Decimal("0"),
                        max_digits=9,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("10000")),
                        ],
                        verbose_name="openings",
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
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
                "ordering": ["name"],
                "indexes": [models.Index(fields=["created_at"], name="newest_walls")],
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="one_wall_by_name")],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Calculation",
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
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("kind", models.CharField(max_length=40)),
                ("geometry", models.JSONField(blank=True, default=dict)),
                ("inputs", models.JSONField(blank=True, null=True)),
                ("result", models.JSONField(blank=True, null=True)),
                ("author", models.CharField(blank=True, max_length=200, verbose_name="calculated by")),
                (
                    "concrete_class",
                    models.CharField(
                        blank=True,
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
                        verbose_name="least strength class",
                    ),
                ),
                (
                    "f_eq_ctk_2_mpa",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=10,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="required f_eq,ctk,II",
                    ),
                ),
                (
                    "dafstb_l1",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("3")),
                        ],
                        verbose_name="DAfStb performance class L1",
                    ),
                ),
                (
                    "dafstb_l2",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("3")),
                        ],
                        verbose_name="DAfStb performance class L2",
                    ),
                ),
                (
                    "stiffest_consistency",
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
                        verbose_name="stiffest consistency",
                    ),
                ),
                (
                    "softest_consistency",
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
                        verbose_name="softest consistency",
                    ),
                ),
                (
                    "fibre_content_kg_per_m3",
                    models.DecimalField(
                        blank=True,
                        decimal_places=1,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("500")),
                        ],
                        verbose_name="least fibre content",
                    ),
                ),
                (
                    "max_grain_mm",
                    models.DecimalField(
                        blank=True,
                        decimal_places=0,
                        max_digits=6,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("2")),
                            django.core.validators.MaxValueValidator(Decimal("63")),
                        ],
                        verbose_name="largest grain",
                    ),
                ),
                (
                    "approval",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("Z-71.2-34", "Fibre-concrete walls (Z-71.2-34)"),
                            ("isorast", "isorast type approval"),
                        ],
                        max_length=40,
                        verbose_name="approval",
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
                        verbose_name="PDF",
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
                        to="designs.calculation",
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
                ("walls", models.ManyToManyField(related_name="+", to="designs.wall", verbose_name="walls")),
            ],
            options={
                "verbose_name": "calculation",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="designs_calculation_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Approval",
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
                    "family",
                    models.CharField(
                        choices=[
                            ("Z-71.2-34", "Fibre-concrete walls (Z-71.2-34)"),
                            ("isorast", "isorast type approval"),
                        ],
                        max_length=40,
                        verbose_name="extends or replaces",
                    ),
                ),
                ("number", models.CharField(max_length=100, verbose_name="number")),
                ("valid_from", models.DateField(verbose_name="valid from")),
                ("valid_until", models.DateField(verbose_name="valid until")),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="ledger.storedfile",
                        verbose_name="PDF",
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
                        to="designs.approval",
                    ),
                ),
            ],
            options={
                "verbose_name": "approval",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="designs_approval_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="Review",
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
                        choices=[("agreed", "checked, no objections"), ("objected", "objections")],
                        max_length=10,
                        verbose_name="outcome",
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=4000, verbose_name="remarks")),
                (
                    "calculation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="designs.calculation",
                        verbose_name="calculation",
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
                        to="designs.review",
                    ),
                ),
            ],
            options={
                "verbose_name": "second-person check",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("lineage", "revision"), name="designs_review_one_successor")
                ],
            },
            managers=[
                ("unscoped", django.db.models.manager.Manager()),
            ],
        ),
    ]
