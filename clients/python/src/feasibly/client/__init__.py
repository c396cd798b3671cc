"""`recommend` and `solve`, which ask a Feasibly server. Nothing else in the package needs one."""
