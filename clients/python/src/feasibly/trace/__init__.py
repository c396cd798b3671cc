"""Turns a Python function into formulas, by calling it with symbols.

Nothing is ever patched. The tracer runs private copies of the user's functions, whose calls, subscripts and branches
pass through `hooks`.
"""
