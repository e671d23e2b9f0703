"""Choosing the port that a server listens on."""

import argparse
import errno
import socket

from . import CommandError

LOCALHOST = "127.0.0.1"
USUAL_PORT = 8888


def port_number(text: str) -> int:
    """The value of `--port`."""
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 65535, not {text!r}")
    return int(text)


def free_port(wanted: int | None) -> int:
    """The wanted port if it is free; with no wish, the first free one from Jupyter's usual."""
    for port in [wanted] if wanted else range(USUAL_PORT, USUAL_PORT + 100):
        try:
            socket.create_server((LOCALHOST, port)).close()
        except OSError as error:
            trouble = "already in use" if error.errno == errno.EADDRINUSE else "not open to you"
        else:
            return port
    raise CommandError(f"Port {port} is {trouble}: choose another with --port.")
