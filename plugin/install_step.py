"""How to install a Python package for the QGIS that is running."""

from __future__ import annotations

import json
import os
import platform
import shlex
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsApplication

from ..core.base.words import tr


class Installation(NamedTuple):
    """Where a QGIS and its Python are."""

    system: str  # Windows, Darwin or Linux
    program: Path  # of QGIS or qgis_process
    prefix: Path  # of Python
    profile: Path


def running_installation() -> Installation:
    """Describe this QGIS. `sys.executable` is no help: inside QGIS it is often QGIS itself."""
    return Installation(
        system=platform.system(),
        program=Path(QgsApplication.applicationFilePath()),
        prefix=Path(sys.base_prefix),
        profile=Path(QgsApplication.qgisSettingsDirPath()),
    )


def install_step(qgis: Installation, package: str, version: str, *, outdated: bool) -> str:
    """Return the sentence that says how to install at least `version` of shapely, matplotlib or laspy.

    outdated: an older version is installed already.
    """
    in_terminal = tr("In a terminal, run: {command}")
    if (qgis.prefix / "conda-meta").is_dir():
        return in_terminal.format(command=_command_line(qgis, _conda_command(qgis, package, version)))
    if package == "matplotlib" and qgis.system == "Linux" and not outdated and shutil.which("apt"):
        return in_terminal.format(command="sudo apt install python3-matplotlib")

    arguments = _pip_arguments(qgis, package, version)
    pip = f"-m pip {_command_line(qgis, arguments)}"
    if qgis.system == "Windows":
        return tr("In the OSGeo4W Shell, run: {command}").format(command=f"python {pip}")
    python = _python_command(qgis)
    if python:
        return in_terminal.format(command=f"{python} {pip}")
    # A build from source would start `sys.executable`, and so a second QGIS.
    listed = json.dumps([*arguments, "--only-binary=:all:"], ensure_ascii=False)
    return tr("In the Python Console of QGIS, run: {command}").format(command=f"import pip; pip.main({listed})")


def _conda_command(qgis: Installation, package: str, version: str) -> list[str]:
    """Return the words of a command for whichever of conda, mamba and micromamba the user has."""
    manager = os.environ.get("MAMBA_EXE") or os.environ.get("CONDA_EXE")
    if not manager or " " in manager:
        # Windows's two shells start a quoted program in different ways, so such a one goes by its name.
        manager = next(filter(shutil.which, ("micromamba", "mamba")), "conda")
    if package == "matplotlib":
        # The full package brings a Qt, which need not be that of QGIS.
        package = "matplotlib-base"
    packages = [f"{package}>={version}", *(["lazrs-python"] if package == "laspy" else [])]
    return [manager, "install", "--prefix", str(qgis.prefix), "--channel", "conda-forge", *packages]


def _pip_arguments(qgis: Installation, package: str, version: str) -> list[str]:
    """Return arguments with which pip leaves alone the NumPy that QGIS was built for."""
    requirements = [f"{package}>={version}", *(["lazrs"] if package == "laspy" else [])]
    same_numpy = f"numpy=={np.__version__}"
    if qgis.system == "Windows":
        return ["install", *requirements, same_numpy]
    if package == "matplotlib":
        # It needs other packages, and with --target pip would bring a second NumPy among them.
        return ["install", "--user", *requirements, same_numpy]
    # QGIS looks in this folder before its own packages.
    return ["install", "--no-deps", "--upgrade", "--target", str(qgis.profile / "python"), *requirements]


def _python_command(qgis: Installation) -> str | None:
    """Return what starts the Python of QGIS in a terminal on macOS or Linux, or None if no such program is there."""
    versioned = f"python{sys.version_info.major}.{sys.version_info.minor}"
    # qgis_process can be a bundle inside the bundle of QGIS.
    bundles = [folder for folder in qgis.program.parents if folder.suffix == ".app"]
    for bundle in bundles:
        programs = bundle / "Contents" / "MacOS"
        # The bundles up to 3.40
        if _is_program(programs / "bin" / "python3"):
            return shlex.quote(str(programs / "bin" / "python3"))
        # Later ones. Their script `python` sets the same variable, but fails where the path has a blank.
        if _is_program(programs / versioned):
            home = bundle / "Contents" / "Frameworks"
            return f"PYTHONHOME={shlex.quote(str(home))} {shlex.quote(str(programs / versioned))}"
    if _is_program(qgis.prefix / "bin" / versioned):
        return shlex.quote(str(qgis.prefix / "bin" / versioned))
    return None


def _is_program(path: Path) -> bool:
    return path.is_file() and os.access(path, os.X_OK)


def _command_line(qgis: Installation, words: list[str]) -> str:
    """Join the words, quoted for the system's shell."""
    if qgis.system != "Windows":
        return shlex.join(words)
    return " ".join(f'"{word}"' if set(word) & set(" >=&()") else word for word in words)
