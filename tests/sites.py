"""Small synthetic sites, and editing them as a user does."""

import json
import sqlite3
from contextlib import closing, contextmanager

import numpy as np
import shapely
from layers import Log, opened, rows, run, saved
from qgis.core import QgsFeature, QgsGeometry
from rasters import layer_of, write_dem
from terrains import grid, run_of

EVERYWHERE = shapely.box(-500, -500, 500, 500)
BERM_M = 9


def survey(path, angles=(65, 65, 65), moved=(0, 0, 0), corner=(0, 0)):
    """A wall along the x axis that looks south, with a bench 10 m high for each angle. One of None is mined away."""

    def levels(x, y):
        toes = np.arange(len(angles)) * (run_of(10, 65) + BERM_M) - 20 + moved[: len(angles)]
        return (
            100
            + sum(10 * np.clip((y - toe) / run_of(10, angle), 0, 1) for toe, angle in zip(toes, angles) if angle)
            + 0 * x
        )

    values, (west, cell, _, north, _, _) = grid(levels, half=45, noise=0.02)
    return write_dem(path, values, (west + corner[0], cell, 0, north + corner[1], 0, -cell))


def domain_file(path, shapes, ratings):
    saved(layer_of(shapes, faces=ratings), path)
    return path


def make(path, log=None, **sources):
    return run("site", log, OUTPUT=path, **sources)["OUTPUT"]


def update(path, **sources):
    log = Log()
    run("updatesite", log, SITE=path, **sources)
    return log.text


def select(site, statement):
    """Read the file as a program does that knows nothing of QGIS."""
    with closing(sqlite3.connect(site)) as database:
        return database.execute(statement).fetchall()


def remembered(site, key):
    return json.loads(dict(select(site, "SELECT key, value FROM qslope_site"))[key])


def write_log(path, rows):
    lines = ["Face,From,To,Side,Angle,RQD,Jn,Jr,Ja,O,Jwice,SRFa"]
    lines += [f"{name},{start},{start + 20},L,60,{rqd},9,3,2,1,0.7,2.5" for name, start, rqd in rows]
    path.write_text("\n".join(lines))
    return path


def centre_line():
    return layer_of([shapely.LineString([(-40, -30), (40, -30)])], faces=[{"name": "A1"}])


def by_name(site):
    return {face["face_id"]: face for face in faces_of(site)}


def table(site, name="faces"):
    return opened(f"{site}|layername={name}")


def faces_of(site, name="faces"):
    """The rows, each with its shape under `shape`."""
    layer = opened(f"{site}|layername={name}", styled=False)
    features = sorted(layer.getFeatures(), key=QgsFeature.id)
    shapes = [shapely.from_wkt(each.geometry().asWkt()) if each.hasGeometry() else None for each in features]
    return [{**row, "shape": shape} for row, shape in zip(rows(layer), shapes)]


def at(site, x, toe):
    """The face that passes x on the bench whose toe is at this level."""
    (face,) = [
        face
        for face in faces_of(site)
        if abs((face["m_toe_z"] or 0) - toe) < 2 and face["shape"].bounds[0] <= x <= face["shape"].bounds[2]
    ]
    return face


@contextmanager
def editing(site, name="faces"):
    layer = table(site, name)
    assert layer.startEditing()
    yield layer
    assert layer.commitChanges(), layer.commitErrors()


def type_on(site, fid, name="faces", **values):
    with editing(site, name) as layer:
        for field, value in values.items():
            assert layer.changeAttributeValue(fid, layer.fields().indexOf(field), value)


def draw(site, shape, name="faces", **values):
    with editing(site, name) as layer:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(shape.wkt).coerceToType(layer.wkbType())[0])
        for field, value in values.items():
            feature[field] = value
        assert layer.addFeature(feature)
