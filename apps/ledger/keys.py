"""The installation's Ed25519 key."""

import hashlib
import hmac
from functools import cache

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings


@cache
def _key(seed: str) -> Ed25519PrivateKey:
    return Ed25519PrivateKey.from_private_bytes(bytes.fromhex(seed))


def public_key() -> str:
    return _key(settings.LEDGER_KEY).public_key().public_bytes_raw().hex()


def fingerprint() -> str:
    return hashlib.sha256(bytes.fromhex(public_key())).hexdigest()


def signature_of(message: bytes) -> str:
    return _key(settings.LEDGER_KEY).sign(message).hex()


def is_ours(signature: str, message: bytes) -> bool:
    # Ed25519 is deterministic, and signing again takes a third of the time of verifying.
    if hmac.compare_digest(signature.encode(), signature_of(message).encode()):
        return True
    try:
        _key(settings.LEDGER_KEY).public_key().verify(bytes.fromhex(signature), message)
    except (InvalidSignature, ValueError):
        return False
    return True
