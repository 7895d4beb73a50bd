"""The faults that users can mend themselves."""


class QslopeError(ValueError):
    """Input that can't be used. The message names the place, the cause and the way forward."""


class Cancelled(Exception):  # noqa: N818 (a choice, not an error)
    """The user stopped the job. Nothing was written."""
