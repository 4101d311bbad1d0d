"""Exact, ball and floating-point arithmetic on formulas, and certificates of sign."""
