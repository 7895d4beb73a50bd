"""Which face is which, and what holds. Faces are lines 10 m long, one metre apart."""

import pytest
import shapely
from rocks import GOOD

from qslope.core.fieldwork import EDIT_ID, OFFICE_ROW, PACKAGE_ROW, SENT_ID
from qslope.core.fieldwork.changes import ChangeKind, Side, settle_values, undecided_cells
from qslope.core.fieldwork.linking import Office
from qslope.core.fieldwork.merging import plan_merge
from qslope.core.fieldwork.returns import Trip
from qslope.core.fieldwork.site_edits import edits_from_changes
from qslope.core.site.faces import SiteFace
from qslope.core.site.journal import replay_journal


def line(y, start=0, end=10):
    return shapely.LineString([(start, y), (end, y)])


def make_sent(*names):
    sent = {}
    for row, name in enumerate(names):
        cells = {**GOOD, "angle": 60, "face_id": name, SENT_ID: f"s{row}", PACKAGE_ROW: row, OFFICE_ROW: row}
        sent[f"s{row}"] = changed(SiteFace(f"log:{row}", line(row), cells))
    return sent


def changed(face, shape=None, row=None, **cells):
    """`row` is its number both in a package and in the office."""
    rows = {} if row is None else {PACKAGE_ROW: row, OFFICE_ROW: row}
    cells = {name: cell for name, cell in {**face.cells, **cells, **rows}.items() if cell is not None}
    return SiteFace(face.key, shape or face.shape, cells)


def edited(face, shape=None, row=None, tablet="first", **cells):
    return changed(face, shape, row, **cells, **{EDIT_ID: tablet})


def written(merge):
    """The office's row and the cells that hold, for each change of a value."""
    return [
        (change.links[0].face.cells[OFFICE_ROW], {name: cell for name, cell in holds.items() if cell is not None})
        for change, holds in settle_values(merge.changes)
    ]


def kinds(merge):
    return [(change.kind, change.is_conflict) for change in merge.changes]


@pytest.mark.parametrize("names", ["ABC", "WWW", (None, None, None)])
@pytest.mark.parametrize("shape", [None, line(1, 0, 14), line(1.2)])
def test_a_face_is_found_after_renumbering_and_redrawing(names, shape):
    sent = make_sent(*names)
    first, second, third = sent.values()
    office = Office([changed(second, shape, row=0), changed(third, row=1)])
    merge = plan_merge(Trip(sent, [first, edited(second, rqd=20), third]), office)
    assert written(merge) == [(0, {"rqd": 20})]


def test_work_on_a_deleted_face_does_not_go_to_the_neighbour_that_has_its_row():
    first, second = make_sent("W", "W").values()
    office = Office([changed(second, row=0)], unsent_rows=frozenset([0]))
    merge = plan_merge(Trip({"s0": first}, [edited(first, rqd=95)]), office)
    assert (kinds(merge), merge.changes[0].is_made) == ([(ChangeKind.ORPHANED, True)], True)


def test_a_face_that_the_office_split_takes_the_work_on_both_pieces():
    sent = make_sent("A")
    office = Office([changed(sent["s0"], line(0, 0, 4)), changed(sent["s0"], line(0, 4, 10), row=7, face_id="A2")])
    merge = plan_merge(Trip(sent, [edited(sent["s0"], rqd=20)]), office)
    assert (written(merge), kinds(merge)) == ([(0, {"rqd": 20}), (7, {"rqd": 20})], [(ChangeKind.VALUE, False)] * 2)


def test_faces_that_the_office_merged_are_asked_about_and_take_the_worst():
    sent = make_sent("A", "B")
    sent["s1"] = changed(sent["s1"], line(0, 10, 20))
    office = Office([changed(sent["s0"], line(0, 0, 20))])
    merge = plan_merge(Trip(sent, [edited(sent["s0"], rqd=20), edited(sent["s1"], rqd=50)]), office)
    assert (written(merge)[-1], kinds(merge)) == ((0, {"rqd": 20}), [(ChangeKind.VALUE, True)] * 2)


def test_a_piece_split_off_in_the_field_gets_what_the_office_typed_on_the_whole():
    sent = make_sent("A")
    rows = [edited(sent["s0"], line(0, 4, 10), row=5, rqd=90), edited(sent["s0"], line(0, 0, 4))]
    merge = plan_merge(Trip(sent, rows), Office([changed(sent["s0"], ja_a=8, rqd=50)]))
    assert kinds(merge) == [(ChangeKind.SHAPE, False), (ChangeKind.NEW, False)]
    assert [merge.changes[1].face.cells[name] for name in ("ja_a", "rqd")] == [8, 50]


def test_a_second_tablet_s_work_reaches_both_pieces_that_the_first_made():
    sent = make_sent("A")
    pieces = [edited(sent["s0"], line(0, 0, 4)), edited(sent["s0"], line(0, 4, 10), row=1)]
    receipt = plan_merge(Trip(sent, pieces), Office([sent["s0"]])).receipt
    trip = Trip(sent, [edited(sent["s0"], tablet="second", rqd=20)], receipts=[receipt])
    merge = plan_merge(trip, Office(pieces))
    assert (written(merge), len(merge.changes)) == ([(0, {"rqd": 20}), (1, {"rqd": 20})], 2)


