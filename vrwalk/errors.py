"""Failures that the user can act on. Their messages are shown as they are, with no traceback."""


class VrwalkError(Exception):
    """A failure with a plain explanation. The command exits with status 1."""


class InputError(VrwalkError, ValueError):
    """Bad input: one sentence naming the file, the place and the remedy. Exit status 2."""


class DeviceError(VrwalkError):
    """A belt, sensor or screen that cannot be reached or used."""
