"""Whatever is edited and run in whatever order, a face is within β only if a fresh start agrees."""

import random
from collections import Counter

import numpy as np
import pytest
import shapely
from layers import change, memory, rows, run
from qgis.core import QgsFeature, QgsGeometry, QgsProject
from rasters import layer_of, write_dem
from rocks import FAIR, GOOD, POOR
from terrains import benches, grid

from qslope.plugin.layers import results
from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")

STEPS = 9
TOOLS = ("measurefaces", "applydomains", "kinematics")
TYPED = {"angle": (55, 66, 74, None), "height": (8, 30, None), "jr_a": (1, 4), "rqd": (30, 95), "ucs": (3, 80)}
OF_A_DOMAIN = {"ja_a": (1, 3, 8), "o_a": (0.5, 1.5), "fault_zone": (0, 1), "z_max": (104, 200), "drained": (0, 1)}


class Site:
    """A wall along the x axis, with what the user typed kept apart from the layer that the tools have been over."""

    def __init__(self, dice, folder):
        self.dice = dice
        self.dem = folder / "dem.tif"
        self.survey()
        add = QgsProject.instance().addMapLayer
        blank = dict.fromkeys(OF_A_DOMAIN)
        areas = [shapely.box(-99, -99, 5, 99), shapely.box(5, -99, 99, 99)]
        self.domains = add(layer_of(areas, faces=[{**blank, **GOOD}, {**blank, **dice.choice((GOOD, FAIR))}]))
        self.joints = add(memory([{"dip": 10, "dip_dir": 20}, {"dip": 88, "dip_dir": 90}], "None"))
        self.typed = {f"F{number}": {"face_id": f"F{number}"} for number in range(4)}
        self.lines = {name: self.line(-50 + 25 * number, 20) for number, name in enumerate(self.typed)}
        self.faces = self.afresh()

    def line(self, start, length):
        return shapely.LineString([(start, -1), (start + length, -1)])

    def afresh(self):
        faces = layer_of(list(self.lines.values()), faces=list(self.typed.values()))
        for name in TOOLS:
            faces = self.run_tool(name, faces)
        return faces

    def run_tool(self, name, faces):
        sources = {"DEM": self.dem, "DOMAINS": self.domains, "JOINTS": self.joints}
        return run(name, INPUT=faces, OUTPUT="memory:", **dict([list(sources.items())[TOOLS.index(name)]]))["OUTPUT"]

    def pieces(self, name):
        return [each.id() for each in self.faces.getFeatures() if each["face_id"] == name]

    def survey(self):
        west, east = self.dice.choices((55, 62, 72, 80), (3, 3, 1, 1), k=2)
        write_dem(self.dem, *grid(lambda x, y: np.where(x < -2, benches(y, west), benches(y, east)), noise=0.01))

    def type_a_value(self):
        name, field = self.dice.choice(list(self.typed)), self.dice.choice(list(TYPED))
        self.typed[name][field] = self.dice.choice(TYPED[field])
        for piece in self.pieces(name):
            change(self.faces, piece, **{field: self.typed[name][field]})

    def redraw_a_face(self):
        name = self.dice.choice(list(self.typed))
        self.lines[name] = self.line(self.dice.uniform(-50, 10), self.dice.uniform(15, 40))
        kept, *others = self.pieces(name)
        self.faces.startEditing()
        self.faces.deleteFeatures(others)
        self.faces.changeGeometry(kept, QgsGeometry.fromWkt(self.lines[name].wkt))

    def change_the_basis(self):
        basis = self.dice.choice(({"pof": 30}, {"fault_zone": 0}, {"kh": 0.2}))
        apply_basis(self.faces, basis)
        for typed in self.typed.values():
            typed.update(basis)

    def change_a_domain(self):
        field = self.dice.choice(list(OF_A_DOMAIN))
        change(self.domains, self.dice.choice((1, 2)), **{field: self.dice.choice(OF_A_DOMAIN[field])})

    def add_a_fault(self):
        fault = QgsFeature(self.domains.fields())
        fault.setAttributes([POOR.get(name) for name in self.domains.fields().names()])
        west = self.dice.uniform(-50, 45)
        fault.setGeometry(QgsGeometry.fromWkt(shapely.box(west, -99, west + self.dice.choice((0.5, 8)), 99).wkt))
        self.domains.startEditing()
        self.domains.addFeature(fault)

    def change_a_joint(self):
        change(self.joints, dip=self.dice.choice((10, 50, 68)), dip_dir=self.dice.choice((180, 20)))

    def run_a_tool(self):
        self.faces = self.run_tool(self.dice.choice(TOOLS), self.faces)

    def run_every_tool(self):
        for name in TOOLS:
            self.faces = self.run_tool(name, self.faces)


def shapes_by_verdict(layer):
    features = sorted(layer.getFeatures(), key=QgsFeature.id)
    for row, feature in zip(rows(layer), features):
        yield row["face_id"], row["qs_verdict"], shapely.from_wkt(feature.geometry().asWkt())


def not_within_on(layer, named_shapes):
    """Those of the named shapes that the layer does not show as within β all along."""
    pieces = list(shapes_by_verdict(layer))
    disputed = []
    for name, shape in named_shapes:
        there = {other for same, other, piece in pieces if same == name and (piece & shape.buffer(1e-6)).length > 0.01}
        if there != {"within"}:
            disputed.append((name, shape))
    return disputed


def play(seed, folder):
    """Take some random steps, and return how many faces end with each verdict."""
    dice = random.Random(seed)
    site = Site(dice, folder)
    on_the_face = (site.type_a_value, site.type_a_value, site.redraw_a_face, site.change_the_basis)
    on_a_source = (site.survey, site.change_a_domain, site.add_a_fault, site.change_a_joint)
    steps = dice.choices((*on_the_face, *on_a_source, site.run_a_tool, site.run_a_tool, site.run_every_tool), k=STEPS)
    steps.insert(dice.randint(STEPS - 2, STEPS), site.run_every_tool)
    for step in steps:
        step()
    # The layer notices changes to itself. Those to a source take the plugin.
    if set(steps[steps.index(site.run_every_tool) :]) & set(on_a_source):
        results.recompute(site.faces)

    stored = list(shapes_by_verdict(site.faces))
    within = [(name, shape) for name, verdict, shape in stored if verdict == "within"]
    site.faces = site.afresh()
    if disputed := not_within_on(site.faces, within):
        # A piece has the steepest angle of its whole face, until it is measured by itself.
        site.run_every_tool()
        assert not not_within_on(site.faces, disputed), f"{seed} {[step.__name__ for step in steps]}"
    return Counter(verdict for _, verdict, _ in stored)


def test_a_face_is_within_only_if_it_is_so_when_computed_afresh(tmp_path):
    verdicts = Counter()
    for seed in range(9):
        verdicts += play(seed, tmp_path)
        QgsProject.instance().clear()
    assert min(verdicts[each] for each in ("within", "doubtful", "exceeds")) >= 5
