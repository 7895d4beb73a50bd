"""The icons, by the name of their command or algorithm."""

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

_FOLDER = Path(__file__).parent


def icon(name: str) -> QIcon:
    """Return the icon of that name, or the plugin's where there is none."""
    path = _FOLDER / f"{name}.svg"
    return QIcon(str(path if path.is_file() else _FOLDER / "qslope.svg"))