def test_a_duplicate_is_new_and_comes_once_even_without_its_receipt():
    sent = make_sent("A")
    rows = [sent["s0"], edited(sent["s0"], row=1, face_id="A copy")]
    assert kinds(plan_merge(Trip(sent, rows), Office([sent["s0"]]))) == [(ChangeKind.NEW, False)]
    assert kinds(plan_merge(Trip(sent, rows), Office(rows))) == []


def test_without_edit_ids_a_second_value_is_a_conflict_and_a_second_face_is_new():
    sent = make_sent("A")
    drawn = SiteFace("", line(50), {PACKAGE_ROW: 1, OFFICE_ROW: 1})
    first = [changed(sent["s0"], rqd=50), drawn]
    receipts = [plan_merge(Trip(sent, first), Office([sent["s0"]])).receipt]
    assert kinds(plan_merge(Trip(sent, first, receipts=receipts), Office([sent["s0"]]))) == []
    second = [changed(sent["s0"], rqd=70), changed(drawn, line(90))]
    merge = plan_merge(Trip(sent, second, receipts=receipts), Office(first))
    assert (kinds(merge), written(merge)) == ([(ChangeKind.VALUE, True), (ChangeKind.NEW, False)], [(0, {"rqd": 50})])


@pytest.mark.parametrize(("in_office", "is_made"), [({}, True), ({"qs_beta": 1}, True), ({"notes": "Watch"}, False)])
def test_a_face_that_the_office_has_changed_is_not_deleted_unasked(in_office, is_made):
    sent = make_sent("A")
    (change,) = plan_merge(Trip(sent, []), Office([changed(sent["s0"], **in_office)])).changes
    assert (change.kind, change.is_made) == (ChangeKind.DELETED, is_made)


def test_a_new_face_takes_the_design_basis_that_the_office_has_since_set():
    rows = [SiteFace("", line(row), {PACKAGE_ROW: row, **cells}) for row, cells in enumerate([{}, {"kh": 0.3}])]
    merge = plan_merge(Trip({}, rows, basis={"kh": None}), Office([], basis={"kh": 0.1}))
    assert [change.face.cells["kh"] for change in merge.changes] == [0.1, 0.3]


def test_a_rating_s_value_and_range_conflict_as_one():
    sent = make_sent("A")
    merge = plan_merge(Trip(sent, [edited(sent["s0"], rqd_to=90)]), Office([changed(sent["s0"], rqd=40)]))
    assert (kinds(merge), written(merge)) == ([(ChangeKind.VALUE, True)], [(0, {"rqd": 40})])


@pytest.mark.parametrize(
    ("group", "one", "other", "holds"),
    [
        (("angle",), {"angle": 60}, {"angle": 70}, {"angle": 70}),
        (("height",), {"height": 20}, {"height": 60}, {"height": 60}),
        (("observed",), {"observed": "stable"}, {"observed": "failed"}, {"observed": "failed"}),
        (("waived", "waived_why"), {"waived": "ridge", "waived_why": "Seen"}, {}, {"waived": None, "waived_why": None}),
        (("notes",), {"notes": "Wet"}, {"notes": "Wet, loose"}, {"notes": "Wet, loose"}),
    ],
)
def test_what_holds_undecided_does_not_depend_on_the_side(group, one, other, holds):
    assert undecided_cells(group, {**GOOD, **one}, other) == undecided_cells(group, {**GOOD, **other}, one) == holds


@pytest.mark.parametrize(
    ("choice", "rqd", "flags"), [(None, 50, "conflict"), (Side.FIELD, 90, None), (Side.OFFICE, 50, None)]
)
def test_a_site_s_journal_takes_a_split_a_deletion_and_a_conflict(choice, rqd, flags):
    sent = make_sent("A", "B", "C")
    first, second, third = sent.values()
    faces = [first, second, changed(third, rqd=50)]
    rows = [edited(first, line(0, 0, 4), jn=12), edited(first, line(0, 4, 10), row=3), edited(third, rqd=90)]
    merge = plan_merge(Trip(sent, rows), Office(faces, is_site=True))
    for change in merge.changes:
        if change.is_conflict:
            change.choice = choice
    replay = replay_journal(faces, edits_from_changes(merge.changes, pytest.fail), 1)
    found = [(each.shape.length, *map(each.cells.get, ("face_id", "jn", "rqd", "s_flags"))) for each in replay.faces]
    assert sorted(found) == [(4, "A", 12, 75, None), (6, "A", 9, 75, None), (10, "C", 9, rqd, flags)]


def test_a_later_return_does_not_settle_a_site_s_conflict_to_the_safe_side():
    sent = make_sent("A")
    receipt = plan_merge(Trip(sent, [edited(sent["s0"], rqd=40)]), Office([changed(sent["s0"], rqd=50)])).receipt
    site = Office([changed(sent["s0"], rqd=40, s_flags="conflict")], is_site=True)
    merge = plan_merge(Trip(sent, [edited(sent["s0"], rqd=90)], receipts=[receipt]), site)
    assert (kinds(merge), written(merge)) == ([(ChangeKind.VALUE, True)], [(0, {"rqd": 40})])
