"""The numbers and points in the elements of a LandXML alignment, with messages that name the place of a fault."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from .landxml_file import Node

# A greater misfit earns a warning.
MISFIT_TO_WARN_M = 0.02
# A greater misfit in the geometry is refused.
MISFIT_TO_REFUSE_M = 1.0
# A number of this size is no coordinate or length. As a radius it means a straight line.
_HUGE = 1e11


@dataclass(frozen=True)
class AlignmentValueReader:
    """Reads and checks the values of one alignment, in the file's own unit."""

    name: str
    path: Path
    metres_per_unit: float
    # The file's CgPoints, to which an element may refer by name
    named_points: Mapping[str | None, Node]
    listener: Listener

    def read_number(self, node: Node, name: str, default: float | None = None, *, allow_huge: bool = False) -> float:
        """Return an attribute as a number. Without a `default`, it must be there."""
        text = node.attributes.get(name, "")
        if default is not None and not text.strip():
            return default
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if math.isnan(number) or (abs(number) >= _HUGE and not allow_huge):
            raise self.error(node, tr("“{name}” is missing, or is not a number").format(name=name))
        return number

    def read_turn(self, node: Node) -> int:
        """Return 1 for an element that turns left, and −1 for one that turns right."""
        rotation = node.attributes.get("rot", "").strip().lower()
        if rotation == "ccw":
            return 1
        if rotation == "cw":
            return -1
        raise self.error(node, tr("“rot” must be cw or ccw"))

    def read_point(self, node: Node, tag: str) -> complex:
        """Return an element's point, such as its Start, as east + north·i."""
        point = node.find(tag)
        if point and not point.text.strip():
            point = self.named_points.get(point.attributes.get("pntRef", ""))
        if point is None:
            raise self.error(node, tr("its point “{name}” is missing").format(name=tag))
        return self.read_point_list(point, max(2, len(point.text.split())))[0]

    def read_point_list(self, node: Node, numbers_per_point: int) -> list[complex]:
        """Return the points in a node's text, as east + north·i. LandXML gives the northing first."""
        try:
            numbers = np.array(node.text.split(), float).reshape(-1, numbers_per_point)
        except ValueError:
            numbers = np.zeros((0, 2))
        if not len(numbers) or not (abs(numbers[:, :2]) < _HUGE).all():
            words = tr("“{text}” is not a northing and an easting")
            raise self.error(node, words.format(text=node.text.strip()[:60]))
        return [complex(east, north) for north, east in numbers[:, :2].tolist()]

    def check_misfit(self, node: Node, misfit: float, words: str, *, refuse_large: bool = False) -> None:
        """Warn of a misfit in the file's unit, unless it is slight. `words` take it in metres, as `{off}`."""
        metres = abs(misfit) * self.metres_per_unit
        # Written so that NaN is refused too
        if refuse_large and not metres <= MISFIT_TO_REFUSE_M:
            raise self.error(node, words.format(off=f"{metres:.3f}"))
        if metres > MISFIT_TO_WARN_M:
            self.warn(node, words.format(off=f"{metres:.3f}"))

    def warn(self, node: Node, cause: str) -> None:
        """Warn of a fault in `node`."""
        self.listener.warn(self._describe(node, cause))

    def error(self, node: Node, cause: str) -> QslopeError:
        """Return the error to raise for a fault in `node`."""
        return QslopeError(self._describe(node, cause))

    def _describe(self, node: Node, cause: str) -> str:
        words = tr("Alignment “{name}”, {element} on line {line} of “{path}”: {cause}.")
        return words.format(name=self.name, element=node.tag, line=node.line, path=self.path.name, cause=cause)
