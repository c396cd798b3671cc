"""Moves infeasible children onto the constraints, using only the constraints' values."""
