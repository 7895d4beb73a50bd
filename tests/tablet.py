"""Working on a field package as a tablet does, with the form's defaults at work, and bringing it back."""

from contextlib import contextmanager

from layers import Log, opened, run
from qgis.core import QgsDefaultValue, QgsGeometry, QgsVectorLayerUtils

from qslope.core.fields import schema


@contextmanager
def editing(layer):
    assert layer.startEditing()
    yield layer
    assert layer.commitChanges(), layer.commitErrors()


def on_tablet(folder):
    layer = opened(f"{folder}/faces.gpkg|layername=faces")
    # The tablet's results are never read, and take most of the time of an edit.
    for name in schema.RESULTS:
        layer.setDefaultValueDefinition(layer.fields().indexOf(name), QgsDefaultValue())
    return editing(layer)


def fid_of(layer, name):
    return min(each.id() for each in layer.getFeatures() if each["face_id"] == name)


def type_in(layer, face, **values):
    fid = fid_of(layer, face) if isinstance(face, str) else face
    assert layer.changeAttributeValues(fid, {layer.fields().lookupField(name): each for name, each in values.items()})


def draw(layer, wkt, **values):
    values = {layer.fields().lookupField(name): value for name, value in values.items()}
    geometry = QgsGeometry.fromWkt(wkt).coerceToType(layer.wkbType())[0]
    assert layer.addFeature(QgsVectorLayerUtils.createFeature(layer, geometry, values))


def bring(layer, folder, **parameters):
    log = Log()
    results = run("fieldreturn", log, INPUT=layer, FOLDER=folder, **parameters)
    return results["CHANGES"], results["CONFLICTS"], log.text
