"""Signing, the hash chain and stored files."""
