"""Lapses. They are worked out from the records as they stand, so late and corrected entries count."""
