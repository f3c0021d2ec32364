import os
import pickle
import signal
import subprocess
import sys
import threading

import pytest
import slp_tools as slp

HARD = slp.SubsetSum.random(90, 90)


@pytest.fixture
def press_ctrl_c_soon():
    # A job that a script starts in the background inherits SIGINT as ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    yield timer.start
    timer.cancel()
    signal.signal(signal.SIGINT, inherited)


def test_an_undecided_check_raises_with_its_bounds():
    pattern, text = slp.reduce(HARD)
    with pytest.raises(slp.Undecided) as caught:
        pattern.is_subword_of(text, timeout=0.1)
    undecided = pickle.loads(pickle.dumps(caught.value))
    low, high = undecided.matched_bounds
    assert 0 < undecided.position[0] <= low < high == pattern.length
    assert "matched is from" in str(undecided)


@pytest.mark.parametrize(
    "call",
    [
        lambda: slp.check(*slp.reduce(HARD)),
        lambda: slp.thue_morse(9000).number_of_factor_occurrences(slp.thue_morse(7000)),
        lambda: slp.load("/dev/zero", "raw"),
        HARD.trace,
    ],
)
def test_other_threads_run_meanwhile_and_ctrl_c_interrupts(call, press_ctrl_c_soon):
    # The timer is Python code, so it fires only if the call has released the lock.
    press_ctrl_c_soon()
    with pytest.raises(KeyboardInterrupt):
        call()


def test_a_stalled_pipe_hears_the_time_limit_and_ctrl_c(tmp_path, press_ctrl_c_soon):
    for name in ("in", "again", "out"):
        os.mkfifo(tmp_path / name)
    with pytest.raises(TimeoutError):
        slp.load(tmp_path / "in", timeout=0.1)
    with pytest.raises(TimeoutError):
        slp.Word("ab").save(tmp_path / "out", "raw", timeout=0.1)
    press_ctrl_c_soon()
    with pytest.raises(KeyboardInterrupt):
        slp.load(tmp_path / "again")


def test_making_a_word_hears_the_time_limit():
    with pytest.raises(TimeoutError):
        slp.fibonacci(90_000, timeout=0)
    with pytest.raises(TimeoutError):
        slp.Word.parse("(a b)^2 " * 100_000, timeout=0)


@pytest.mark.skipif(sys.platform != "linux", reason="the limit is Linux's")
@pytest.mark.parametrize(
    "call",
    [
        "bytes(slp.Word('ab') * 2**27)",
        "slp.fibonacci(90_000)",
        "slp.fibonacci(200).number_of_factors(10**7)",
    ],
)
def test_running_out_of_memory_is_a_memory_error(call):
    script = f"""
import resource, slp_tools as slp
# Free-threaded Python reserves a gigabyte as it starts, so the limit counts from what is taken.
taken = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
limit = taken + (170 << 20)
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
try:
    {call}
except MemoryError:
    print("refused")
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr) == ("refused\n", "")
