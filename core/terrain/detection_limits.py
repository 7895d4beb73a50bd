"""Which faces to make, and in what lengths. Apart from the tools, so that dialogs load without shapely."""

from __future__ import annotations

from typing import NamedTuple


class DetectionLimits(NamedTuple):
    """What counts as a face, and how it is cut into segments."""

    length: float  # m along the face that a segment should come near
    min_angle: float  # degrees. Flatter ground is no face.
    min_height: float  # m. A lower step is no face.


# Rill and waste dumps stand at about 37°, and windrows are about 2 m high.
IN_A_SURVEY = DetectionLimits(length=25, min_angle=40, min_height=3)
# A design holds neither, and its batters in weathered rock may be flat.
IN_A_DESIGN = DetectionLimits(length=25, min_angle=25, min_height=1)
