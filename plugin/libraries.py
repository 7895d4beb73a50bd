"""Libraries that only some tools need. They are imported when first used, so that the rest works without them."""

from __future__ import annotations

import importlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..core.base.errors import MissingLibraryError, QslopeError
from ..core.base.words import tr
from .install_step import install_step, running_installation

_OLDEST_LASPY = "2.4"


def require_shapely() -> Any:
    """Return shapely 2, or refuse with the install step. Call it before importing a module that uses shapely."""
    return _import_or_refuse("shapely", "2")


def require_matplotlib() -> Any:
    """Return matplotlib, or refuse with the install step."""
    return _import_or_refuse("matplotlib", "3.3")


def has_shapely() -> bool:
    """Return whether shapely 2 is there."""
    try:
        require_shapely()
    except QslopeError:
        return False
    return True


def has_laspy() -> bool:
    """Return whether laspy is there with lazrs, by which it unpacks LAZ."""
    try:
        laspy = _import_or_refuse("laspy", _OLDEST_LASPY)
    except QslopeError:
        return False
    return bool(laspy.LazBackend.Lazrs.is_available())


def require_laspy() -> None:
    """Refuse with the install step unless laspy and lazrs are there."""
    if not has_laspy():
        step = install_step(running_installation(), "laspy", _OLDEST_LASPY, outdated=False)
        words = tr(
            "To read LAZ, this QGIS needs the Python packages laspy and lazrs. Install them, then restart it. {step}"
        )
        raise QslopeError(words.format(step=step))


@contextmanager
def naming_install_step() -> Iterator[None]:
    """Where the core lacks a library for a file, refuse with the install step for this QGIS."""
    try:
        yield
    except MissingLibraryError as error:
        _import_or_refuse(error.package, error.oldest)
        raise


def _import_or_refuse(name: str, oldest: str) -> Any:
    """Return the module, or say how to install it where it is missing or older than the version `oldest`."""
    try:
        module = importlib.import_module(name)
    except ImportError:
        module = None
    # A folder left behind by an uninstalled package imports too, and has no version.
    installed = getattr(module, "__version__", "")
    if _version_numbers(installed) < _version_numbers(oldest):
        step = install_step(running_installation(), name, oldest, outdated=bool(installed))
        words = tr("This tool needs the Python package {package}. Install it, then restart QGIS. {step}")
        raise QslopeError(words.format(package=f"{name} {oldest}", step=step))
    return module


def _version_numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]
