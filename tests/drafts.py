"""Which files are open when a draft is renamed or removed. Only Linux lists them."""

import os
import sys
from contextlib import contextmanager
from pathlib import Path

DRAFT = ".qslope-"


def open_files(folder):
    """Return the files in `folder` that this process has open."""
    links = [os.path.realpath(link) for link in Path("/proc/self/fd").glob("*")]
    return {link for link in links if link.startswith(f"{folder}/")}


class Watch:
    """Notes which files of the test's folder are open whenever Python renames or removes one of them."""

    current = None

    def __init__(self, folder):
        self.folder = folder
        self.moments = 0
        self.open_drafts = set()
        self.open_when_removed = set()

    @classmethod
    def hear(cls, event, arguments):
        watch = cls.current
        if watch is None or event not in ("os.rename", "os.remove", "shutil.rmtree"):
            return
        path = str(arguments[0])
        if not path.startswith(str(watch.folder)):
            return
        watch.moments += 1
        held = open_files(watch.folder)
        if DRAFT in path:
            draft = path[: path.rindex(DRAFT) + len(DRAFT) + 8]
            watch.open_drafts |= {each for each in held if each.startswith(draft)}
        elif path in held:
            watch.open_when_removed.add(path)


sys.addaudithook(Watch.hear)


@contextmanager
def watching(folder):
    Watch.current = Watch(folder)
    try:
        yield Watch.current
    finally:
        Watch.current = None


def assert_closed(watch):
    assert watch.moments
    assert watch.open_drafts == set()
    assert watch.open_when_removed == set()
    assert [each.name for each in watch.folder.rglob(f"{DRAFT}*")] == []
