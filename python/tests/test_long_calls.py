import os
import pickle
import signal
import threading

import pytest
import slp_tools as slp

HARD = slp.SubsetSum.random(90, 90)


def test_an_undecided_check_raises_with_its_bounds():
    pattern, text = slp.reduce(HARD)
    with pytest.raises(slp.Undecided) as caught:
        pattern.is_subword_of(text, timeout=0.1)
    undecided = pickle.loads(pickle.dumps(caught.value))
    low, high = undecided.matched_bounds
    assert 0 < undecided.position[0] <= low < high == pattern.length


@pytest.mark.parametrize(
    "call",
    [
        lambda: slp.check(*slp.reduce(HARD)),
        lambda: slp.thue_morse(9000).number_of_factor_occurrences(slp.thue_morse(7000)),
        lambda: slp.load("/dev/zero", "raw"),
        HARD.trace,
    ],
)
def test_other_threads_run_meanwhile_and_ctrl_c_interrupts(call):
    # The timer is Python code, so it fires only if the call has released the lock.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call()
