"""Places on the paper. Pages are designed in millimetres of A4; on A3 everything is enlarged alike."""

from __future__ import annotations

from typing import NamedTuple

# Width and height
PAPER_SIZES_MM = {"A4": (297, 210), "A3": (420, 297)}


class Box(NamedTuple):
    """A rectangle on a page, in millimetres from the top left corner."""

    x: float
    y: float
    width: float
    height: float

    @property
    def size(self) -> tuple[float, float]:
        """The width and the height."""
        return self.width, self.height

    @property
    def right(self) -> float:
        """The x of the right edge."""
        return self.x + self.width

    @property
    def bottom(self) -> float:
        """The y of the lower edge."""
        return self.y + self.height

    def below(self, y: float) -> Box:
        """Return the part of the box from `y` down."""
        return self._replace(y=y, height=self.bottom - y)


# What is left of a page between its heading and its title block
BODY = Box(10, 19, 277, 163)
