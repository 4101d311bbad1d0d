"""SBML to a model file."""
