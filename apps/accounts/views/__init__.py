"""Pages for people, for organisations, and for the workplaces that other apps define."""
