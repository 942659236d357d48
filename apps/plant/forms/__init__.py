"""The forms, a module per topic."""
