"""How a long job reports to whoever started it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

# Called now and then with the share done, from 0 to 1. It may raise Cancelled.
Progress = Callable[[float], None]


def _ignore(_: object) -> None:
    pass


@dataclass(frozen=True)
class Listener:
    """Who hears what a reader finds."""

    info: Callable[[str], None] = _ignore
    warn: Callable[[str], None] = _ignore
    progress: Progress = _ignore
