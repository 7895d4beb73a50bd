"""Two whole packs as an approver gets them, read back with poppler: a site's second revision, and the real wall's."""

import re
import shutil
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import checkout
import pdfs
import pytest
import shapely
from layers import column, run
from packs import only
from pdfs import headed, headings
from rocks import FAIR, GOOD
from sites import domain_file, faces_of, make, remembered, table, type_on, update

from qslope.core.fields import schema, tool_fields, tool_flags
from qslope.core.method import classes, flags, lines

AWKWARD = "<b>[% 1+1 %] $x$ ñ(\\"
TYPED = {name: f"{name[:3]}{AWKWARD}" for name in ("TITLE", "CLIENT", "PREPARED_BY", "APPROVED_BY", "CONCLUSIONS")}


class Pack(NamedTuple):
    site: str
    path: Path
    pages: list


def issue(site, **parameters):
    path = Path(site).with_suffix(".pdf")
    run("report", INPUT=f"{site}|layername=faces", OUTPUT=path, **parameters)
    return Pack(str(site), path, pdfs.pages(path))


@pytest.fixture(scope="module")
def revised(made_pit, tmp_path_factory):
    """On Letter. Since revision A, the rock was found to be weaker."""
    folder = tmp_path_factory.mktemp("revised")
    shutil.copytree(made_pit, folder, dirs_exist_ok=True)
    site = folder / "pit.gpkg"
    issue(site, REVISION=f"A{AWKWARD}", NEXT_REVIEW="2999-1-2", CATCH_BASE=6, **only(), **TYPED)
    type_on(site, 1, "domains", ja_a=8, domain=f"D{AWKWARD}")
    type_on(site, 1, notes=f"N{AWKWARD}", waived="observed", waived_why=f"W{AWKWARD}")
    update(site)
    # As from the Toolbox, whose boxes are blank
    return issue(site, REVISION="B", PAPER=2, TITLE="", CONCLUSIONS="", CATCH_BASE=4.5)


@pytest.fixture(scope="module")
def real_wall(plugin, tmp_path_factory):
    survey = checkout.ROOT.parent / "shared" / "data" / "pit" / "as-built-0.5m.tif"
    if not survey.is_file():
        pytest.skip("the real files are not in ../shared/data")
    folder = tmp_path_factory.mktemp("wall")
    halves = [shapely.box(west, 6_771_500, west + 300, 6_771_900) for west in (477_680, 477_980)]
    domains = domain_file(
        folder / "domains.gpkg", halves, [{**GOOD, "domain": "Granite"}, {**FAIR, "domain": "Schist"}]
    )
    return issue(make(folder / "wall.gpkg", SURVEY=shutil.copy(survey, folder), DOMAINS=domains))


@pytest.fixture(params=["revised", "real_wall"])
def pack(request):
    return request.getfixturevalue(request.param)


def test_the_real_wall_has_at_most_thirty_pages(real_wall):
    # A later revision has a page of changes too.
    assert len(real_wall.pages) + 1 <= 30


def test_the_parts_agree_with_the_site_on_how_many_faces_are_in_each_class(pack):
    shown = {}
    for face in faces_of(pack.site):
        name = "/".join(str(face[field]) for field in ("face_id", "part") if face.get(field))
        shown[name] = "Doubtful" if face["qs_verdict"] == "doubtful" else classes.CLASSES[face["qs_class"]].label
    # The pack shows a bench of a stack that is too steep as doubtful.
    steep_stacks = [stack for stack in faces_of(pack.site, "stacks") if stack["qs_verdict"] == "exceeds"]
    for name in remembered(pack.site, "issues")[-1]["doubted_by_stack"]:
        assert steep_stacks
        assert shown[name] in ("Reserve", "Adequate")
        shown[name] = "Doubtful"
    labels = "|".join(each.label for each in classes.SHOWN.values())
    row = rf"(?m)^ ?(F\d+-\d+\S*) .*?\b({labels})\b"
    assert dict(re.findall(row, headed(pack.pages, "Schedule of faces"))) == shown

    wanting = {name: label for name, label in shown.items() if label in ("Doubtful", "Marginal", "Steep", "Critical")}
    assert dict(re.findall(row, headed(pack.pages, "Face "))) == wanting
    totals = re.findall(
        rf"\b({labels}) (?:margin|data|a value).*? (\d+) [–>\d ]+ [<>]?\d+%", headed(pack.pages, "Findings")
    )
    assert {label: int(count) for label, count in totals if count != "0"} == Counter(shown.values())
    too_steep = sum(label != "Doubtful" for label in wanting.values())
    assert f"{too_steep} of {len(shown)} faces" in " ".join(headed(pack.pages, "Findings").split())


