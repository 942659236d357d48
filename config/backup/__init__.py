"""Backup and restore. Tables travel as JSON, so an archive from one kind of database fits the other."""
