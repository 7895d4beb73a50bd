"""Sharing work between threads. NumPy and shapely let other threads run while they work on large arrays.

The work must touch neither QGIS nor GDAL, whose objects belong to the thread that made them.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

# With more, they mostly wait for each other's Python.
_THREADS = 2
_Part = TypeVar("_Part")
_Result = TypeVar("_Result")


class _Errand(NamedTuple):
    """A call that a thread of the team waits for."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    answer: Future[Any]


class Team:
    """Threads that work for the thread that calls `map`."""

    def __init__(self) -> None:
        # Errands, and each job as it ends
        self._inbox: SimpleQueue[_Errand | Future[Any]] = SimpleQueue()

    def on_calling_thread(self, function: Callable[..., _Result]) -> Callable[..., _Result]:
        """Return a function by which the work can have `function` run on the thread that called `map`."""

        def ask(*arguments: Any) -> _Result:
            answer: Future[_Result] = Future()
            self._inbox.put(_Errand(function, arguments, answer))
            return answer.result()

        return ask

    def map(
        self,
        work: Callable[[_Part], _Result],
        parts: Sequence[_Part],
        progress: Callable[[float], None] = lambda _: None,
    ) -> list[_Result]:
        """Return the result of the work on each part, in order. No thread outlives the call.

        progress: is told the share done, on the calling thread. If it or the work raises, the other parts are dropped.
        """
        with ThreadPoolExecutor(_THREADS) as threads:
            jobs = [threads.submit(work, part) for part in parts]
            for job in jobs:
                job.add_done_callback(self._inbox.put)
            try:
                for done in range(len(jobs)):
                    progress(done / len(jobs))
                    self._run_errands_until_job_ends().result()
            finally:
                self._stop(jobs)
        return [job.result() for job in jobs]

    def _run_errands_until_job_ends(self) -> Future[Any]:
        while isinstance(message := self._inbox.get(), _Errand):
            try:
                message.answer.set_result(message.function(*message.arguments))
            finally:
                # After an error, the thread that asked must not wait for ever.
                message.answer.cancel()
        return message

    def _stop(self, jobs: list[Future[Any]]) -> None:
        """Drop the jobs that have not begun, and refuse the errands of the others until they end."""
        for job in jobs:
            job.cancel()
        while not all(job.done() for job in jobs):
            if isinstance(message := self._inbox.get(), _Errand):
                message.answer.cancel()
