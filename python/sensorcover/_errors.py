"""Exceptions and warnings. The native module raises these too."""


class InputError(ValueError):
    """Input that is malformed, inconsistent or beyond a limit.

    Attributes:
        cause: What is wrong.
        place: The row, line, key or keyword, if the fault has one.
        file: The file, if the input came from one.
    """

    def __init__(self, cause: str, place: str | None = None, file: str | None = None) -> None:
        super().__init__(cause, place, file)
        self.cause, self.place, self.file = cause, place, file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.cause) if part)


class Rejected(ValueError):
    """The checker does not accept a certificate or a schedule. The message says why."""


class InvalidSchedule(Rejected, InputError):
    """A schedule with an unknown id, a negative time or an overdrawn battery, or a false `start`."""


class InputWarning(UserWarning):
    """Something that a reader had to assume."""
