"""Young concrete and its temperature: when it is placed, how long it is cured, and how strong it may be."""
