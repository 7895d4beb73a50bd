"""Run mypy on the source. It needs a folder called `qslope`, and a clone may have any name."""

import os
import sys
import tempfile
from pathlib import Path

from checkout import ROOT
from mypy import api

with tempfile.TemporaryDirectory() as folder:
    package = Path(folder) / "qslope"
    package.mkdir()
    for part in ("__init__.py", "core", "forms", "plugin"):
        (package / part).symlink_to(ROOT / part)
    os.chdir(folder)
    options = ["--config-file", str(ROOT / "pyproject.toml"), "--cache-dir", str(ROOT / ".mypy_cache")]
    report, errors, status = api.run([*options, "-p", "qslope"])
print(report + errors, end="")
sys.exit(status)
