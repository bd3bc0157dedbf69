"""The `netatlas` command."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would run only once the command has finished.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["netatlas", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
