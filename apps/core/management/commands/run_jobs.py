from typing import Any

from django.core.management import BaseCommand

from apps.core.schedule import start_due_jobs


class Command(BaseCommand):
    help = "Run the daily tasks that are due, and jobs that were left waiting. For cron, where beat does not run."

    def handle(self, *args: Any, **options: Any) -> None:
        count = start_due_jobs(here=True)
        if options["verbosity"] > 1:
            self.stdout.write(f"Jobs run: {count}")
