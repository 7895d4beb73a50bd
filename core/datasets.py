"""Files to frames and back, for the command. It needs geopandas, and so never runs inside QGIS."""

from __future__ import annotations

import re
import sqlite3
import warnings
from collections.abc import Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas
import pyogrio
import pyproj
import shapely

from . import files, schema
from .errors import QslopeError
from .frames import frame_cells, frame_results
from .method.inputs import RATINGS
from .schema import Kind
from .sheets import doubts, headers
from .sheets.columns import AS_TYPED, Inputs, disagreeing, disagreement, is_input, read_inputs
from .sheets.faces import Faces
from .sheets.headers import Match
from .sheets.tables import Listener
from .sheets.text import inert
from .words import tr

_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": "\t"}
_DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".geojson": "GeoJSON",
    ".json": "GeoJSON",
    ".fgb": "FlatGeobuf",
    ".xlsx": "XLSX",
    ".ods": "ODS",
}
_GDAL_ERRORS = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError)


def as_frame(faces: Faces, crs: str, listener: Listener) -> Any:
    shapes = None
    if faces.places.shape:
        shapes = shapely.from_wkt(np.array(faces.places.wkt, dtype=object), on_invalid="ignore")
        for face in np.flatnonzero(shapely.is_missing(shapes)).tolist():
            if faces.places.wkt[face]:
                listener.warn(faces.lose_place(face))
    frame = pandas.DataFrame(
        {
            name: pandas.array(cells, dtype="Int64") if faces.kinds.get(name) is Kind.WHOLE else cells
            for name, cells in faces.columns.items()
        }
    )
    if shapes is None:
        return frame
    try:
        given = pyproj.CRS(crs) if crs else None
    except pyproj.exceptions.CRSError as error:
        raise QslopeError(tr("“{crs}” is not a known CRS.").format(crs=crs)) from error
    if given and faces.places.epsg:
        faces.places.check_crs(given.to_epsg(), given.is_geographic)
    return geopandas.GeoDataFrame(frame, geometry=shapes, crs=given or faces.places.epsg)


def assess_layer(path: Path, layer: str, columns: str, listener: Listener) -> Any:
    """A GIS file's faces with results. Its own columns stay as they are."""
    frame = _read(path, layer, listener)
    names, chosen = schema.own_names(frame.columns), headers.choices(columns, list(frame.columns))
    matches, copied = _matched(frame, chosen, listener)

    def read(some: Mapping[str, Match]) -> Inputs:
        return read_inputs({header: frame_cells(frame[header]) for header in some}, some, len(frame))

    def place(row: int) -> str:
        return tr("Row {number}").format(number=row + 1)

    inputs = read(matches)
    for row, column in disagreeing(read, copied, inputs).items():
        cure = tr("Correct one of them, or say “{column}=” to only carry the column along.").format(column=column)
        raise QslopeError(f"{disagreement(place(row), column, frame[column].iloc[row], copied[column])} {cure}")
    for cell in sorted(inputs.bad):
        listener.warn(cell.message(place(cell.row)))
    # Text such as 75-90 in `rqd` stays, so a copy of its far end would outlive the next edit.
    parts = {each for name in names if name in RATINGS for each in (RATINGS[name].to, RATINGS[name].cls)}
    unwritten = {*names, *(parts - {match.field for match in matches.values()})}
    new = {name: values for name, values in inputs.values.items() if name not in unwritten}
    if inputs.bad:
        new[AS_TYPED] = inputs.as_typed(frame[AS_TYPED].tolist() if AS_TYPED in frame else None)
    new.update(frame_results(frame, inputs))
    return frame.assign(**{names.get(name, name): values for name, values in new.items()})


def _matched(frame: Any, chosen: Mapping[str, str], listener: Listener) -> tuple[dict[str, Match], dict[str, Match]]:
    """The columns to read, and the own columns that look like an input whose field is there too."""
    names = schema.own_names(frame.columns)
    own = [each for each in frame.columns if each not in (*names.values(), *chosen)]
    alike = {each: match for each in own if (match := headers.match(each)) and is_input(match.field)}
    copied = {each: match for each, match in alike.items() if match.field in names}
    found = headers.match_all([*(each for each in alike if each not in copied), *chosen], chosen)
    matches = {header: match for header, match in found.items() if is_input(match.field)}
    for header, match in matches.items():
        listener.info(headers.became(header, match))
    matches.update({header: Match(name) for name, header in names.items() if is_input(name)})
    fields = [match.field for match in matches.values()]
    for header in (each for each in own if each not in (*matches, *copied)):
        if may := doubts.may_lower_beta(header, fields, _first_cells(frame[header])):
            raise doubts.unsure(header, may)
    return matches, copied


def _first_cells(series: Any) -> Iterator[Any]:
    """Lazily: only a doubtful header has its cells looked at."""
    yield from series.dropna().head(1000)


