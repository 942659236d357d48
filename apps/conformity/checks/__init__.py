"""A wall's checks. Each is a function from the wall's evidence to lines, and its verdict is that of its worst line."""
