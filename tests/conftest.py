import gc
import os

# An engine fault must fail a test, not pass for an undecided claim.
os.environ["EPIAUDIT_DEBUG"] = "1"

# The tests that call the library run with the tuning that the command has.
gc.set_threshold(1_000_000, 50, 100)
os.environ.setdefault("SYMPY_CACHE_SIZE", "100000")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
