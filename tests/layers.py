"""Making layers, running algorithms and reading what they wrote."""

import hashlib

from qgis.core import (
    NULL,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

LINE, SQUARE = "LineString (0 {0}, 10 {0})", "Polygon ((0 {0}, 10 {0}, 10 {0}.9, 0 {0}.9, 0 {0}))"


def memory(faces, shape="LineString", types=None, names=None):
    """A layer with a field for each key: text if any value is, unless `types` says otherwise."""
    names = names or list(dict.fromkeys(name for face in faces for name in face))
    kinds = {
        name: "string(0)"
        if name.endswith("_cls") or any(isinstance(face.get(name), str) for face in faces)
        else "double"
        for name in names
    }
    kinds.update(types or {})
    spec = "".join(f"&field={name.replace('%', '%25')}:{kinds[name].replace('(0)', '(254)')}" for name in names)
    layer = QgsVectorLayer(f"{shape}?crs=EPSG:32633{spec}", "faces", "memory")
    features = []
    for place, face in enumerate(faces):
        feature = QgsFeature(layer.fields())
        feature.setAttributes([face.get(name) for name in names])
        if shape != "None":
            wkt = SQUARE if "Polygon" in shape else LINE if "Line" in shape else "Point (0 {0})"
            feature.setGeometry(QgsGeometry.fromWkt(wkt.format(place)).coerceToType(layer.wkbType())[0])
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def saved(layer, path, table=""):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = QgsVectorFileWriter.driverForExtension(path.suffix), "UTF-8"
    options.layerName = table or path.stem
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    assert not QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), QgsCoordinateTransformContext(), options)[0]
    return opened(f"{path}|layername={table}" if table else path)


def opened(source, styled=True):
    """Loading the form and style takes several times as long as opening the file, and only edits need them."""
    layer = QgsVectorLayer(str(source), "faces", "ogr", QgsVectorLayer.LayerOptions(loadDefaultStyle=styled))
    assert layer.isValid()
    return layer


def rows(layer):
    names = layer.fields().names()
    features = sorted(layer.getFeatures(), key=QgsFeature.id)
    return [
        {name: None if value == NULL else value for name, value in zip(names, each.attributes())} for each in features
    ]


def column(layer, name):
    place = layer.fields().names().index(name)
    values = [each.attribute(place) for each in sorted(layer.getFeatures(), key=QgsFeature.id)]
    return [None if value == NULL else value for value in values]


def change(layer, feature=None, **values):
    """Edit the first face as the attribute table does."""
    layer.startEditing()
    for name, value in values.items():
        assert layer.changeAttributeValue(
            min(layer.allFeatureIds()) if feature is None else feature, layer.fields().indexOf(name), value
        )


def behind_its_back(layer, **values):
    """Change the first face as another program would."""
    changes = {layer.fields().indexOf(name): value for name, value in values.items()}
    assert layer.dataProvider().changeAttributeValues({min(layer.allFeatureIds()): changes})


def fingerprints(folder):
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.iterdir() if path.is_file()}


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.text = ""

    def pushInfo(self, message):
        self.text += f"{message}\n"

    def pushWarning(self, message):
        self.text += f"Warning: {message}\n"


def run(algorithm, log=None, **parameters):
    import processing

    given = {name: str(value) if hasattr(value, "suffix") else value for name, value in parameters.items()}
    return processing.run(f"qslope:{algorithm}", given, feedback=log or Log())
