"""What the judge reads: signed records, decoded from the ledger's bytes, and the case that holds them. Plain Python."""
