"""Work that is shared between threads."""

import threading

import pytest

from qslope.core.base.errors import Cancelled, QslopeError
from qslope.core.base.threads import Team


def test_results_come_in_order_and_errands_run_on_the_calling_thread():
    team = Team()
    read = team.on_calling_thread(lambda number: (number * 2, threading.get_ident()))
    shares = []
    assert team.map(read, range(8), shares.append) == [(number * 2, threading.get_ident()) for number in range(8)]
    assert shares == [done / 8 for done in range(8)]


@pytest.mark.parametrize(("place", "error"), [("errand", QslopeError), ("work", MemoryError), ("progress", Cancelled)])
def test_an_error_drops_the_other_parts_and_leaves_no_thread(place, error):
    threads_before = set(threading.enumerate())
    team = Team()
    begun = []

    def fail_if(here, is_due):
        if here == place and is_due:
            raise error("stop")

    read = team.on_calling_thread(lambda number: fail_if("errand", number == 3))

    def work(number):
        begun.append(number)
        read(number)
        fail_if("work", number == 3)
        # The later parts go on until their errands are refused.
        while number > 3:
            read(number)

    with pytest.raises(error, match="stop"):
        team.map(work, range(1000), lambda share: fail_if("progress", share > 0))
    assert max(begun) <= 5
    assert set(threading.enumerate()) <= threads_before
