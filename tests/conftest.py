import os

# An engine fault must fail a test, not pass for an undecided claim.
os.environ["EPIAUDIT_DEBUG"] = "1"
