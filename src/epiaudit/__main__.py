import sys

from epiaudit.cli import main

sys.exit(main())
