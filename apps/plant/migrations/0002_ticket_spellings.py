from itertools import islice

from django.db import migrations, models

from apps.intake.ticket_numbers import ticket_key


def note_spellings(apps, schema_editor):
    database = schema_editor.connection.alias
    spelling = apps.get_model("plant", "TicketSpelling")
    deliveries = apps.get_model("plant", "Delivery")._base_manager.using(database)
    tickets = deliveries.order_by("ticket").values_list("ticket", flat=True).distinct().iterator()
    while some := [spelling(key=ticket_key(ticket), ticket=ticket) for ticket in islice(tickets, 5000)]:
        spelling._base_manager.using(database).bulk_create(some)


class Migration(migrations.Migration):
    dependencies = [("plant", "0001_initial")]

    operations = [
        migrations.CreateModel(
            name="TicketSpelling",
            fields=[
                ("id", models.BigAutoField(primary_key=True, serialize=False)),
                ("key", models.TextField(db_index=True)),
                ("ticket", models.CharField(max_length=60)),
            ],
            managers=[("unscoped", models.Manager())],
        ),
        migrations.RunPython(note_spellings, migrations.RunPython.noop),
    ]
