"""One job in a process of its own, so that its peak memory is its own."""

import json
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import checkout
import headless

from . import tasks


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(job: str, **parameters: object) -> Cost:
    """`job` is an algorithm's id, or the name of a function in `tasks`."""
    return Cost(*_run_apart(job, parameters)[:2])


def measure_processor_time(job: str, **parameters: object) -> float:
    """In seconds, of all threads together. Other work on the machine changes it less than it does the clock's."""
    return _run_apart(job, parameters)[2]


def measure_on_processor(job: str, **parameters: object) -> Cost:
    """As `measure`, with the seconds of `measure_processor_time`."""
    _, megabytes, seconds = _run_apart(job, parameters)
    return Cost(seconds, megabytes)


def _run_apart(job: str, parameters: dict) -> list[float]:
    command = [sys.executable, "-m", "bench.jobs", job, json.dumps(parameters, default=str)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return json.loads(done.stdout.splitlines()[-1])


def heading(*titles: str) -> None:
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def _run(job: str, parameters: dict) -> None:
    checkout.register()
    if ":" in job:
        headless.start()
        start, processor_start = time.perf_counter(), time.process_time()
        done, log = headless.run(job, **parameters)
    else:
        timed, done, log = getattr(tasks, job)(**parameters), True, ""
        start, processor_start = time.perf_counter(), time.process_time()
        timed()
    seconds = time.perf_counter() - start
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    print(log, json.dumps([seconds, int(peak) / 1024, time.process_time() - processor_start]), sep="\n")
    headless.stop(0 if done else 1)


if __name__ == "__main__":
    _run(sys.argv[1], json.loads(sys.argv[2]))
