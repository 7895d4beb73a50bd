"""Whatever was done to a site, and in whatever order, it equals one that is built afresh with the same typed values."""

import random
from pathlib import Path

import numpy as np
import pytest
import shapely
from layers import run
from rocks import FAIR, GOOD, POOR
from sites import (
    EVERYWHERE,
    by_name,
    centre_line,
    domain_file,
    editing,
    faces_of,
    make,
    remembered,
    survey,
    table,
    type_on,
    update,
    write_log,
)

from qslope.plugin.layers import results
from qslope.plugin.site.outdating import mark_outdated
from qslope.plugin.site.settling import settle_conflicts
from qslope.plugin.site.state import read_state

pytestmark = pytest.mark.usefixtures("plugin")

# Each takes seconds. After a change to the journal, try some dozens.
SEEDS = (14,)
STEPS = 12
EAST = shapely.box(3, -99, 99, 99)
# An easting and the level of a toe for each face, and for each of the two pieces that EAST cuts the middle ones into
PLACES = [(x, toe) for x in (-30, -3, 7, 30) for toe in (100, 110, 120)]
# No domain has these, so typing one always makes it the face's own.
TYPED = {"rqd": (33, 95, None), "ja_a": (1, 6, None), "notes": ("Wet", "Dry", None), "observed": ("failed", "stable")}
# These tell of a site's past, or only number its rows.
OF_ITS_PAST = {"fid", "site_key", "face_id", "zone", "faces", "part"}


def comparable(site, name):
    """The rows of a table, each as its bounds and areas and its other filled cells, in an order of their own."""
    rows = []
    for row in faces_of(site, name):
        cells = {key: cell for key, cell in row.items() if key not in OF_ITS_PAST and not key.endswith("_stamp")}
        shape = cells.pop("shape")
        # Where a piece was typed on, later surveys are cut square to the face, and not quite at the domain's border.
        sizes = [*shapely.bounds(shape), *(cells.pop(key, 0) for key in ("face_area", "steep_pct"))]
        filled = {key: cell for key, cell in sorted(cells.items()) if cell is not None}
        rows.append((np.nan_to_num(np.array(sizes, float)), filled))
    return sorted(rows, key=lambda row: (str(row[1]), row[0].tolist()))


def assert_same_tables(site, fresh):
    assert read_state(Path(site)).is_up_to_date
    assert results.check_layer(table(site)) == results.StaleCheck()
    own_tables, fresh_tables = (read_state(Path(each)).tables for each in (site, fresh))
    for name in ("faces", "zones", "stacks", "stretches", "layback"):
        rows = comparable(site, name) if name in own_tables else []
        expected = comparable(fresh, name) if name in fresh_tables else []
        assert [cells for _, cells in rows] == [cells for _, cells in expected], name
        for (sizes, _), (expected_sizes, _) in zip(rows, expected):
            assert sizes == pytest.approx(expected_sizes, rel=0.01, abs=0.05), name


def ids_by_place(site):
    ids = {}
    for face in faces_of(site):
        west, _, east, _ = face["shape"].bounds
        ids.update({(x, toe): face["fid"] for x, toe in PLACES if west < x < east and abs(face["m_toe_z"] - toe) < 2})
    return ids


class PitHistory:
    """Does things to a pit, and keeps its own account of the inputs and of what was typed at each place."""

    def __init__(self, folder, dice):
        self.folder = folder
        self.dice = dice
        self.rocks = [{"domain": "West", **GOOD}, {"domain": "East", "priority": 1, **FAIR}]
        self.inputs = {"SURVEY": survey(folder / "dem.tif"), "LENGTH": 30}
        self.typed = {place: {} for place in PLACES}
        self.deleted = set()
        self.site = make(folder / "pit.gpkg", DOMAINS=self.write_domains(), **self.inputs)

    def new_path(self, suffix):
        return self.folder / f"{self.dice.getrandbits(32)}{suffix}"

    def write_domains(self):
        return domain_file(self.new_path(".gpkg"), [EVERYWHERE, EAST], self.rocks)

    def type_value(self):
        place, fid = self.dice.choice(sorted(ids_by_place(self.site).items()))
        field = self.dice.choice(sorted(TYPED))
        self.typed[place][field] = self.dice.choice(TYPED[field])
        type_on(self.site, fid, **{field: self.typed[place][field]})

    def delete_face(self):
        place, fid = self.dice.choice(sorted(ids_by_place(self.site).items()))
        self.deleted.add(place)
        with editing(self.site) as faces:
            faces.deleteFeature(fid)

    def edit_domain(self):
        rock = self.dice.choice(self.rocks)
        rock["jn"] = self.dice.choice((4, 12, 15))
        (fid,) = [row["fid"] for row in faces_of(self.site, "domains") if row["domain"] == rock["domain"]]
        type_on(self.site, fid, "domains", jn=rock["jn"])

    def give_domains(self):
        self.dice.choice(self.rocks).update(self.dice.choice((GOOD, FAIR, POOR)))
        update(self.site, DOMAINS=self.write_domains())

    def survey_again(self):
        """The benches are trimmed and move a little, and the top one may be mined away."""
        angles = [self.dice.choice(each) for each in ((60, 70, 80), (60, 70, 80), (65, None))]
        survey(self.inputs["SURVEY"], angles, [self.dice.choice((0, 0.5, 1)) for _ in angles])

    def give_or_remove_joints(self):
        if self.inputs.pop("JOINTS", None):
            update(self.site, REMOVE="JOINTS")
            return
        self.inputs["JOINTS"] = self.new_path(".csv")
        self.inputs["JOINTS"].write_text(f"dip,dip direction\n{self.dice.choice((20, 62))},180\n85,90\n")
        update(self.site, JOINTS=self.inputs["JOINTS"])

    def change_setting(self):
        setting = self.dice.choice(({"FRICTION": 15}, {"MAX_BERM": 5}, {"SECTOR": 90}))
        self.inputs.update(setting)
        update(self.site, **setting)

    def mark(self):
        mark_outdated(read_state(Path(self.site)))

    def update(self):
        update(self.site)

    def build_afresh(self):
        fresh = make(self.folder / "fresh.gpkg", DOMAINS=self.write_domains(), **self.inputs)
        ids = ids_by_place(fresh)
        with editing(fresh) as faces:
            for place, fid in ids.items():
                for field, value in self.typed[place].items():
                    faces.changeAttributeValue(fid, faces.fields().indexOf(field), value)
            faces.deleteFeatures([fid for place, fid in ids.items() if place in self.deleted])
        update(fresh)
        return fresh


