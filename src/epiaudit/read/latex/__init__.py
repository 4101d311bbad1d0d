"""A LaTeX manuscript to a model file."""
