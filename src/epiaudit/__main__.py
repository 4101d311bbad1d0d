import gc
import sys

from epiaudit.cli import main

code = main()
# Spares the interpreter a last sweep over SymPy's caches, which takes longer than a small job.
gc.freeze()
sys.exit(code)
