"""The one way in which plain-Python code refuses its input."""

from apps.engineering.text import Text


class InputError(Exception):
    """What is wrong, by field. Nested fields are dotted paths such as `samples.0.volume_l`."""

    def __init__(self, problems: dict[str, Text]) -> None:
        super().__init__("; ".join(f"{field}: {text}" if field else text.en for field, text in problems.items()))
        self.problems = problems
