"""Reading a cloud or a mesh of any format, or a folder of them."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsMesh, QgsMeshLayer

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.surveys import contents, formats, in_drawings, las
from ...core.surveys.contents import PointCloud, StatedFrame, SurveyChoices, TriangleMesh
from ...core.surveys.landxml_surface import read_landxml_surface
from ...core.surveys.obj import read_obj
from ...core.surveys.ply import read_ply
from ...core.surveys.stl import read_stl
from ...core.surveys.surpac_dtm import read_surpac_dtm
from ...core.surveys.text_points import read_text_points
from ...core.surveys.up_axis import turn_z_up
from .. import job_objects
from ..crs import crs_as_text
from ..terrain.drawing import read_drawing, read_dxf_surface
from .laz import read_las
from .stated_crs import is_same_frame

# Surveyors' formats fix which way is up. These don't.
_ANY_WAY_UP = (".obj", ".ply", ".stl", *formats.TEXT_SUFFIXES)


def read_survey(path: Path, choices: SurveyChoices, listener: Listener) -> PointCloud | TriangleMesh:
    """Return the ground in a file or a folder of tiles, in its own coordinates but with Z up."""
    # A damaged file's numbers may be anything. The readers refuse them afterwards.
    with contents.refusing_unreadable(path), np.errstate(all="ignore"):
        files = formats.list_tiles(path) if path.is_dir() else [path]
        if not files:
            words = tr("The folder “{name}” has no tiles of a point cloud or a mesh. Join a DEM's tiles in a VRT.")
            raise QslopeError(words.format(name=path.name))
        survey = _read_tiles(files, path.name, choices, listener)
    if isinstance(survey, PointCloud) and not survey.chunks:
        raise QslopeError(tr("“{name}” holds no points of the ground.").format(name=path.name))
    if files[0].suffix.lower() in _ANY_WAY_UP:
        return turn_z_up(survey, choices.up_axis, path.name)
    return survey


def _read_tiles(files: list[Path], name: str, choices: SurveyChoices, listener: Listener) -> PointCloud | TriangleMesh:
    # A bad tile is refused before any is read.
    for file in files:
        formats.refuse_foreign(file)
    headers = [las.read_las_header(file) for file in files if file.suffix.lower() in formats.LAS_SUFFIXES]
    contents.refuse_too_many_points(sum(header.point_count for header in headers), name)

    clouds: list[PointCloud] = []
    meshes: list[TriangleMesh] = []
    for done, file in enumerate(files):

        def report_progress(share: float, done: int = done) -> None:
            listener.progress((done + share) / len(files))

        tile = _read_file(file, choices, replace(listener, progress=report_progress))
        if len(files) == 1:
            return tile
        if isinstance(tile, PointCloud):
            clouds.append(tile)
        else:
            meshes.append(tile)
        contents.refuse_too_many_points(sum(cloud.point_count for cloud in clouds), name)
        contents.refuse_too_many_triangles(sum(len(mesh.triangles) for mesh in meshes), name)
    if clouds and meshes:
        raise QslopeError(tr("The folder “{name}” has both clouds and meshes. Give one kind.").format(name=name))
    if clouds:
        frame = _common_frame([cloud.frame for cloud in clouds], files)
        return PointCloud([chunk for cloud in clouds for chunk in cloud.chunks], frame)
    first_vertices = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes])
    triangles = [mesh.triangles + first for mesh, first in zip(meshes, first_vertices)]
    return TriangleMesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(triangles))


def _common_frame(frames: list[StatedFrame], files: list[Path]) -> StatedFrame:
    """Return the CRS and units of the tiles that state any, and refuse tiles that differ in them."""
    stating = [(frame, file) for frame, file in zip(frames, files) if any(frame)]
    for frame, file in stating:
        if not is_same_frame(frame, stating[0][0]):
            words = tr("The tiles “{first}” and “{second}” differ in their CRS or units. Reproject one, or remove it.")
            raise QslopeError(words.format(first=stating[0][1].name, second=file.name))
    return stating[0][0] if stating else StatedFrame()


def _read_file(path: Path, choices: SurveyChoices, listener: Listener) -> PointCloud | TriangleMesh:
    suffix = path.suffix.lower()
    if suffix in formats.LAS_SUFFIXES or formats.read_start(path).startswith(las.SIGNATURE):
        return read_las(path, choices.all_points, listener)
    if suffix in formats.LANDXML_SUFFIXES:
        return read_landxml_surface(path, choices.layers, listener)
    if suffix in formats.MDAL_SUFFIXES:
        return _read_with_mdal(path)
    if suffix == ".obj":
        return read_obj(path, listener.progress)
    if suffix == ".ply":
        return read_ply(path, choices.all_points, listener)
    if suffix == ".stl":
        return read_stl(path, listener.progress)
    if suffix == ".dxf":
        return read_dxf_surface(path, choices.layers, listener)
    if suffix == ".dtm":
        return read_surpac_dtm(path, listener)
    if suffix == ".str":
        return in_drawings.cloud_of_lines(read_drawing(path, choices.layers, listener).lines, path.name)
    return read_text_points(path, choices.all_points, listener)


def _read_with_mdal(path: Path) -> TriangleMesh:
    options = QgsMeshLayer.LayerOptions()
    options.skipCrsValidation = True
    options.loadDefaultStyle = False
    layer = job_objects.keep(QgsMeshLayer(str(path), path.name, "mdal", options))
    if not layer.isValid():
        raise QslopeError(tr("“{name}” holds no triangles.").format(name=path.name))
    contents.refuse_too_many_triangles(layer.dataProvider().faceCount(), path.name)
    mesh = QgsMesh()
    layer.dataProvider().populateMesh(mesh)
    vertices = np.array([(point.x(), point.y(), point.z()) for point in map(mesh.vertex, range(mesh.vertexCount()))])
    faces = [mesh.face(row) for row in range(mesh.faceCount())]
    corners = np.array([corner for face in faces for corner in face], int)
    triangles = contents.split_into_triangles(corners, np.array([len(face) for face in faces], int))
    frame = StatedFrame(crs_as_text(layer.dataProvider().crs()).removeprefix("WKT:"))
    return contents.make_mesh(vertices, triangles, path.name)._replace(frame=frame)
