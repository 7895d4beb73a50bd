"""What a pack says of earlier revisions: their changes, and conclusions that were written for them."""

import pytest
from assessments import texts
from judged_faces import judged
from rocks import GOOD

from qslope.core.base.errors import QslopeError
from qslope.core.pack.change_tables import changes_table, counts_table
from qslope.core.pack.conclusions import ConclusionsStamp, find_stale_stamp, read_review_date
from qslope.core.site.changes import find_changes, state_of, with_stack_doubts
from qslope.core.site.revisions import IssuedPack, find_superseded


def state(shown_class, beta=75.9, angle=65, **inputs):
    return state_of({"qs_class": shown_class, "qs_beta": beta, "qs_angle": angle, **GOOD, **inputs})


@pytest.mark.parametrize(
    ("issued", "revision", "superseded"),
    [
        ([], "A", None),
        (["A"], "A", None),
        (["A", "B"], "B", "A"),
        (["A", "B", "B", ""], "B", "A"),
        (["A", ""], "", "A"),
    ],
)
def test_a_reprint_is_compared_with_the_revision_before_it(issued, revision, superseded):
    found = find_superseded([IssuedPack(each, "", "", "", 1, {}) for each in issued], revision)
    assert (found and found.revision) == superseded


def test_faces_that_changed_alike_share_a_row_that_says_why():
    before = dict.fromkeys(("A", "B", "Cut", "Gone", "Same", "Stacked"), state("reserve"))
    weaker = state("marginal", beta=63.8, ja_a=8)
    now = {**before, "A": weaker, "B": weaker, "Cut": state("steep", angle=80), "New": state("adequate", angle=72)}
    del now["Gone"]
    now = with_stack_doubts(now, ["Stacked"])
    assert texts(changes_table(find_changes(before, now))) == [
        ["Cut", "Reserve", "Steep", "The angle went from 65.0° to 80.0°."],
        ["A, B", "Reserve", "Marginal", "β went from 75.9° to 63.8°. Ja of set A went from 2 to 8."],
        ["Stacked", "Reserve", "Doubtful", "Its wall stack is steeper than its β."],
        ["New", "–", "Adequate", "The face is new."],
        ["Gone", "Reserve", "–", "The face is no longer there."],
    ]
    assert ["".join(row[1:]) for row in texts(counts_table(before, now, "A"))] == ["600000006", "111210006"]


def test_no_name_is_lost_from_a_long_row():
    names = [f"F{number:04d}" for number in range(500)]
    changes = find_changes(dict.fromkeys(names, state("reserve")), dict.fromkeys(names, state("steep", angle=80)))
    cells = [row[0] for row in texts(changes_table(changes))]
    assert ", ".join(cells) == ", ".join(names)
    assert max(map(len, cells)) < 260


@pytest.mark.parametrize(
    ("words", "edit", "is_stale"),
    [
        ("All is well.", {"notes": "Seen again"}, False),
        ("All is well.", {"angle": 80}, True),
        ("All  is\nwell.", {"rqd": 70}, True),
        ("All is well.", {"observed": "failed"}, True),
        ("Lay it back.", {"angle": 80}, False),
    ],
)
def test_the_same_conclusions_are_stale_for_other_results(words, edit, is_stale):
    face = {**GOOD, "angle": 60}
    first = ConclusionsStamp.of("All is well.", judged([face]), "2030-01-02", "A")
    now = ConclusionsStamp.of(words, judged([{**face, **edit}]), "2030-03-04", "B")
    assert find_stale_stamp(now, ["", first.as_text()]) == (first if is_stale else None)


def test_a_date_of_review_has_its_year_first():
    assert [read_review_date(text) for text in ("", "2030-6-1", "2030/06/01")] == ["", "2030-06-01", "2030-06-01"]
    for text in ("03/04/2030", "2030-02-30", "spring"):
        with pytest.raises(QslopeError, match=f"“{text}” is no date"):
            read_review_date(text)
