"""The engineering, without QGIS or Qt. What this file names is public; the rest may change."""

from .errors import QslopeError
from .frames import assess

__all__ = ["QslopeError", "assess"]
