"""An open rectangular basin of reinforced concrete, to ENV 1992-1-1."""
