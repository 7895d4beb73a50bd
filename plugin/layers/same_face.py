"""Finding a face again. Its id can change when edits are saved, and when its site is updated."""

from __future__ import annotations

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ...forms import nulls

# A face that was saved still passes within this share of its size of a point that was on it.
_SAME_PLACE_SHARE = 1e-3


def find_again(layer: QgsVectorLayer, earlier: QgsFeature) -> QgsFeature | None:
    """Return the face that `earlier` was read from, as it is now. None if it is gone."""
    same_id = layer.getFeature(earlier.id())
    if same_id.isValid() and (not earlier.hasGeometry() or _has_same_site_key(earlier, same_id)):
        return same_id
    shape = earlier.geometry()
    point = shape.pointOnSurface()
    if point.isEmpty():
        return same_id if same_id.isValid() else None

    box = shape.boundingBox()
    reach = _SAME_PLACE_SHARE * (box.width() + box.height())
    request = QgsFeatureRequest().setFilterRect(point.boundingBox().buffered(reach))
    in_place = [face for face in layer.getFeatures(request) if face.geometry().distance(point) <= reach]

    def unlikeness(face: QgsFeature) -> tuple[bool, float, bool]:
        # Faces may lie on top of each other, as benches that are logged along one line do.
        is_renamed = _read_cell(face, "face_id") != _read_cell(earlier, "face_id")
        return is_renamed, face.geometry().hausdorffDistance(shape), face.id() != earlier.id()

    # Only a site cuts its faces anew. Elsewhere, another shape is another face.
    if earlier.fields().lookupField("site_key") < 0:
        in_place = [face for face in in_place if face.geometry().hausdorffDistance(shape) <= reach]
    return min(in_place, key=unlikeness, default=None)


def _has_same_site_key(earlier: QgsFeature, now: QgsFeature) -> bool:
    key = _read_cell(earlier, "site_key")
    return key is not None and key == _read_cell(now, "site_key")


def _read_cell(face: QgsFeature, name: str) -> object:
    place = face.fields().lookupField(name)
    return nulls.read_attributes(face)[place] if place >= 0 else None
