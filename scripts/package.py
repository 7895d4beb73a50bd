"""Build dist/qslope.zip as plugins.qgis.org wants it."""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from checkout import ROOT

SHIPPED = (
    "__init__.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "CHANGELOG.md",
    "core/**/*.py",
    "forms/**/*.py",
    "plugin/**/*.py",
    "plugin/**/*.svg",
    "docs/**/*.*",
)


def compile_catalogue(source: Path, target: Path) -> None:
    # Debian's lrelease on the PATH is a chooser that may not be installed or configured.
    lrelease = shutil.which("lrelease", path=f"{sys.prefix}/bin:/usr/lib/qt5/bin") or "lrelease"
    subprocess.run([lrelease, "-silent", str(source), "-qm", str(target)], check=True)


def build(path: Path = ROOT / "dist" / "qslope.zip") -> Path:
    path.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive, tempfile.TemporaryDirectory() as folder:
        for file in sorted(file for pattern in SHIPPED for file in ROOT.glob(pattern)):
            archive.write(file, f"qslope/{file.relative_to(ROOT).as_posix()}")
        for source in sorted(ROOT.glob("i18n/*.ts")):
            compiled = Path(folder) / f"{source.stem}.qm"
            compile_catalogue(source, compiled)
            archive.write(compiled, f"qslope/i18n/{compiled.name}")
    return path


if __name__ == "__main__":
    print(build())
