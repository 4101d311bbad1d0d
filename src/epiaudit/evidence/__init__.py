"""Proofs, searches and witnesses: the grounds of every verdict."""
