"""Wash-outs, beam series and the testing periods."""