def test_every_zone_is_on_its_plan_and_in_its_schedule(pack):
    zones = set(column(table(pack.site, "zones"), "zone"))
    assert zones
    for heading in ("Zoning plan", "Schedule of zones"):
        assert set(re.findall(r"\bZ\d+\b", headed(pack.pages, heading))) == zones


def test_no_text_lies_on_other_text_or_off_the_page(pack):
    assert not pdfs.overlaps(pack.path)
    for (width, height), boxes in pdfs.words(pack.path):
        assert all(0 < left < right < width and 0 < top < bottom < height for left, top, right, bottom, _ in boxes)


def test_no_code_or_name_of_a_field_is_printed(pack):
    text = "".join(pack.pages)
    codes = {*schema.FIELDS, *tool_fields.FIELDS, *lines.RULE_LABELS, *flags.WARNINGS}
    codes.update(code for own in tool_flags.FLAGS.values() for code in own)
    # Those that are plain words, such as "angle", may be used as words.
    codes = {code for code in codes if not code.isalpha()} | {"rqd", "jn", "jwice", "ucs", "pof", "fos", "nan"}
    assert not codes.intersection(re.findall(r"\w+", text))
    assert not re.search(r"[a-z]_[a-z]|\b(stale|missing|invalid):\w|\{\w*\}", text)
    assert not re.search(r"(?i)\bsafe\b|approved(?! by)", text)


def test_the_contents_and_the_bookmarks_lead_to_each_part(pack):
    bookmarks = pdfs.bookmarks(pack.path)
    listed = re.findall(r"(?m)(?:^| )(\d+) ([A-Z][a-z ]+)$", pack.pages[0])
    assert len(listed) >= 9
    assert {(int(page), title) for page, title in listed} <= set(bookmarks)
    for page, title in listed:
        heading = headings(pack.pages)[int(page) - 1]
        assert title == "Plans" or heading.startswith(title[:4])
    assert {heading for heading in headings(pack.pages) if heading.startswith("Schedule")} <= {t for _, t in bookmarks}
    assert "Left out" not in pack.pages[0]


def test_what_was_typed_once_is_printed_again_as_typed(revised):
    cover = revised.pages[0]
    for name in ("TITLE", "CLIENT", "PREPARED_BY", "APPROVED_BY"):
        assert TYPED[name] in cover
    for heading, text in (
        ("Findings", TYPED["CONCLUSIONS"]),
        ("Findings", "2999-01-02"),
        ("Changes", f"Revision A{AWKWARD}"),
        ("Changes", f"“D{AWKWARD}”"),
        ("Design table", "0.2 H + 6 m"),
        ("Face ", f"N{AWKWARD}"),
        ("Record", f"W{AWKWARD}"),
    ):
        assert text in " ".join(headed(revised.pages, heading).split())
    for heading in ("Actions", "Design table", "Schedule of zones", "Face "):
        assert "D<b>[%" in headed(revised.pages, heading)
    assert next(pdfs.words(revised.path))[0] == [11 * 72, 8.5 * 72]


def test_a_later_revision_says_what_has_changed_and_that_its_conclusions_are_older(revised):
    count = table(revised.site).featureCount()
    changes = " ".join(headed(revised.pages, "Changes since revision A").split())
    assert f"This pack 0 0 0 {count} 0 0 0 0 {count}" in changes
    assert "Reserve Marginal" in changes
    assert "β went from 75.9° to 63.8°." in changes
    assert "These conclusions were written for revision A" in headed(revised.pages, "Findings")

    site = shutil.copy(revised.site, Path(revised.site).with_name("again.gpkg"))
    confirmed = issue(site, CONFIRM=True, **only("Findings", "Changes"))
    assert "were written for" not in "".join(confirmed.pages)
    assert " ".join(headed(confirmed.pages, "Changes").split()).startswith(changes[:300])
    assert "Left out of this pack: Actions, Plans," in confirmed.pages[0]


def test_the_record_has_each_source(revised):
    record = headed(revised.pages, "Record")
    sources = remembered(revised.site, "sources")
    assert re.search(
        rf"dem.tif \d+-\d+-\d+ DEM, read in cells of 0.5 m {sources['SURVEY']['checksum'].upper()}", record
    )
    assert re.search(
        rf"domains.gpkg .* {sources['DOMAINS']['checksum'].upper()} The site's copy has been edited", record
    )
