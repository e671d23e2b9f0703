"""`python -m fkac_edu` is the `fkac-edu` command."""

import sys

from ._command.main import main

if __name__ == "__main__":
    sys.exit(main())
