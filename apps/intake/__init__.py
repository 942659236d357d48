"""Reading what people type and machines write: bytes -> table -> curve. Plain Python, no Django."""
