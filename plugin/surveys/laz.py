"""LAS, LAZ and COPC files. Compressed points are unpacked by laspy, or else by the PDAL that QGIS may have."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QProcess

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.surveys import las
from ...core.surveys.contents import PointCloud, damaged_error
from .. import libraries

# While PDAL works, the user's cancelling is looked for this often.
_WAIT_MS = 200


def read_las(path: Path, all_points: bool, listener: Listener) -> PointCloud:
    """Return the points of ground in a file, whether it is compressed or not."""
    header = las.read_las_header(path)
    if not header.is_compressed or not header.point_count:
        return las.decode_records(las.read_plain_records(path, header), header, path.name, all_points, listener)
    pdal = None if libraries.has_laspy() else find_pdal()
    if pdal is None:
        libraries.require_laspy()
        return las.decode_records(_unpack_with_laspy(path), header, path.name, all_points, listener)
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder) / "points.las"
        _unpack_with_pdal(pdal, path, plain, listener)
        # The count and the CRS stay those of the survey's own file.
        header = las.read_las_header(plain)._replace(point_count=header.point_count, frame=header.frame)
        return las.decode_records(las.read_plain_records(plain, header), header, path.name, all_points, listener)


def find_pdal() -> Path | None:
    """Return the program through which QGIS runs PDAL, or None for a QGIS that has none. It came with 3.32."""
    programs = (Path(QgsApplication.libexecPath()) / name for name in ("pdal_wrench", "pdal_wrench.exe"))
    return next((program for program in programs if program.is_file()), None)


def _unpack_with_laspy(path: Path) -> Iterator[bytes]:
    import laspy

    try:
        # The parallel reader holds whole chunks, and a damaged file can claim that they are of any size.
        with laspy.open(path, laz_backend=laspy.LazBackend.Lazrs, read_evlrs=False) as reader:
            for points in reader.chunk_iterator(las.POINTS_PER_CHUNK):
                yield points.array.view("u1").data
    except (GeneratorExit, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:
        # A panic in lazrs is no Exception.
        raise damaged_error(path.name, tr("its points can't be unpacked")) from error


def _unpack_with_pdal(pdal: Path, path: Path, plain: Path, listener: Listener) -> None:
    process = QProcess()
    process.start(str(pdal), ["translate", f"--input={path}", f"--output={plain}"])
    if not process.waitForStarted():
        libraries.require_laspy()
    try:
        while process.state() != QProcess.ProcessState.NotRunning and not process.waitForFinished(_WAIT_MS):
            listener.progress(0)
    finally:
        process.kill()
        process.waitForFinished()
    if process.exitStatus() != QProcess.ExitStatus.NormalExit or process.exitCode() or not plain.is_file():
        said = bytes(process.readAllStandardError()).decode("utf-8", "replace").strip()[-200:]
        raise QslopeError(tr("“{name}” can't be read: {cause}").format(name=path.name, cause=f"PDAL: {said}"))
