"""The `fkac-edu` command: copy the course, open it in JupyterLab, or present the panels."""


class CommandError(Exception):
    """Why the command cannot go on, as a sentence for the person who typed it."""
