"""Checking the port that a user asks for."""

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


def require_free(port: int | None) -> None:
    """Refuse a port that cannot be listened on. With None, the server finds one itself."""
    try:
        if port is not None:
            socket.create_server((LOCALHOST, port)).close()
    except OSError as error:
        trouble = "already in use" if error.errno == errno.EADDRINUSE else "not open to you"
        raise CommandError(f"Port {port} is {trouble}: choose another with --port.") from error
