"""Run a script inside the real QGIS desktop, under Xvfb, with a clean profile and the plugin's ZIP."""

import json
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from checkout import ROOT

SCREEN = "1366x768x24"
FROM_CONDA = Path(sys.prefix, "conda-meta").is_dir()


def qgis_environment() -> dict[str, str]:
    """Return the variables under which QGIS's own programs start as they do for a user."""
    if FROM_CONDA:
        return {name: value for name, value in os.environ.items() if name != "QT_QPA_PLATFORM"}
    ours = ("QT_", "QGIS_", "PYTHON", "VIRTUAL_ENV")
    outside = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    # Debian's Python finds its library through the PATH, where another python3 may come first.
    return {**outside, "PATH": f"/usr/bin:/bin:{outside['PATH']}"}


def profile(folder: Path, locale: str = "") -> Path:
    """A profile that asks no server for news or plugins."""
    settings = folder / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    if not settings.exists():
        settings.parent.mkdir(parents=True)
        settings.write_text(
            "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
            "[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\nplugin_installer\\checkOnStart=false\n"
            "[plugin-manager]\nautomatically-check-for-updates=false\n"
            "[app/plugin_repositories/QGIS%20Official%20Plugin%20Repository]\nenabled=false\n"
            "[qgis]\ncheckVersion=false\nshowTips=false\n"
            + f"[locale]\noverrideFlag=true\nuserLocale={locale}\nglobalLocale={locale}\n"
            * bool(locale)
        )
        # Debian 12's QGIS has shapely 1. A user would install version 2 into this folder too.
        (settings.parents[1] / "python").mkdir()
        for package in Path(sysconfig.get_path("platlib")).glob("shapely*"):
            if not FROM_CONDA:
                (settings.parents[1] / "python" / package.name).symlink_to(package)
    return folder


def run(script: Path, folder: Path, timeout: int = 240, locale: str = "", **given: object) -> dict[str, Any]:
    """Call `main(desk)` of `script` inside QGIS, and give what it returns. `given` is `desk.given`."""
    report = folder / "report.json"
    report.unlink(missing_ok=True)
    given["scripts"] = ROOT / "scripts"
    job = {"script": str(script), "folder": str(folder), "given": {name: str(value) for name, value in given.items()}}
    environment = {**qgis_environment(), "QSLOPE_JOB": json.dumps(job), "XDG_RUNTIME_DIR": str(folder)}
    command = ["qgis", "--nologo", "--noversioncheck"]
    if shutil.which("xvfb-run"):
        command = ["xvfb-run", "-a", "-s", f"-screen 0 {SCREEN}", *command]
    else:
        # conda-forge has no Xvfb, so Qt draws the same windows in memory.
        environment.update(QT_QPA_PLATFORM="offscreen", DISPLAY=environment.get("DISPLAY") or ":none")
    command += ["--profiles-path", str(profile(folder, locale)), "--code", str(ROOT / "scripts" / "desk.py")]
    with (folder / "qgis.log").open("w") as log:
        process = subprocess.Popen(command, env=environment, cwd=folder, stdout=log, stderr=log, start_new_session=True)
        try:
            process.wait(timeout)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
    found = json.loads(report.read_text()) if report.exists() else {"error": (folder / "qgis.log").read_text()[:6000]}
    if "error" in found:
        raise RuntimeError(f"QGIS did not finish {script.name}:\n{found['error']}")
    return found
