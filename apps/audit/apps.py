from django.apps import AppConfig


class AuditConfig(AppConfig):
    name = "apps.audit"

    def ready(self) -> None:
        from apps.audit import reminders, samples, sharing  # noqa: F401  Importing `sharing` declares the rules.
        from apps.conformity.agenda import MORE_TASKS
        from apps.conformity.lapses.survey import RESULT_RULES

        MORE_TASKS.append(reminders.tasks_of)
        RESULT_RULES.append(samples.failed_series)
