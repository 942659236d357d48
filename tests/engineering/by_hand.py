"""Works out a report's substituted formula as a reader with a pocket calculator would."""

import math
import re

SIGNS = {"·": "*", "−": "-", ";": ",", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "⁶": "**6"}
BRACKETS = {"√": "sqrt", "∛": "cbrt", "⌊": "floor(", "⌋": ")"}
KEYS = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "floor": lambda value: math.floor(round(value, 9)),
    "ln": math.log,
    "exp": math.exp,
    "π": math.pi,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "arctan": lambda ratio: math.degrees(math.atan(ratio)),
}


def typed_in(line):
    return eval(re.sub(r"\|(.*)\|", r"abs(\1)", line.translate(str.maketrans(SIGNS | BRACKETS))), dict(KEYS))
