import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from math import inf

import highspy
import numpy as np
import pytest

from tanglebow.analysis.solver import SetCover


def cycle_cover(size):
    """The size of a minimum vertex cover of a cycle."""
    program = SetCover(size, [(n, (n + 1) % size) for n in range(size)])
    return round(program.run(inf, 600).values.sum())


def test_solving_starts_no_thread(monkeypatch):
    """A Dask worker can deadlock when its profiler meets a thread that is starting."""
    monkeypatch.setattr(threading.Thread, "start", lambda _: pytest.fail("a thread was started"))
    assert cycle_cover(5) == 3


def test_the_callers_own_programs_may_use_more_threads():
    def theirs():
        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("threads", 2)
        highs.maximize(highs.addIntegral(0, 2.5))
        return highs.getObjectiveValue()

    assert [theirs(), cycle_cover(5), theirs(), cycle_cover(7)] == [2, 3, 2, 4]


def test_programs_can_be_solved_in_several_threads_at_once():
    sizes = range(3, 43)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cycle_cover, sizes)) == [(size + 1) // 2 for size in sizes]


def interrupted_program(size):
    """A covering problem that is sent one Ctrl-C while HiGHS runs."""
    rng = np.random.default_rng(0)
    program = SetCover(size, [rng.choice(size, 4, replace=False) for _ in range(7 * size)])
    signals = [signal.SIGINT]
    program._highs.cbMipInterrupt += lambda _: signals and signal.raise_signal(signals.pop())
    return program


def test_ctrl_c_stops_the_solver_itself():
    program = interrupted_program(300)
    with pytest.raises(KeyboardInterrupt):
        program.run(inf, 60)
    assert program._highs.getModelStatus() == highspy.HighsModelStatus.kInterrupt
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert cycle_cover(5) == 3


def test_a_programs_own_handler_of_ctrl_c_is_called_and_the_solver_goes_on():
    received = []
    usual = signal.signal(signal.SIGINT, lambda number, _: received.append(number))
    try:
        assert interrupted_program(20).run(inf, 60).finished
    finally:
        signal.signal(signal.SIGINT, usual)
    assert received == [signal.SIGINT]
