"""No process that `stress` starts outlives it, and calls side by side give what calls in a row would."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from atsp_core.debugging.stress.cases import samples
from atsp_core.debugging.stress.program import Program
from tests.debugging.stress.programs import script

GRAPHS = samples()[:6]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and process groups")


def soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


class Family:
    """A program that starts a child. Each holds a lock for as long as it lives, on a file named after its id."""

    def __init__(self, folder):
        self.folder = folder

    def command(self, ending, **child_options):
        lock = (
            f"import fcntl, os, time; file = open('{self.folder}/new%d' % os.getpid(), 'w'); "
            f"fcntl.flock(file, fcntl.LOCK_EX); os.rename(file.name, '{self.folder}/%d.pid' % os.getpid())"
        )
        child = [sys.executable, "-IS", "-c", f"{lock}; print(flush=True); time.sleep(100)"]
        start = f"import subprocess; subprocess.Popen({child}, stdout=-1, **{child_options}).stdout.readline()"
        return script(f"{lock}\n{start}\n{ending}")

    def born(self):
        return list(self.folder.glob("*.pid"))

    def alive(self):
        import fcntl

        found = []
        for path in self.born():
            with path.open() as file:
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    found.append(int(path.stem))
        return found


@pytest.fixture
def family(tmp_path):
    yield (family := Family(tmp_path))
    for pid in family.alive():
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


@posix
@pytest.mark.parametrize("own_group", [False, True])
def test_a_wrappers_child_ends_with_the_wrapper(family, own_group):
    if own_group and not Path("/proc").is_dir():
        pytest.skip("other groups are found through /proc")
    command = family.command("print(json.dumps(run))", process_group=0 if own_group else None)
    assert Program(command, 60).on(GRAPHS[0]).kind == ()
    assert len(family.born()) == 2 and soon(lambda: not family.alive())


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGINT"])
def test_a_signal_to_stress_ends_every_call_and_its_children(family, name):
    number = signal.Signals[name]
    # Whoever runs the tests may ignore a signal, which a child would inherit.
    start = (
        "import signal, sys; from atsp_core.cli.parser import main; "
        "signal.signal(signal.SIGHUP, signal.SIG_DFL); signal.signal(signal.SIGINT, signal.default_int_handler); "
        "sys.exit(main())"
    )
    options = ["stress", "--jobs", "2", "--time-limit", "100", "--", *family.command("time.sleep(100)")]
    stress = subprocess.Popen([sys.executable, "-c", start, *options], cwd=Path(__file__).parents[3])
    try:
        assert soon(lambda: len(family.alive()) == 4)
        stress.send_signal(number)
        assert stress.wait(30) == 128 + number
    finally:
        stress.kill()
    assert soon(lambda: not family.alive())


def test_the_command_is_looked_up_on_the_path(monkeypatch):
    monkeypatch.setattr("shutil.which", {"my-python": sys.executable}.get)
    assert Program(["my-python", *script("print(json.dumps(run))")[1:]], 60).on(GRAPHS[0]).kind == ()


def test_calls_run_side_by_side(tmp_path):
    """Neither of two calls can end before the other has begun."""
    meet = (
        f"import os; os.mkdir(os.path.join({str(tmp_path)!r}, str(os.getpid())))\n"
        f"while len(os.listdir({str(tmp_path)!r})) < 2: time.sleep(0.01)\n"
        "print(json.dumps(run))"
    )
    outcomes = list(Program(script(meet), 20).on_each(GRAPHS[:2], jobs=2))
    assert [(outcome.kind, outcome.remark) for outcome in outcomes] == [((), "")] * 2


@pytest.mark.parametrize("jobs", [1, 3])
def test_outcomes_come_in_order_though_a_later_call_fails_sooner(jobs):
    slow, quick = (graph.title for graph in GRAPHS[1:3])
    code = (
        f"if given['graph']['title'] == {slow!r}: time.sleep(0.2); sys.exit(3)\n"
        f"if given['graph']['title'] == {quick!r}: sys.exit(4)\n"
        "print(json.dumps(run))"
    )
    outcomes = list(Program(script(code), 60).on_each(GRAPHS[:4], jobs))
    assert [outcome.graph for outcome in outcomes] == GRAPHS[:4]
    assert [outcome.kind[:2] for outcome in outcomes] == [(), ("crash", "3"), ("crash", "4"), ()]


def test_a_failure_that_only_company_causes_is_no_failure_but_is_told(tmp_path):
    once = (
        f"import os; mark = os.path.join({str(tmp_path)!r}, 'failed')\n"
        f"if given['graph']['title'] == {GRAPHS[1].title!r} and not os.path.exists(mark): os.mkdir(mark); sys.exit(1)\n"
        "print(json.dumps(run))"
    )
    outcomes = list(Program(script(once), 60).on_each(GRAPHS[:3], jobs=2))
    assert [outcome.kind for outcome in outcomes] == [()] * 3
    assert [bool(outcome.remark) for outcome in outcomes] == [False, True, False]
