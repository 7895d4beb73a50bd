"""Run mypy on the source twice: strictly, and then for its use of Qt against PyQt6, on which QGIS 4 runs."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from checkout import ROOT
from mypy import api

# What `qgis.PyQt` adds to PyQt6's modules
SHIMS = {"QtCore": "", "QtGui": "", "QtWidgets": "from PyQt6.QtGui import QAction as QAction"}
QT_FAULTS = ("[attr-defined]", "[name-defined]")


def strictly() -> bool:
    options = ["--config-file", str(ROOT / "pyproject.toml"), "--cache-dir", str(ROOT / ".mypy_cache")]
    report, errors, status = api.run([*options, "-p", "qslope"])
    print(report + errors, end="")
    return not status


def against_pyqt6(folder: Path) -> bool:
    """A `qgis` of stubs in which Qt is PyQt6's and all else is untyped."""
    untyped = "from typing import Any\ndef __getattr__(name: str) -> Any: ...\n"
    (folder / "qgis" / "PyQt").mkdir(parents=True)
    (folder / "PyQt6").mkdir()
    for name in ("qgis/__init__", "qgis/core", "qgis/gui", "qgis/PyQt/__init__", "PyQt6/__init__"):
        (folder / f"{name}.pyi").write_text(untyped)
    for name in (*SHIMS, "sip"):
        shutil.copy(Path(sys.prefix, "pyqt6", "PyQt6", f"{name}.pyi"), folder / "PyQt6")
        (folder / "qgis" / "PyQt" / f"{name}.pyi").write_text(f"from PyQt6.{name} import *\n{SHIMS.get(name, '')}\n")
    options = ["--config-file", "", "--cache-dir", str(ROOT / ".mypy_cache" / "pyqt6"), "--no-site-packages"]
    report, errors, status = api.run([*options, "--ignore-missing-imports", "-p", "qslope"])
    faults = [line for line in report.splitlines() if line.startswith("qslope") and line.endswith(QT_FAULTS)]
    # That module holds the names of Qt 5 too, each behind a test of the version.
    faults = [line for line in faults if not line.startswith("qslope/forms/compat.py")]
    print("\n".join(faults) or errors or "Every name of Qt is known to PyQt6.")
    return not faults and status < 2


if __name__ == "__main__":
    # mypy needs a folder called `qslope`, and a clone may have any name.
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        Path("qslope").mkdir()
        for part in ("__init__.py", "core", "forms", "plugin"):
            Path("qslope", part).symlink_to(ROOT / part)
        sys.exit(not (strictly() and against_pyqt6(Path(scratch))))
