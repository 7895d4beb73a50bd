import gc
import importlib.util
import os
import shutil
import sys
import tempfile
from pathlib import Path

import checkout
import pytest

# `make test-oldest` runs the tests of the core on a Python that has no QGIS.
HAS_QGIS = importlib.util.find_spec("qgis") is not None
if HAS_QGIS:
    from osgeo import ogr
    from qgis.core import QgsApplication, QgsProject, QgsRasterLayer, QgsVectorLayer
    from qgis.PyQt import sip
    from qgis.PyQt.QtCore import QEvent

MEMORY, ROOM_NEEDED = "/dev/shm", 4 * 2**30

checkout.register()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
sys.path.append("/usr/share/qgis/python/plugins")


def pytest_configure(config):
    """Keep temporary files in memory where there is room. SQLite waits for the disk at every commit."""
    if "TMPDIR" in os.environ or not has_room_in_memory():
        return
    folder = tempfile.TemporaryDirectory(prefix="qslope-", dir=MEMORY)
    config.add_cleanup(folder.cleanup)
    # PostgreSQL runs as another user.
    Path(folder.name).chmod(0o711)
    os.environ["TMPDIR"] = tempfile.tempdir = folder.name


def has_room_in_memory():
    if not os.access(MEMORY, os.W_OK):
        return False
    # Some tests run programs that they have installed.
    return shutil.disk_usage(MEMORY).free > ROOM_NEEDED and not os.statvfs(MEMORY).f_flag & os.ST_NOEXEC


def pytest_collection_modifyitems(items):
    """End with the core's short files, so that no process is left alone with a long one."""
    core = Path(__file__).with_name("core")
    items.sort(key=lambda item: item.path.is_relative_to(core))


def pytest_collection_finish():
    """Spare the garbage collector the modules and the tests, which it would otherwise go through again and again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def plugin(qgis_app, qgis_processing):
    """The plugin as `qgis_process` loads it."""
    import qslope

    loaded = qslope.classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()
    # A layer that outlives QGIS crashes Python on the way out, and QGIS leaks the callers of a failed algorithm.
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    for layer in [each for each in gc.get_objects() if type(each) in (QgsVectorLayer, QgsRasterLayer)]:
        if sip.ispyowned(layer) and not sip.isdeleted(layer):
            sip.delete(layer)


@pytest.fixture(scope="session")
def built_zip(tmp_path_factory):
    import package

    return package.build(tmp_path_factory.mktemp("dist") / "qslope.zip")


@pytest.fixture(autouse=HAS_QGIS)
def _empty_project():
    # The command's tests import pyogrio, which turns curves off for all who share its GDAL, as QGIS does in conda.
    ogr.SetNonLinearGeometriesEnabledFlag(True)
    yield
    QgsProject.instance().clear()


@pytest.fixture
def real_files(monkeypatch):
    """Other people's files, which may not be shipped with the project."""
    folder = checkout.ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real files are not in ../shared/data")
    # QGIS would leave a raster's statistics beside it.
    monkeypatch.setenv("GDAL_PAM_ENABLED", "NO")
    return folder


@pytest.fixture(scope="session")
def server():
    import postgis

    with postgis.running() as running:
        yield running
