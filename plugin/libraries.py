"""Libraries that only some tools need. They are imported when first used, so that the rest works without them."""

from __future__ import annotations

import importlib
import platform
from typing import Any

from qgis.core import QgsApplication

from ..core.errors import QslopeError
from ..core.words import tr


def shapely() -> Any:
    """Call it before importing a module of the core that uses shapely."""
    return _needed("shapely", 2)


def matplotlib() -> Any:
    return _needed("matplotlib", 3)


def _needed(name: str, major: int) -> Any:
    try:
        module = importlib.import_module(name)
    except ImportError:
        module = None
    if module is None or int(module.__version__.partition(".")[0]) < major:
        words = tr("This tool needs the Python package {package}. Install it, then restart QGIS. {step}")
        raise QslopeError(words.format(package=f"{name} {major}", step=_install_step(name, f"{name}>={major}")))
    return module


def _install_step(name: str, requirement: str) -> str:
    if platform.system() == "Windows":
        return tr("In the OSGeo4W Shell, run: {command}").format(command=f'python -m pip install "{requirement}"')
    if name == "matplotlib" and platform.system() == "Linux":
        return tr("In a terminal, run: {command}").format(command="sudo apt install python3-matplotlib")
    # Without --no-deps, pip may replace the NumPy that QGIS was built for.
    python = (
        "/Applications/QGIS.app/Contents/MacOS/bin/python3" if platform.system() == "Darwin" else "/usr/bin/python3"
    )
    folder = f"{QgsApplication.qgisSettingsDirPath().rstrip('/')}/python"
    command = f'{python} -m pip install --no-deps --upgrade --target "{folder}" "{requirement}"'
    return tr("In a terminal, run: {command}").format(command=command)
