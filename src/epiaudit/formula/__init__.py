"""Formulas: text to trees, trees to SymPy, MathML and LaTeX."""
