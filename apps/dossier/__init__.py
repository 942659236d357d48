"""Dossiers of walls, projects and plants, and the installation's nightly verification."""
