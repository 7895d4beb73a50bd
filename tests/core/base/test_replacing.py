"""A file of several parts is replaced whole or not at all."""

import errno
import sys
from pathlib import Path

import pytest

from qslope.core import QslopeError
from qslope.core.base import files

NEW = (".shp", ".shx", ".dbf", ".cpg")
OLD = (*NEW, ".prj", ".qix", ".qml")


class Disk:
    """Hears each rename and removal before it is made, and refuses some as Windows does for an open file."""

    current = None

    def __init__(self, folder):
        self.folder = folder
        self.refuses = lambda source, target: False
        self.error = PermissionError(errno.EACCES, "Access is denied")
        self.moments = []

    @classmethod
    def hear(cls, event, arguments):
        disk = cls.current
        if disk is None or event not in ("os.rename", "os.remove"):
            return
        disk.moments.append(contents(disk.folder))
        source = Path(arguments[0])
        target = Path(arguments[1]) if event == "os.rename" else None
        if disk.refuses(source, target):
            raise disk.error


sys.addaudithook(Disk.hear)


@pytest.fixture
def disk(tmp_path):
    Disk.current = Disk(tmp_path)
    yield Disk.current
    Disk.current = None


def contents(folder):
    return {each.name: each.read_text() for each in folder.iterdir() if each.is_file()}


def write_old(folder, suffixes=OLD):
    for suffix in suffixes:
        (folder / f"faces{suffix}").write_text("old")
    return contents(folder)


def write_new(path, suffixes=NEW):
    with files.drafting(path) as draft:
        for suffix in suffixes:
            draft.with_suffix(suffix).write_text("new")


def assert_as_it_was(disk, old):
    assert contents(disk.folder) == old
    assert len(list(disk.folder.iterdir())) == len(old)
    for moment in disk.moments:
        assert moment == old or "faces.shp" not in map(str.lower, moment)


@pytest.mark.parametrize("case", [str.lower, str.upper])
@pytest.mark.parametrize("suffix", OLD)
def test_one_old_part_is_open(disk, tmp_path, suffix, case):
    old = write_old(tmp_path, map(case, OLD))
    held = tmp_path / f"faces{case(suffix)}"
    disk.refuses = lambda source, target: held in (source, target)
    with pytest.raises(QslopeError, match=f"“{held.name}” is open"):
        write_new(tmp_path / f"faces{case('.shp')}")
    assert_as_it_was(disk, old)


@pytest.mark.parametrize("before", [OLD, ()])
@pytest.mark.parametrize("suffix", NEW)
def test_one_new_part_cannot_be_moved(disk, tmp_path, suffix, before):
    old = write_old(tmp_path, before)
    disk.refuses = lambda source, target: source.suffix == suffix and target and source.read_text() == "new"
    disk.error = OSError(errno.ENOSPC, "No space left")
    with pytest.raises(QslopeError, match="is unchanged: No space left"):
        write_new(tmp_path / "faces.shp")
    assert_as_it_was(disk, old)


def test_old_parts_that_cannot_go_back_are_kept(disk, tmp_path):
    old = write_old(tmp_path)
    disk.refuses = lambda source, target: target == tmp_path / "faces.dbf"
    with pytest.raises(QslopeError, match="could not be put back") as refusal:
        write_new(tmp_path / "faces.shp")
    (kept,) = [each for each in tmp_path.iterdir() if each.is_dir()]
    assert str(kept) in str(refusal.value)
    assert {**contents(tmp_path), **contents(kept)} == old
    assert "faces.shp" in contents(kept)


@pytest.mark.parametrize("name", ["faces.shp", "faces.SHP"])
@pytest.mark.parametrize("case", [str.lower, str.upper, str.title])
def test_no_old_part_stays_and_none_is_mixed_with_new(disk, tmp_path, case, name):
    old = write_old(tmp_path, [*map(case, OLD), ".csv", ".2019.dbf"])
    write_new(tmp_path / name)
    others = {"faces.csv": "old", "faces.2019.dbf": "old"}
    new = {name: "new", "faces.shx": "new", "faces.dbf": "new", "faces.cpg": "new", **others}
    assert contents(tmp_path) == new
    assert len(list(tmp_path.iterdir())) == len(new)
    for moment in disk.moments:
        assert moment in (old, new) or "faces.shp" not in map(str.lower, moment)


@pytest.mark.parametrize("suffixes", [(".geojson", ".qml"), (".tab", ".dat", ".map", ".id"), (".gml", ".xsd")])
def test_other_formats_of_several_files(disk, tmp_path, suffixes):
    old = write_old(tmp_path, suffixes)
    for name in old:
        disk.refuses = lambda source, target, held=tmp_path / name: held in (source, target)
        with pytest.raises(QslopeError, match=f"“{name}” is open"):
            write_new(tmp_path / f"faces{suffixes[0]}", suffixes)
        assert_as_it_was(disk, old)


def test_a_read_only_part(disk, tmp_path):
    old = write_old(tmp_path)
    (tmp_path / "faces.dbf").chmod(0o444)
    with pytest.raises(QslopeError, match=r"faces\.dbf.*read-only"):
        write_new(tmp_path / "faces.shp")
    assert_as_it_was(disk, old)


@pytest.mark.parametrize("name", ["faces.dbf", "faces.SHP"])
def test_a_part_that_is_the_input(tmp_path, name):
    (tmp_path / name).write_text("old")
    with pytest.raises(QslopeError, match="also an input"):
        files.refuse_overwriting(tmp_path / "faces.shp", tmp_path / name)
