"""Formulas and rules, in plain Python: a package per source, each calculator declared once."""
