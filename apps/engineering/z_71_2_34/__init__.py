"""Cellar walls of steel fibre concrete: the general building approval Z-71.2-34."""
