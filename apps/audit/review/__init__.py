"""The audit of a plant or project: a line for each duty."""
