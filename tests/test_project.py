import ast
import configparser
import subprocess
import sys
import zipfile

import pytest
import reference
from checkout import ROOT


def imported(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            above = path.relative_to(ROOT).parts[: -node.level] if node.level else ()
            yield [*above, *(node.module or node.names[0].name).split(".")][0]


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("core", {"forms", "plugin", "qgis", "PyQt5", "PyQt6"}),
        ("forms", {"plugin", "PyQt5", "PyQt6", "pandas", "geopandas", "pyproj"}),
        ("plugin", {"PyQt5", "PyQt6", "pandas", "geopandas", "pyproj"}),
    ],
)
def test_imports_go_one_way(folder, forbidden):
    found = {(str(path), name) for path in (ROOT / folder).rglob("*.py") for name in imported(path)}
    assert found
    assert not [each for each in found if each[1] in forbidden]


def test_the_zip_is_as_the_plugin_repository_wants_it(built_zip):
    with zipfile.ZipFile(built_zip) as archive:
        names, metadata = archive.namelist(), configparser.ConfigParser()
        metadata.read_string(archive.read("qslope/metadata.txt").decode())
    general = dict(metadata["general"])
    assert {"qslope/LICENSE", "qslope/__init__.py", f"qslope/{general['icon']}"} <= set(names)
    assert not [
        name for name in names if not name.startswith("qslope/") or name.endswith((".pyc", ".sh")) or "tests/" in name
    ]
    assert f'\nversion = "{general["version"]}"\n' in (ROOT / "pyproject.toml").read_text()


def test_the_reference_is_current(plugin):
    assert reference.PAGE.read_text() == reference.page(), "run make generated"


def test_loading_the_plugin_imports_no_shapely_or_matplotlib():
    parts = ("main", "gui.menu", "gui.watcher", "panel.dock")
    # QGIS 3.40 imports shapely itself.
    script = "import sys, headless, qgis.core, qgis.gui; own = {*sys.modules}; headless.start()"
    script += "".join(f"; import qslope.plugin.{each}" for each in parts)
    script += "; print(*{name.partition('.')[0] for name in {*sys.modules} - own}); headless.stop()"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "scripts", capture_output=True, text=True, check=True
    )
    assert {*done.stdout.split()} & {"qslope", "shapely", "matplotlib", "pandas", "geopandas", "pyproj"} == {"qslope"}
