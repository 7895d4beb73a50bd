"""Keeping the layers of a job on a worker thread alive until that job ends.

PyQt hears of a QObject's end by a signal to the main thread, which comes late and holds only an address. If the job
has made a new layer at that address meanwhile, PyQt takes the new one for deleted. While none ends, that can't happen.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

_Kept = TypeVar("_Kept")
_this_thread = threading.local()


@contextmanager
def keeping_objects() -> Iterator[None]:
    """Hold what `keep` is given until the outermost such block ends. On the main thread there is no need."""
    if threading.current_thread() is threading.main_thread() or is_keeping():
        yield
        return
    _this_thread.objects = []
    try:
        yield
    finally:
        del _this_thread.objects


def keep(kept: _Kept) -> _Kept:
    """Return `kept`, which now lives at least as long as this thread's job."""
    if is_keeping():
        _this_thread.objects.append(kept)
    return kept


def is_keeping() -> bool:
    """Return whether this thread's job keeps its objects."""
    return hasattr(_this_thread, "objects")
