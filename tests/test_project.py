import ast
import configparser
import subprocess
import sys
import zipfile

import catalogue
import package
import pytest
import reference
import tomllib
from checkout import ROOT

from qslope.core.method import classes
from qslope.plugin.language import Language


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
    assert general["version"] == tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]


def test_generated_files_are_current(plugin):
    assert catalogue.TEMPLATE.read_text() == catalogue.template(), "run make generated"
    assert reference.PAGE.read_text() == reference.page(), "run make generated"


def test_a_translation_is_found(tmp_path, qgis_app):
    translated = catalogue.template()
    for source, words in {"Steep": "Empinado", "margin {least}° to below {below}°": "de {least}° a {below}°"}.items():
        entry = f"<source>{source}</source>"
        translated = translated.replace(
            f'{entry}<translation type="unfinished"/>', f"{entry}<translation>{words}</translation>"
        )
    (tmp_path / "es.ts").write_text(translated)
    package.compile_catalogue(tmp_path / "es.ts", tmp_path / "qslope_es.qm")
    language = Language("es_CL", tmp_path)
    try:
        assert classes.legend(classes.CLASSES["steep"]) == "Empinado: de −8.5° a −2.5°"
        assert classes.legend(classes.UNRATED) == "Unrated: data missing"
    finally:
        language.remove()


def test_loading_the_plugin_imports_no_shapely_or_matplotlib():
    parts = ("main", "gui.menu", "gui.watcher", "panel.dock")
    script = f"import sys, headless; headless.start(); {'; '.join(f'import qslope.plugin.{each}' for each in parts)}"
    script += "; print(*{name.partition('.')[0] for name in sys.modules}); headless.stop()"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "scripts", capture_output=True, text=True, check=True
    )
    assert {*done.stdout.split()} & {"qslope", "shapely", "matplotlib", "pandas", "geopandas", "pyproj"} == {"qslope"}
