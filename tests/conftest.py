import os
import sys

import checkout
import pytest

checkout.register()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
sys.path.append("/usr/share/qgis/python/plugins")


@pytest.fixture(scope="session")
def plugin(qgis_app, qgis_processing):
    """The plugin as `qgis_process` loads it."""
    import qslope

    loaded = qslope.classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()


@pytest.fixture(scope="session")
def built_zip(tmp_path_factory):
    import package

    return package.build(tmp_path_factory.mktemp("dist") / "qslope.zip")


@pytest.fixture(autouse=True)
def _empty_project():
    from qgis.core import QgsProject

    yield
    QgsProject.instance().clear()
