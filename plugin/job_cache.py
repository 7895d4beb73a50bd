"""What one job has read, for all the tools that it runs. A site needs its survey up to five times."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TypeVar

_Read = TypeVar("_Read")
_this_thread = threading.local()


@contextmanager
def sharing_what_is_read() -> Iterator[None]:
    """Let `read_once` remember, until the outermost such block of this thread ends."""
    if hasattr(_this_thread, "results"):
        yield
        return
    _this_thread.results = {}
    try:
        yield
    finally:
        del _this_thread.results


def read_once(key: Hashable, read: Callable[[], _Read]) -> _Read:
    """Return what `read` gives, or what it gave for this `key` earlier in the job."""
    results = getattr(_this_thread, "results", {})
    if key not in results:
        results[key] = read()
    return results[key]
