"""The `sensorcover` command."""

import signal
import sys

from ._native import run_command


def main() -> int:
    """Run the command that the process's arguments name, and return its exit status."""
    # Python's own handler would do nothing until the command had ended. A search sets its own.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["sensorcover", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
