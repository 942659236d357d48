"""The walls of a dossier: what it states of each, and judging them again from its records."""
