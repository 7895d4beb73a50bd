"""The jobs of `layers`, on a million faces."""

from pathlib import Path

from .jobs import heading
from .layers import TITLES, compare_on_polygons


def table(folder: Path) -> None:
    heading(*TITLES)
    compare_on_polygons(folder, 1_000_000)
