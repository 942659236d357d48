"""Organisations, people, roles, mandates, tokens, and who may see what."""
