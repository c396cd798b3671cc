"""Advice on which constraint-handling technique to use, and the techniques themselves for pymoo and SciPy."""