@pytest.mark.parametrize("seed", SEEDS)
def test_a_pit_does_not_depend_on_its_past(tmp_path, seed):
    dice = random.Random(seed)
    pit = PitHistory(tmp_path, dice)
    steps = [pit.type_value] * 4 + [pit.survey_again, pit.update] * 2
    steps += [
        pit.delete_face,
        pit.edit_domain,
        pit.give_domains,
        pit.give_or_remove_joints,
        pit.change_setting,
        pit.mark,
    ]
    for step in dice.sample(steps, STEPS):
        step()
    pit.update()
    assert_same_tables(pit.site, pit.build_afresh())


def test_walls_are_zoned_from_memory_only_while_the_benches_keep_their_shape(pit, tmp_path):
    signature = remembered(pit, "wall_memo")["signature"]
    for values, is_remembered in (({"ja_a": 20}, True), ({"angle": 75}, False)):
        type_on(pit, ids_by_place(pit)[-30, 110], **values)
        update(pit)
        assert (remembered(pit, "wall_memo")["signature"] == signature) == is_remembered
        alone = run("zonewalls", INPUT=table(pit), OUTPUT=tmp_path / "zones.gpkg", WALLS=tmp_path / "stacks.gpkg")
        assert len(faces_of(pit, "zones")) > 1
        for name, path in (("zones", alone["OUTPUT"]), ("stacks", alone["WALLS"])):
            assert [(sizes.tolist(), cells) for sizes, cells in comparable(pit, name)] == [
                (sizes.tolist(), cells) for sizes, cells in comparable(path, name)
            ]


class RoadHistory:
    """Does things to a road. Its fresh site comes from a sheet that has the typed values in it."""

    def __init__(self, folder, dice):
        self.folder = folder
        self.dice = dice
        self.sheet = {"L1": (2, 75), "L2": (28, 75), "L3": (54, 75)}
        # The sheet as the site last read it
        self.known = dict(self.sheet)
        # By a face's name: the RQD that was typed, and the sheet's at that time
        self.typed = {}
        self.inputs = {"ALIGNMENT": centre_line()}
        self.site = make(folder / "road.gpkg", LOG=self.write_sheet("log.csv", {}), **self.inputs)

    def write_sheet(self, file, rqds):
        rows = [(name, start, rqds.get(name, rqd)) for name, (start, rqd) in self.sheet.items()]
        self.dice.shuffle(rows)
        return write_log(self.folder / file, rows)

    def type_value(self):
        name = self.dice.choice(sorted(self.known))
        self.typed[name] = (self.dice.uniform(10, 100) // 1 + 0.5, self.known[name][1])
        type_on(self.site, by_name(self.site)[name]["fid"], rqd=self.typed[name][0])

    def log_again(self):
        """Rows move a little and get another RQD. One may be left out, and come back later."""
        starts = dict(self.dice.sample([("L1", 2), ("L2", 28), ("L3", 54)], self.dice.choice((2, 3))))
        self.sheet = {name: (at + self.dice.randrange(3), self.dice.choice((20, 75))) for name, at in starts.items()}
        self.write_sheet("log.csv", {})

    def mark(self):
        mark_outdated(read_state(Path(self.site)))

    def update_and_settle(self):
        update(self.site)
        self.known = dict(self.sheet)
        names = [each["face_id"] for each in remembered(self.site, "conflicts")]
        assert set(names) == {
            name for name, (_, rqd) in self.sheet.items() if name in self.typed and self.typed[name][1] != rqd
        }
        choices = {place: self.dice.random() < 0.5 for place in range(len(names))}
        settle_conflicts(Path(self.site), choices)
        for name, keeps_typed in zip(names, choices.values()):
            typed, _ = self.typed.pop(name)
            if keeps_typed:
                self.typed[name] = (typed, self.sheet[name][1])

    def build_afresh(self):
        sheet = self.write_sheet("merged.csv", {name: typed for name, (typed, _) in self.typed.items()})
        return make(self.folder / "fresh.gpkg", LOG=sheet, **self.inputs)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_road_does_not_depend_on_its_past(tmp_path, seed):
    dice = random.Random(seed)
    road = RoadHistory(tmp_path, dice)
    for step in dice.sample([road.type_value, road.log_again, road.update_and_settle] * 3 + [road.mark], 9):
        step()
    road.update_and_settle()
    update(road.site)
    assert_same_tables(road.site, road.build_afresh())
    assert set(by_name(road.site)) == set(road.sheet)
