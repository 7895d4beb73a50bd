import ast
import configparser
import graphlib
import subprocess
import sys
import zipfile
from collections import Counter, defaultdict

import pytest
import reference
from checkout import ROOT


def imported_modules(path):
    """Each import of a file as the parts of its full name, the root's own name left out."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            above = path.relative_to(ROOT).parts[: -node.level] if node.level else ()
            module = node.module.split(".") if node.module else ()
            yield from ((*above, *module, alias.name) for alias in node.names)


def package_of(parts):
    """The folder that holds a module, or None for another project's."""
    folders = [parts[:end] for end in range(len(parts), 0, -1) if ROOT.joinpath(*parts[:end], "__init__.py").exists()]
    if not folders:
        return None
    # The loose modules of `plugin` are each a part of their own: the entry point, and helpers of all the rest.
    return ".".join(parts[:2] if folders[0] == ("plugin",) else folders[0])


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("core", {"forms", "plugin", "qgis", "PyQt5", "PyQt6"}),
        ("forms", {"plugin", "PyQt5", "PyQt6", "pandas", "geopandas", "pyproj"}),
        ("plugin", {"PyQt5", "PyQt6", "pandas", "geopandas", "pyproj"}),
    ],
)
def test_imports_go_one_way(folder, forbidden):
    found = {(str(path), parts[0]) for path in (ROOT / folder).rglob("*.py") for parts in imported_modules(path)}
    assert found
    assert not [each for each in found if each[1] in forbidden]


def test_no_packages_import_each_other_in_a_circle():
    uses = defaultdict(set)
    for folder in ("core", "forms", "plugin"):
        for path in (ROOT / folder).rglob("*.py"):
            package = package_of(path.relative_to(ROOT).with_suffix("").parts)
            uses[package] |= {package_of(parts) for parts in imported_modules(path)} - {None, package}
    assert uses["core.base"] == set()
    assert uses["core.fields"] == {"core.base", "core.method"}
    # This raises CycleError, which names the circle.
    order = list(graphlib.TopologicalSorter(uses).static_order())
    assert order.index("core.method") < order.index("forms") < order.index("plugin.main")


def test_no_two_classes_share_a_name():
    paths = [path for folder in ("core", "forms", "plugin") for path in (ROOT / folder).rglob("*.py")]
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text()))]
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_every_tool_is_in_its_group_of_the_toolbox(plugin):
    from qgis.core import QgsApplication

    tools = QgsApplication.processingRegistry().providerById("qslope").algorithms()
    files = {(path.parent.name, path.stem) for path in (ROOT / "plugin" / "algorithms").glob("*/[!_]*.py")}
    assert {(tool.groupId(), tool.name()) for tool in tools} == {each for each in files if each[0] != "common"}
    assert all(tool.group() for tool in tools)


def test_the_tests_of_the_core_need_no_qgis():
    # A None in sys.modules makes the import fail, as where QGIS is not installed.
    script = "import sys, pytest; sys.modules.update(qgis=None, PyQt5=None, PyQt6=None); sys.exit(pytest.main())"
    command = [sys.executable, "-c", script, "-p", "no:pytest_qgis", "--setup-plan", "tests/core"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    assert "test_method.py" in done.stdout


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
    assert built_zip.stat().st_size < 5_000_000


def test_the_reference_is_current(plugin):
    assert reference.PAGE.read_text() == reference.page(), "run make generated"
    assert reference.DOUBTS_PAGE.read_text(encoding="utf-8") == reference.doubts_page(), "Run make generated"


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
