"""The command `qslope`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ..base import files
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import schema
from ..method import classes
from ..sheets.faces import read_faces
from ..sheets.preview import SheetPreviewer
from ..sheets.summing_up import sum_up
from ..sheets.tables import SUFFIXES
from .assessing import assess_layer
from .from_sheets import as_dataset
from .previewing import preview_as_text
from .reading import read_layer
from .writing import check_output, write_dataset


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status: 0, 1 for an error or a question, or 130 if it was interrupted."""
    parser = _build_parser()
    options, others = parser.parse_known_args(arguments)
    # argparse takes an optional OUT for absent as soon as an option follows IN.
    if options.output is None and others and not others[0].startswith("-"):
        options.output = Path(others.pop(0))
    if others:
        parser.error(tr("unknown arguments: {arguments}").format(arguments=" ".join(others)))
    if options.output is None and not options.preview:
        parser.error(tr("OUT is needed, unless --preview is given"))
    try:
        if options.preview:
            return _print_preview(options)
        _assess_file(options)
    except QslopeError as error:
        _print_message(tr("Error: {message}").format(message=error))
        return 1
    except KeyboardInterrupt:
        _print_message(tr("Cancelled. Nothing was written."))
        return 130
    return 0


def _build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="qslope", description=tr("Q-slope (Bar & Barton 2017) without QGIS."))
    about = tr("Write a copy of a logging sheet or layer with Q-slope, β, margin, class and verdict for each face.")
    assess = parser.add_subparsers(dest="command", required=True).add_parser("assess", help=about, description=about)
    assess.add_argument("input", metavar="IN", type=Path, help=tr("CSV, TSV, TXT, XLSX, XLS, ODS, or a GIS file"))
    assess.add_argument(
        "output",
        metavar="OUT",
        nargs="?",
        type=Path,
        help=tr("by its extension: .gpkg, .csv, .xlsx, .geojson and others"),
    )
    assess.add_argument(
        "--columns", default="", help=tr("your own matching, such as “Core RQD=rqd; Dip=angle; Slope=”")
    )
    assess.add_argument("--sheet", "--layer", default="", help=tr("the one sheet or layer to read"))
    assess.add_argument("--encoding", default="", help=tr("of a text file that is not Unicode, such as cp1250"))
    assess.add_argument("--crs", default="", help=tr("of a sheet's coordinates, such as EPSG:32633"))
    assess.add_argument(
        "--preview", action="store_true", help=tr("show how a logging sheet is read, and write nothing")
    )
    return parser


def _print_preview(options: argparse.Namespace) -> int:
    """Print how a sheet is read. The exit status is 1 while anything is in question."""
    if options.input.suffix.lower() not in SUFFIXES:
        raise QslopeError(tr("“{path}” is no logging sheet, so it has no preview.").format(path=options.input))
    preview = SheetPreviewer(options.input, options.encoding).preview(options.columns, options.sheet)
    # A Windows console may lack β.
    encoding = sys.stdout.encoding or "utf-8"
    print(preview_as_text(preview).encode(encoding, "replace").decode(encoding))
    if preview.error:
        raise QslopeError(preview.error)
    return 1 if preview.questions else 0


def _assess_file(options: argparse.Namespace) -> None:
    files.refuse_overwriting(options.output, options.input)
    check_output(options.output)
    listener = Listener(_print_message, _print_warning)
    if options.input.suffix.lower() in SUFFIXES:
        faces = read_faces(
            options.input, listener, columns=options.columns, sheet=options.sheet, encoding=options.encoding
        )
        dataset = as_dataset(faces, options.crs, listener)
        sum_up(faces, listener)
    else:
        dataset = assess_layer(read_layer(options.input, options.sheet, listener), options.columns, listener)
    write_dataset(dataset, options.output, listener)
    _print_totals(dataset.table, options.output)


def _print_totals(table: Any, path: Path) -> None:
    """Sum up the classes and the verdicts. A doubtful face does not count as reserve or adequate."""
    own_names = schema.own_names(table.column_names)
    verdicts = table.column(own_names["qs_verdict"]).to_pylist()
    margin_classes = table.column(own_names["qs_class"]).to_pylist()
    doubtful = classes.DOUBTFUL.code
    shown = [doubtful if verdict == doubtful else code for verdict, code in zip(verdicts, margin_classes)]
    totals = _count_codes(shown, classes.SHOWN)
    _print_message(tr("Faces written to “{path}”: {totals}.").format(path=path, totals=totals))
    _print_message(tr("Verdicts: {totals}.").format(totals=_count_codes(verdicts, classes.VERDICTS)))


def _count_codes(codes: Iterable[str], order: Iterable[str]) -> str:
    counts = Counter(codes)
    return ", ".join(f"{counts[code]} {code}" for code in order if counts[code]) or "0"


def _print_warning(message: str) -> None:
    _print_message(tr("Warning: {message}").format(message=message))


def _print_message(message: str) -> None:
    print(message, file=sys.stderr)
