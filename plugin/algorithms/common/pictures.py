"""A chart as an algorithm's output."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingParameterFileDestination

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ... import libraries
from .base import Algorithm, Parameters
from .delivery import is_wanted


def add_picture(algorithm: Algorithm, name: str, title: str, words: str = "", *, optional: bool = False) -> None:
    """Add an output for a chart, as SVG or PNG."""
    kinds = tr("SVG files (*.svg);;PNG files (*.png)")
    parameter = QgsProcessingParameterFileDestination(name, title, kinds, None, optional, not optional)
    algorithm.add(parameter, f"{tr('SVG or PNG.')} {words}".strip())


def picture_path(algorithm: Algorithm, name: str, parameters: Parameters, context: QgsProcessingContext) -> Path | None:
    """Return where the chart goes, or None if none is wanted. Ask before the work, so that a refusal comes early."""
    if not is_wanted(parameters, name):
        return None
    libraries.require_matplotlib()
    path = Path(algorithm.parameterAsFileOutput(parameters, name, context))
    if path.suffix.lower() not in (".svg", ".png"):
        raise QslopeError(tr("“{path}” must end in .svg or .png.").format(path=path))
    return path


def write_picture(figure: Any, path: Path) -> str:
    """Write a matplotlib figure in the format of the extension, and return its path."""
    from ....core.display import charts

    with files.drafting(path) as draft:
        draft.write_bytes(charts.render_figure(figure, path.suffix[1:].lower()))
    return str(path)
