"""The kinds of array that the core passes about."""

from __future__ import annotations

from types import GenericAlias
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

__all__ = ["Column", "Indices", "Mask", "NDArray", "Numbers", "Objects", "Texts"]

if TYPE_CHECKING:
    from numpy.typing import NDArray  # noqa: TID251
    from typing_extensions import TypeAlias
else:
    # NumPy 1.20, which QGIS for macOS bundles, has none.
    NDArray = GenericAlias(np.ndarray, (TypeVar("Element"),))

# Decimal numbers, with NaN for empty
Numbers: TypeAlias = NDArray[np.float64]
# Whole numbers that count or point: rows, groups, feature ids
Indices: TypeAlias = NDArray[np.intp]
# A yes or a no for each row
Mask: TypeAlias = NDArray[np.bool_]
# Text, with None for empty
Texts: TypeAlias = NDArray[np.object_]
# Geometries, or a user's cells as they are stored, with None for empty
Objects: TypeAlias = NDArray[np.object_]
# Any of these, where the field's name decides which
Column: TypeAlias = NDArray[Any]
