from django.db import migrations


def mark_every_mix(apps, schema_editor):
    """Nothing is stored for them yet, and without a mark their customers would see none of their samples."""
    stale_day = apps.get_model("standings", "StaleDay")
    lineages = apps.get_model("plant", "Mix")._base_manager.values_list("lineage", flat=True).distinct()
    stale_day._base_manager.bulk_create(stale_day(mix=lineage) for lineage in lineages)


class Migration(migrations.Migration):
    dependencies = [("standings", "0001_initial")]

    operations = [migrations.RunPython(mark_every_mix, migrations.RunPython.noop)]
