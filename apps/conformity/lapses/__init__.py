"""Lapses. Like verdicts they are worked out on each reading, so late and corrected entries count."""
