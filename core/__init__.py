"""The engineering, without QGIS or Qt. What this file names is public; the rest may change."""

from .api.frames import assess
from .base.errors import QslopeError

__all__ = ["QslopeError", "assess"]
