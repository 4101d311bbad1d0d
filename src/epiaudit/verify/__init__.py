"""The second opinion: plain numerics on the equations as typed.

It shares no code with the derivation or the evidence. A refutation's script is made of these same
modules, so all but `attack` and `script` import only each other, NumPy, SciPy and mpmath.
SciPy's `odeint` comes through `lsoda.py`, which only loads it sooner.
"""
