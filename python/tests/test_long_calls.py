"""Interrupts, progress, threads and forks. The time limits only catch a hang."""

import os
import pty
import signal
import subprocess
import threading

import pytest
from conftest import CENSUS
from jupyter_client.manager import start_new_kernel

import affine_census as ac

LIMIT = 60
HOURS_OF_WORK = "ac.cycle_index(6, 2, method='elements')"


def heeding_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize("work", [HOURS_OF_WORK, "ac.mappings(23, threads=1)", "ac.verify(deep=True)"])
def test_ctrl_c_stops_a_call_and_the_next_one_works(fresh_python, work):
    # The timer's thread runs only if the call has released the GIL.
    program = fresh_python(
        f"""
        import os, signal, threading
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            {work}
        except KeyboardInterrupt:
            print(ac.total(7))
        """,
        preexec_fn=heeding_ctrl_c,
    )
    assert program.communicate(timeout=LIMIT)[0] == "133\n"


def read_until(terminal, mark):
    seen = b""
    while mark not in seen:
        seen += os.read(terminal, 1000)
    return seen


def test_a_terminal_shows_progress(fresh_python):
    terminal, other_end = pty.openpty()
    fresh_python(HOURS_OF_WORK, stderr=other_end)
    os.close(other_end)
    assert b"%" in read_until(terminal, b"AGL_6(2)")


def test_the_command_dies_of_ctrl_c_without_a_traceback(tmp_path):
    terminal, other_end = pty.openpty()
    arguments = [
        CENSUS,
        "cycle-index",
        "-d",
        "6",
        "-q",
        "2",
        "--method",
        "elements",
        "--checkpoint",
        tmp_path / "saved",
    ]
    with subprocess.Popen(arguments, stderr=other_end, preexec_fn=heeding_ctrl_c) as command:
        os.close(other_end)
        read_until(terminal, b"AGL_6(2)")
        command.send_signal(signal.SIGINT)
        assert b"Traceback" not in read_until(terminal, b"interrupted")
        assert command.wait(LIMIT) == -signal.SIGINT


def test_a_notebook_shows_progress_is_interrupted_and_draws():
    manager, client = start_new_kernel()

    def first_message(is_wanted):
        while not is_wanted(content := client.get_iopub_msg(timeout=LIMIT)["content"]):
            pass
        return content

    try:
        client.execute(f"import affine_census as ac; {HOURS_OF_WORK}", stop_on_error=False)
        assert "<progress" in first_message(lambda content: "AGL_6(2)" in str(content.get("data")))["data"]["text/html"]
        manager.interrupt_kernel()
        assert first_message(lambda content: "ename" in content)["ename"] == "KeyboardInterrupt"
        client.execute("f = ac.one_cycle(9); display(f, f.cycle_type)")
        assert "image/svg+xml" in first_message(lambda content: "data" in content)["data"]
        assert first_message(lambda content: "data" in content)["data"]["text/latex"] == "$x_{9}$"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_a_panic_is_an_ordinary_exception():
    with pytest.raises(RuntimeError, match="a bug in affine_census"):
        ac._native.Call(None, False).panic()
    assert ac.total(7) == 133


@pytest.mark.skipif(not os.path.exists("/proc/self/task"), reason="counts threads as Linux lists them")
def test_a_call_starts_as_many_threads_as_it_is_told(fresh_python):
    program = fresh_python("""
        import os
        ac.Field(9)
        before = len(os.listdir("/proc/self/task"))
        ac.mappings(9, threads=5)
        print(len(os.listdir("/proc/self/task")) - before)
    """)
    assert program.communicate(timeout=LIMIT)[0] == "5\n"


def test_threads_of_python_call_at_once():
    totals = {}
    threads = [threading.Thread(target=lambda q=q: totals.update({q: ac.total(q)})) for q in (7, 8, 9, 11)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(LIMIT)
    assert totals == {7: 133, 8: 384, 9: 2241, 11: 37851}


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_workers_compute_after_their_parent_has(fresh_python, start):
    program = fresh_python(f"""
        import multiprocessing
        if __name__ == "__main__":
            expected = [ac.mappings(q) for q in (7, 8, 9)]
            with multiprocessing.get_context("{start}").Pool(2) as pool:
                print(pool.map(ac.mappings, (7, 8, 9)) == expected, pool.apply(ac.inspect, [ac.one_cycle(9)]).complete)
    """)
    assert program.communicate(timeout=LIMIT)[0] == "True True\n"


def test_a_fork_in_the_middle_of_a_call_is_refused_in_the_child(fresh_python):
    program = fresh_python(f"""
        import multiprocessing, threading, time
        threading.Thread(target=lambda: {HOURS_OF_WORK}, daemon=True).start()
        while time.process_time() < 1:
            time.sleep(0.05)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                pool.apply(ac.total, [7])
            except RuntimeError as error:
                print(error)
    """)
    assert "spawn" in program.communicate(timeout=LIMIT)[0]
