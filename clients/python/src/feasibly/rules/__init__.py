"""The rules by which solutions are compared. Each gives the same keys as its namesake in the service."""
