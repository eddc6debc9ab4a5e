"""The error that a command prints without a traceback."""


class Refusal(Exception):
    """Why a command cannot do what it was asked."""
