"""The step that installs a missing package, on folders laid out as the builds of QGIS are."""

import os
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

from qslope.core.base.errors import QslopeError
from qslope.plugin import libraries
from qslope.plugin.install_step import Installation, install_step, running_installation

VERSIONED = f"python{sys.version_info.major}.{sys.version_info.minor}"
BUNDLES = ["QGIS.app", "QGIS-LTR.app", "QGIS-final-3_44_5.app", "Ana's apps/QGIS 3.28.app"]


def add_program(path):
    """One that prints its own path, PYTHONHOME and its arguments, a line each."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text('#!/bin/sh\nprintf "%s\\n" "$0" "$PYTHONHOME" "$@"\n')
    path.chmod(0o755)
    return path


def on_macos(folder, program):
    return Installation("Darwin", program, folder / "no prefix", folder / "Application Support" / "Peña")


def command_of(qgis, package="shapely", version="2", outdated=True):
    return install_step(qgis, package, version, outdated=outdated).partition("run: ")[2]


def in_a_shell(command):
    return subprocess.run(["/bin/sh", "-c", command], env={}, capture_output=True, text=True).stdout.splitlines()


def pip_for_shapely(qgis):
    return ["-m", "pip", "install", "--no-deps", "--upgrade", "--target", str(qgis.profile / "python"), "shapely>=2"]


@pytest.mark.parametrize("bundle", BUNDLES)
@pytest.mark.parametrize("program", ["QGIS", "bin/qgis_process"])
def test_a_bundle_up_to_3_40(tmp_path, bundle, program):
    programs = tmp_path / bundle / "Contents" / "MacOS"
    python = add_program(programs / "bin" / "python3")
    qgis = on_macos(tmp_path, programs / program)
    assert in_a_shell(command_of(qgis)) == [str(python), "", *pip_for_shapely(qgis)]


@pytest.mark.parametrize("bundle", BUNDLES)
@pytest.mark.parametrize("program", ["QGIS", "qgis_process.app/Contents/MacOS/qgis_process"])
def test_a_bundle_of_3_44(tmp_path, bundle, program):
    contents = tmp_path / bundle / "Contents"
    python = add_program(contents / "MacOS" / VERSIONED)
    qgis = on_macos(tmp_path, contents / "MacOS" / program)
    assert in_a_shell(command_of(qgis)) == [str(python), str(contents / "Frameworks"), *pip_for_shapely(qgis)]


@pytest.mark.parametrize("system", ["Darwin", "Linux"])
def test_a_python_outside_any_bundle(tmp_path, system):
    python = add_program(tmp_path / "local" / "bin" / VERSIONED)
    qgis = Installation(system, tmp_path / "qgis", tmp_path / "local", tmp_path / "profile")
    assert in_a_shell(command_of(qgis)) == [str(python), "", *pip_for_shapely(qgis)]


def test_laspy_comes_with_lazrs(tmp_path):
    on_windows = Installation("Windows", tmp_path / "qgis.exe", tmp_path, tmp_path)
    assert '"laspy>=2.4" lazrs "numpy==' in command_of(on_windows, "laspy", "2.4")
    (tmp_path / "conda-meta").mkdir()
    assert command_of(on_windows, "laspy", "2.4").endswith('"laspy>=2.4" lazrs-python')


def test_with_no_interpreter_the_step_for_the_console_installs_the_package(tmp_path):
    programs = tmp_path / "QGIS.app" / "Contents" / "MacOS"
    (programs / "bin").mkdir(parents=True)
    (programs / "bin" / "python3").symlink_to(tmp_path / "gone")
    qgis = on_macos(tmp_path, programs / "QGIS")
    assert "Python Console" in install_step(qgis, "shapely", "2", outdated=True)

    with zipfile.ZipFile(tmp_path / "shapely-2.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("shapely/__init__.py", "")
        wheel.writestr("shapely-2.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: shapely\nVersion: 2.0\n")
        wheel.writestr("shapely-2.0.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr("shapely-2.0.dist-info/RECORD", "")
    offline = {**os.environ, "PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
    subprocess.run([sys.executable, "-c", command_of(qgis)], env=offline, check=True)
    assert (qgis.profile / "python" / "shapely" / "__init__.py").is_file()


@pytest.mark.parametrize("system", ["Darwin", "Linux", "Windows"])
@pytest.mark.parametrize("manager", ["micromamba", "mamba", "conda"])
@pytest.mark.parametrize(("package", "wanted"), [("shapely", "shapely>=3"), ("matplotlib", "matplotlib-base>=3")])
def test_conda_installs_into_its_own_environment(tmp_path, monkeypatch, system, manager, package, wanted):
    prefix = tmp_path / "my envs" / "qgis"
    (prefix / "conda-meta").mkdir(parents=True)
    monkeypatch.setenv("PATH", str(add_program(tmp_path / "bin" / manager).parent))
    monkeypatch.delenv("MAMBA_EXE", raising=False)
    monkeypatch.delenv("CONDA_EXE", raising=False)
    command = command_of(Installation(system, prefix / "bin" / "qgis", prefix, tmp_path), package, "3", outdated=False)
    assert shlex.split(command) == [manager, "install", "--prefix", str(prefix), "--channel", "conda-forge", wanted]


def test_windows_keeps_its_numpy(tmp_path):
    step = install_step(Installation("Windows", tmp_path, tmp_path, tmp_path), "shapely", "2", outdated=True)
    assert step == f'In the OSGeo4W Shell, run: python -m pip install "shapely>=2" "numpy=={np.__version__}"'


def test_apt_gives_a_missing_matplotlib_but_cannot_give_a_newer_one(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(add_program(tmp_path / "bin" / "apt").parent))
    add_program(tmp_path / "bin" / VERSIONED)
    qgis = Installation("Linux", tmp_path / "bin" / "qgis", tmp_path, tmp_path)
    assert command_of(qgis, "matplotlib", "3.3", outdated=False) == "sudo apt install python3-matplotlib"
    upgrade = in_a_shell(command_of(qgis, "matplotlib", "3.3", outdated=True))
    assert upgrade[2:] == ["-m", "pip", "install", "--user", "matplotlib>=3.3", f"numpy=={np.__version__}"]


def test_the_step_for_this_qgis_names_its_own_python(qgis_app):
    qgis = running_installation()
    words = shlex.split(command_of(qgis))
    assert sys.base_prefix in words or Path(words[0]).samefile(sys.executable)


@pytest.fixture
def matplotlib_of(tmp_path, monkeypatch, qgis_app):
    """Put a package of that name and the given version ahead of the real one."""
    import matplotlib  # noqa: F401

    def install(version):
        (tmp_path / "matplotlib.py").write_text(f"__version__ = {version!r}")
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.delitem(sys.modules, "matplotlib")

    return install


@pytest.mark.parametrize("version", ["2.2.5", "3.1.2", "3.2.2"])
def test_a_matplotlib_before_3_3_gets_the_step(matplotlib_of, version):
    matplotlib_of(version)
    with pytest.raises(QslopeError, match=r"needs the Python package matplotlib 3\.3\..*>=3\.3"):
        libraries.require_matplotlib()


@pytest.mark.parametrize("version", ["3.3.0", "3.10.0rc1", "4.0.0"])
def test_a_later_matplotlib_is_taken(matplotlib_of, version):
    matplotlib_of(version)
    assert libraries.require_matplotlib().__version__ == version