def check_output(path: Path) -> None:
    if path.suffix.lower() not in (*_SEPARATORS, *_DRIVERS):
        words = tr("“{path}” must end in one of {extensions}.")
        raise QslopeError(words.format(path=path, extensions=", ".join((*_SEPARATORS, *_DRIVERS))))
    if path.suffix.lower() == ".gpkg" and path.is_file() and len(_layers(path, quiet=True)) > 1:
        raise QslopeError(
            tr("“{path}” holds several layers, which would be lost. Choose another name.").format(path=path)
        )


def write(frame: Any, path: Path, listener: Listener) -> None:
    suffix = path.suffix.lower()
    if isinstance(frame, geopandas.GeoDataFrame) and suffix in (*_SEPARATORS, ".xlsx", ".ods"):
        wkt = shapely.to_wkt(frame.geometry.to_numpy(), rounding_precision=-1)
        frame = pandas.DataFrame(frame.drop(columns=frame.geometry.name))
        frame[schema.free_name("WKT", {name.lower() for name in frame.columns})] = wkt
    elif suffix == ".shp" and not isinstance(frame, geopandas.GeoDataFrame):
        raise QslopeError(tr("The faces have no places, which a shapefile needs. Write a .csv or .gpkg."))
    with files.drafted(path) as draft:
        if suffix in _SEPARATORS:
            texts = {name: frame[name].map(inert) for name in frame.columns if frame[name].dtype.kind == "O"}
            # The mark makes Excel read it as UTF-8.
            frame.assign(**texts).rename(columns=inert).to_csv(
                draft, sep=_SEPARATORS[suffix], index=False, encoding="utf-8-sig"
            )
        else:
            _write_layer(frame, draft, path, listener)


def _write_layer(frame: Any, draft: Path, path: Path, listener: Listener) -> None:
    driver = _DRIVERS[path.suffix.lower()]
    # An "fid" column that came from elsewhere may repeat or be text, and a GeoPackage's key may not.
    options = {"FID": "qslope_fid"} if driver == "GPKG" and "fid" in map(str.lower, frame.columns) else {}
    if driver == "GPKG" and not options and frame.index.name == "fid":
        frame = frame.reset_index()
    # FlatGeobuf's index would reorder the faces, and refuses one without a place.
    options.update({"SPATIAL_INDEX": "NO"} if driver == "FlatGeobuf" else {})
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            pyogrio.write_dataframe(frame, draft, driver=driver, layer_options=options)
        # GDAL does not report every failed write, so the file is read back before it counts.
        written = pyogrio.read_info(draft, force_feature_count=True)["features"] if len(frame) else 0
    except _GDAL_ERRORS as error:
        raise files.cannot_write(path, error) from error
    if written < len(frame):
        raise files.cannot_write(path, tr("the disk may be full"))
    for message in dict.fromkeys(str(each.message) for each in caught):
        listener.warn(tr("The faces have no CRS.") if "'crs' was not provided" in message else message)


def _layers(path: Path, *, quiet: bool = False) -> list[str]:
    try:
        return [name for name, _ in pyogrio.list_layers(path) if name != "layer_styles"]
    except _GDAL_ERRORS as error:
        if quiet:
            return []
        raise QslopeError(tr("“{path}” can't be opened as a layer.").format(path=path)) from error


def _read(path: Path, layer: str, listener: Listener) -> Any:
    layers = _layers(path)
    if layer not in layers and (layer or len(layers) != 1):
        raise QslopeError(
            tr("Name one of the layers of “{path}” with --layer: {names}.").format(path=path, names=", ".join(layers))
        )
    layer = layer or layers[0]
    for recorded in re.findall(r'<[^<]*"qslope/schema"[^>]*>', _stored_style(path, layer)):
        schema.check_version(next(iter(re.findall('value="([^"]*)"', recorded)), ""), layer)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            about = pyogrio.read_info(path, layer=layer)
            frame = pyogrio.read_dataframe(path, layer=layer, fid_as_index=about["driver"] == "GPKG")
    except (*_GDAL_ERRORS, UnicodeError, shapely.errors.GEOSException) as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=f"“{path}”", cause=error)) from error
    for message in dict.fromkeys(str(each.message) for each in caught):
        listener.warn(message)
    # One empty cell has made a column of whole numbers or Booleans one of decimals.
    for name, stored in zip(about["fields"], about["dtypes"]):
        if stored.startswith(("int", "bool")) and frame[name].dtype.kind == "f":
            frame[name] = frame[name].astype("boolean" if stored == "bool" else stored.title())
    return frame


def _stored_style(path: Path, layer: str) -> str:
    """The style that QGIS keeps with a layer. It records the schema's version."""
    if path.with_suffix(".qml").is_file():
        return path.with_suffix(".qml").read_text(encoding="utf-8", errors="replace")
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True)) as database:
            query = "SELECT styleQML FROM layer_styles WHERE f_table_name = ? AND useAsDefault"
            return "".join(str(style) for (style,) in database.execute(query, (layer,)))
    except sqlite3.Error:
        return ""
