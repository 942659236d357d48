"""Cellar walls in isorast EPS formwork blocks: the type statics and their approval."""
