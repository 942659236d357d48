"""Today's beam tests: the DAfStb guideline, EN 14651 and ASTM C1609."""
