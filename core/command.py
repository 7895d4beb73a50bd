"""The command `qslope`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from . import datasets, files
from .errors import QslopeError
from .method import classes
from .sheets.faces import read_faces
from .sheets.tables import SUFFIXES, Listener
from .words import tr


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
    datasets.check_output(given.output)
    listener = Listener(_say, lambda message: _say(tr("Warning: {message}").format(message=message)))
    if given.input.suffix.lower() in SUFFIXES:
        faces = read_faces(given.input, listener, columns=given.columns, sheet=given.sheet, encoding=given.encoding)
        frame = datasets.as_frame(faces, given.crs, listener)
    else:
        frame = datasets.assess_layer(given.input, given.sheet, given.columns, listener)
    datasets.write(frame, given.output, listener)
    counts = Counter(frame[next(name for name in frame.columns if name.lower() == "qs_class")])
    totals = ", ".join(f"{counts[code]} {code}" for code in classes.CLASSES if counts[code])
    _say(tr("Faces written to “{path}”: {totals}.").format(path=given.output, totals=totals or 0))


def _say(message: str) -> None:
    print(message, file=sys.stderr)
