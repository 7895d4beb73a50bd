"""Record what a release promises in tests/released: its interface, and a layer and a project that it stored."""

import re
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import headless
from checkout import ROOT

FOLDER = ROOT / "tests" / "released"


def interface() -> list[str]:
    """A line for each thing that a program may rely on. Later releases only add lines."""
    from qgis.core import QgsApplication

    from qslope import core
    from qslope.core.fields import schema, tool_fields, tool_flags
    from qslope.core.method import classes, flags, lines
    from qslope.core.method.inputs import RATINGS
    from qslope.core.opinions.ssr import EXCAVATIONS
    from qslope.core.verdict.judging import VERDICT_FLAGS

    found = [f"python qslope.core.{name}" for name in core.__all__]
    for each in QgsApplication.processingRegistry().providerById("qslope").algorithms():
        for given in each.parameterDefinitions():
            found.append(f"{each.id()} takes {given.name()} {given.type()} default {given.defaultValue()}")
        found += [f"{each.id()} gives {output.name()}" for output in each.outputDefinitions()]
    found += [f"field {name} {field.kind.value}" for name, field in {**schema.FIELDS, **tool_fields.FIELDS}.items()]
    codes = {"qs_class": classes.CLASSES, "qs_rule": lines.RULE_LABELS, **tool_flags.FLAGS}
    codes.update(qs_flags=(*flags.WARNINGS, *VERDICT_FLAGS), qs_verdict=classes.VERDICTS)
    codes.update(observed=schema.OUTCOMES, excavation=EXCAVATIONS)
    codes.update({each.cls: [row.code for row in each.rows] for each in RATINGS.values()})
    return sorted([*found, *(f"code {field} {code}" for field, own in codes.items() for code in own)])


def store(archive: Path) -> None:
    """The example without its surveys, and its published cases with cross-checks as a shapefile."""
    from qgis.core import QgsProject

    with tempfile.TemporaryDirectory() as scratch:
        folder, project = Path(scratch) / "example", QgsProject.instance()
        headless.run("qslope:example", OUTPUT=str(folder))
        cases = f"{folder / 'example.gpkg'}|layername=published"
        headless.run("qslope:crosscheck", INPUT=cases, OUTPUT=str(folder / "checked.shp"))
        project.read(str(folder / "example.qgz"))
        project.removeMapLayers([each.id() for each in project.mapLayers().values() if each.providerType() == "gdal"])
        project.write()
        project.clear()
        # QGIS still holds the file open, with part of it in the -wal file.
        for geopackage in folder.glob("*.gpkg"):
            with closing(sqlite3.connect(geopackage)) as database:
                database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        for each in folder.iterdir():
            if re.search(r"\.tif|-wal|-shm|~", each.name):
                each.unlink()
        shutil.make_archive(str(archive.with_suffix("").with_suffix("")), "xztar", folder)


if __name__ == "__main__":
    headless.start()
    from qslope.core.fields.schema import VERSION

    FOLDER.mkdir(exist_ok=True)
    listed, stored = FOLDER / "interface.txt", FOLDER / f"schema-{VERSION}.tar.xz"
    promised = listed.read_text(encoding="utf-8").splitlines() if listed.exists() else []
    listed.write_text("\n".join(sorted({*promised, *interface()})) + "\n", encoding="utf-8")
    if not stored.exists():
        store(stored)
    headless.stop()
