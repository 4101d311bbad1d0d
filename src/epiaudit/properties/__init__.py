"""Invariants that are tested on every model, whether or not a paper claims them."""
