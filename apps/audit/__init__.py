"""Surveillance: audits, visits, tracing, and what auditors read."""
