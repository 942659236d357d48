"""Fictional example data, made through the services and dated relative to today."""
