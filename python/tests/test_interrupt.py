import os
import signal
import subprocess
import sys
import threading
import time

import pytest
import sensorcover as sc


class Enough(Exception):
    pass


@pytest.fixture(autouse=True)
def ctrl_c():
    """A shell's background job begins with Ctrl-C ignored, and Python leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("options", [{}, {"threads": 4}, {"preemptive": True}])
def test_ctrl_c_keeps_the_best_result_and_leaves_no_thread_at_work(unsolvable, options):
    # The timer's thread could not run if `solve` held the interpreter lock.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])

    def progress(lower, upper):
        if lower > 0 and timer.ident is None:
            timer.start()

    with pytest.raises(KeyboardInterrupt) as caught:
        sc.solve(unsolvable, progress=progress, **options)
    spent = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - spent < 0.1
    solution = caught.value.solution
    assert solution.reason == "interrupted"
    assert sc.verify(unsolvable, solution.certificate).lower == solution.lower > 0


def test_progress_comes_on_the_callers_thread_and_may_stop_the_run(unsolvable):
    seen = []

    def progress(lower, upper):
        seen.append((lower, -upper))
        assert threading.current_thread() is threading.main_thread()
        if len(seen) == 2:
            raise Enough

    with pytest.raises(Enough):
        sc.solve(unsolvable, time_limit=None, progress=progress)
    assert len(seen) == 2 and seen[0] < seen[1]


def test_progress_ends_with_the_result(figure1):
    seen = []
    sc.solve(figure1, progress=lambda *bounds: seen.append(bounds))
    assert seen[-1] == (3, 3) and len(set(seen)) == len(seen)


def test_the_command_stops_on_ctrl_c_and_keeps_its_result(unsolvable, tmp_path):
    # The command reads its input only once it is ready for signals, so opening a named pipe waits for that.
    os.mkfifo(pipe := tmp_path / "instance.json")
    line = [sys.executable, "-m", "sensorcover", "solve", pipe, "--time-limit=none", "--json"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:
        pipe.write_text(unsolvable.to_json())
        process.send_signal(signal.SIGINT)
        assert '"bounded"' in process.communicate()[0]
    assert process.returncode == 3
