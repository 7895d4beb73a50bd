"""Libraries that only some tools need. They are imported when first used, so that the rest works without them."""

from __future__ import annotations

import importlib
import sys
from typing import Any

from qgis.core import QgsApplication

from ..core.errors import QslopeError
from ..core.words import tr


def shapely() -> Any:
    """Call it before importing a module of the core that uses shapely."""
    try:
        module = importlib.import_module("shapely")
    except ImportError:
        module = None
    if module is None or int(module.__version__.partition(".")[0]) < 2:
        words = tr("This tool needs the Python package {package}. Install it, then restart QGIS. {step}")
        raise QslopeError(words.format(package="shapely 2", step=_install_step("shapely>=2")))
    return module


def _install_step(requirement: str) -> str:
    if sys.platform == "win32":
        return tr("In the OSGeo4W Shell, run: {command}").format(command=f'python -m pip install "{requirement}"')
    # Without --no-deps, pip may replace the NumPy that QGIS was built for.
    python = "/Applications/QGIS.app/Contents/MacOS/bin/python3" if sys.platform == "darwin" else "/usr/bin/python3"
    folder = f"{QgsApplication.qgisSettingsDirPath().rstrip('/')}/python"
    command = f'{python} -m pip install --no-deps --upgrade --target "{folder}" "{requirement}"'
    return tr("In a terminal, run: {command}").format(command=command)
