"""The error of one cell."""

from ..base.errors import QslopeError


class CellError(QslopeError):
    """A cell that can't be read. The message is the cause; the caller knows the place."""
