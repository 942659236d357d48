"""Loads cases from the ledger, stores judgements, marks them stale, and keeps what people sign about failures."""
