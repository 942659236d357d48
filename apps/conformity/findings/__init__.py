"""Findings: opening them, telling those affected, and closing them."""
