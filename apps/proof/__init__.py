"""The dossier's format and its verifier. Plain Python: docs/dossier.md describes what is written and checked."""
