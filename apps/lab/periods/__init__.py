"""Testing periods around some days, without reading a mix's whole history.

Where a period ends depends on every ticket before it. `marks` keeps the moments at which periods are known to begin,
and `stretches` counts on from the nearest ones.
"""
