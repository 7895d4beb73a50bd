"""`NDArray` for annotations and type aliases. NumPy 1.20, which QGIS for macOS bundles, has none."""

from __future__ import annotations

from types import GenericAlias
from typing import TYPE_CHECKING, TypeVar

import numpy as np

__all__ = ["NDArray"]

if TYPE_CHECKING:
    from numpy.typing import NDArray  # noqa: TID251
else:
    NDArray = GenericAlias(np.ndarray, (TypeVar("Element"),))
