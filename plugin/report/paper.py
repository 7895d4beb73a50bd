"""Places on the paper. Pages are designed in millimetres of A4; on other paper everything is scaled alike."""

from __future__ import annotations

from typing import NamedTuple

from ...core.base.words import tr, tr_noop

# Width and height. Scripts give a paper by its number, so the order is fixed.
PAPER_SIZES_MM = {
    tr_noop("A4"): (297, 210),
    tr_noop("A3"): (420, 297),
    tr_noop("Letter"): (279.4, 215.9),
    tr_noop("Tabloid"): (431.8, 279.4),
}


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

    def right_of(self, x: float) -> Box:
        """Return the part of the box from `x` to the right."""
        return self._replace(x=x, width=self.right - x)

    def grown(self, border: float) -> Box:
        """Return the box with a border on every side. A negative one makes it smaller."""
        return Box(self.x - border, self.y - border, self.width + 2 * border, self.height + 2 * border)

    def overlap(self, other: Box) -> Box:
        """Return what two boxes have in common. Where that is nothing, a side is negative."""
        x, y = max(self.x, other.x), max(self.y, other.y)
        return Box(x, y, min(self.right, other.right) - x, min(self.bottom, other.bottom) - y)


class Paper(NamedTuple):
    """A sheet, and how a page that was designed for A4 lies on it. Lengths are true millimetres."""

    name: str  # translated
    width: float
    height: float
    zoom: float  # how many times larger than its design the page is
    left: float  # where the design's corner lies
    top: float

    @classmethod
    def named(cls, name: str) -> Paper:
        """Return one of PAPER_SIZES_MM, with the page as large as fits, in its middle."""
        width, height = PAPER_SIZES_MM[name]
        design_width, design_height = PAPER_SIZES_MM["A4"]
        zoom = min(width / design_width, height / design_height)
        return cls(
            tr(name), width, height, zoom, (width - zoom * design_width) / 2, (height - zoom * design_height) / 2
        )

    def place(self, box: Box) -> Box:
        """Return where a box of the design lies on the sheet."""
        zoom = self.zoom
        return Box(self.left + box.x * zoom, self.top + box.y * zoom, box.width * zoom, box.height * zoom)


# What is left of a page between its heading and its title block
BODY = Box(10, 19, 277, 163)
# The heading, the body and a line at its foot: what must have room beside a firm's own title block
WITHOUT_TITLE_BLOCK = Box(10, 9, 277, 177)
