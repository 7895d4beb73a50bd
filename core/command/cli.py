"""The command `qslope`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ..base import files
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import schema
from ..method import classes
from ..sheets.faces import read_faces
from ..sheets.tables import SUFFIXES
from .assessing import assess_layer
from .from_sheets import as_dataset
from .reading import read_layer
from .writing import check_output, write


def main(arguments: Sequence[str] | None = None) -> int:
    given = _parser().parse_args(arguments)
    try:
        _assess(given)
    except QslopeError as error:
        _say(tr("Error: {message}").format(message=error))
        return 1
    except KeyboardInterrupt:
        _say(tr("Cancelled. Nothing was written."))
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="qslope", description=tr("Q-slope (Bar & Barton 2017) without QGIS."))
    about = tr("Write a copy of a logging sheet or layer with Q-slope, β, margin and class for each face.")
    assess = parser.add_subparsers(dest="command", required=True).add_parser("assess", help=about, description=about)
    assess.add_argument("input", metavar="IN", type=Path, help=tr("CSV, TSV, TXT, XLSX, ODS, or a GIS file"))
    assess.add_argument(
        "output", metavar="OUT", type=Path, help=tr("by its extension: .gpkg, .csv, .xlsx, .geojson and others")
    )
    assess.add_argument(
        "--columns", default="", help=tr("your own matching, such as “Core RQD=rqd; Dip=angle; Slope=”")
    )
    assess.add_argument("--sheet", "--layer", default="", help=tr("the one sheet or layer to read"))
    assess.add_argument("--encoding", default="", help=tr("of a text file that is not Unicode, such as cp1250"))
    assess.add_argument("--crs", default="", help=tr("of a sheet's coordinates, such as EPSG:32633"))
    return parser


def _assess(given: argparse.Namespace) -> None:
    files.refuse_overwriting(given.output, given.input)
    check_output(given.output)
    listener = Listener(_say, lambda message: _say(tr("Warning: {message}").format(message=message)))
    if given.input.suffix.lower() in SUFFIXES:
        faces = read_faces(given.input, listener, columns=given.columns, sheet=given.sheet, encoding=given.encoding)
        dataset = as_dataset(faces, given.crs, listener)
    else:
        dataset = assess_layer(read_layer(given.input, given.sheet, listener), given.columns, listener)
    write(dataset, given.output, listener)
    class_column = schema.own_names(dataset.table.column_names)["qs_class"]
    counts = Counter(dataset.table.column(class_column).to_pylist())
    totals = ", ".join(f"{counts[code]} {code}" for code in classes.CLASSES if counts[code])
    _say(tr("Faces written to “{path}”: {totals}.").format(path=given.output, totals=totals or 0))


def _say(message: str) -> None:
    print(message, file=sys.stderr)
