"""Which kind of survey a file or a folder is, and which files belong to it."""

from __future__ import annotations

from pathlib import Path

from ..base.errors import QslopeError
from ..base.words import tr, tr_noop
from .contents import refusing_unreadable

LAS_SUFFIXES = (".las", ".laz")
TEXT_SUFFIXES = (".xyz", ".pts", ".csv", ".txt", ".tsv", ".asc")
LANDXML_SUFFIXES = (".xml", ".landxml")
# QGIS's own MDAL reads these.
MDAL_SUFFIXES = (".2dm", ".tin")
MESH_SUFFIXES = (".obj", ".ply", ".stl", ".dxf", ".dtm", *LANDXML_SUFFIXES, *MDAL_SUFFIXES)
DEM_SUFFIXES = (".tif", ".tiff", ".asc", ".vrt", ".img")
SURVEY_SUFFIXES = tuple(dict.fromkeys((*DEM_SUFFIXES, *LAS_SUFFIXES, *TEXT_SUFFIXES, ".str", *MESH_SUFFIXES)))
# A folder's tiles are the files of the first of these kinds that it has. The rest are often notes and reports.
_TILE_KINDS = (LAS_SUFFIXES, (".ply",), (".obj",), (".stl",), (".xyz", ".pts"), (".csv",), (".asc",), (".txt",))
# QGIS writes a copy with this ending beside a cloud that it shows.
_INDEX_ENDING = ".copc.laz"
_START_BYTES = 64
_ASCII_GRID_STARTS = (b"ncols", b"nrows", b"north:")
# How files begin that are no survey, or not the one that their name says
_KINDS_BY_START = (
    (b"ASTM-E57", tr_noop("an E57 scan")),
    (b"ISO-10303-21", tr_noop("an IFC model")),
    (b"AC10", tr_noop("a DWG drawing")),
    (b"glTF", tr_noop("a glTF model")),
    (b"Kaydara FBX", tr_noop("an FBX model")),
    (b"PK\x03\x04", tr_noop("a ZIP archive")),
    (b"\x1f\x8b\x08", tr_noop("a gzip archive")),
    (b"%PDF", tr_noop("a PDF document")),
    (b"\x89PNG", tr_noop("a picture")),
    (b"\xff\xd8\xff", tr_noop("a picture")),
    (b"II*\0", tr_noop("a TIFF raster")),
    (b"<!DOCTYPE html", tr_noop("a web page")),
    (b"<html", tr_noop("a web page")),
    (b"version https://git-lfs", tr_noop("a Git LFS pointer")),
)
_UNREAD_SUFFIXES = (".e57", ".ifc", ".dwg", ".glb", ".fbx")


def is_cloud_or_mesh(path: Path) -> bool:
    """Return whether a survey is for the readers of points and triangles. Anything else is tried as a DEM."""
    suffix = path.suffix.lower()
    if path.is_dir():
        # An Arc/Info grid is a folder too.
        return not (path / "hdr.adf").exists()
    if suffix in TEXT_SUFFIXES:
        return not (path.is_file() and read_start(path).lstrip().lower().startswith(_ASCII_GRID_STARTS))
    return suffix in (*LAS_SUFFIXES, *MESH_SUFFIXES, ".str", *_UNREAD_SUFFIXES)


def read_start(path: Path) -> bytes:
    """Return the first bytes of a file."""
    with refusing_unreadable(path), path.open("rb") as file:
        return file.read(_START_BYTES)


def refuse_foreign(path: Path) -> None:
    """Raise QslopeError if a file is empty, or of a kind that is not read, and say which."""
    start = read_start(path)
    if not start:
        raise QslopeError(tr("“{name}” is empty.").format(name=path.name))
    kinds = [kind for mark, kind in _KINDS_BY_START if start.startswith(mark)]
    if kinds or path.suffix.lower() in _UNREAD_SUFFIXES:
        words = tr("“{name}” is {kind}. Give the ground as LAS, LAZ, XYZ, OBJ, PLY, STL, DXF, LandXML or a DEM.")
        raise QslopeError(
            words.format(name=path.name, kind=tr(kinds[0]) if kinds else tr("of a kind that is not read"))
        )


def list_tiles(folder: Path) -> list[Path]:
    """Return the files in a folder that are its tiles, by name. Folders within it are not searched."""
    files = sorted(path for path in folder.iterdir() if path.is_file() and not path.name.startswith("."))
    for suffixes in _TILE_KINDS:
        tiles = [path for path in files if path.suffix.lower() in suffixes]
        copies = {path.stem.lower() + _INDEX_ENDING for path in tiles}
        if tiles:
            return [path for path in tiles if path.name.lower() not in copies]
    return []


def find_dtm_strings(dtm: Path) -> Path | None:
    """Return the string file that holds the points of a Surpac DTM, or None if it is not beside the DTM.

    The DTM's first line names it, but a pair that was renamed still has the old name there.
    """
    with dtm.open("rb") as file:
        named = file.readline(1000).decode("utf-8-sig", "replace").partition(",")[0]
    beside = {path.name.lower(): path for path in dtm.parent.iterdir() if path.suffix.lower() == ".str"}
    named = named.replace("\\", "/").rpartition("/")[2].strip().lower()
    return beside.get(f"{dtm.stem.lower()}.str") or beside.get(named)


def files_of_survey(path: Path) -> list[Path]:
    """Return the files from which a cloud or a mesh is read."""
    if path.is_dir():
        return list_tiles(path)
    strings = find_dtm_strings(path) if path.suffix.lower() == ".dtm" else None
    return [path, strings] if strings else [path]
