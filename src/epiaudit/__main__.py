import sys

from epiaudit.cli import command

sys.exit(command())
