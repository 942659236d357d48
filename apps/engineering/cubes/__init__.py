"""Compressive strength: one cube, acceptance on site, and conformity at the plant."""
