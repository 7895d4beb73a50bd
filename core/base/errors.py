"""The faults that users can mend themselves."""


class QslopeError(ValueError):
    """Input that can't be used. The message names the place, the cause and the way forward."""


class MissingLibraryError(QslopeError):
    """A file needs a Python package that is not installed. Inside QGIS, the install step is another."""

    def __init__(self, message: str, package: str, oldest: str) -> None:
        super().__init__(message)
        self.package = package
        self.oldest = oldest


class Cancelled(Exception):  # noqa: N818 (a choice, not an error)
    """The user stopped the job. Nothing was written."""
