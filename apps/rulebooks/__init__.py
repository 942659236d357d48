"""The rules: limits, test plans and obligations, a package for each standard or approval. Plain Python."""
