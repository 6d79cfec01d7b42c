"""A build that is stopped leaves a whole folder and no process."""

import hashlib
import json
import os
import signal
import subprocess
import sys
import time

import pytest

import cyclogen
from tests.support.designs import B

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

# The real command, in children of one process that has the libraries loaded. Each is signalled at one of the moments
# at which it opens or moves a file, the last of them in the middle of the swap.
DRIVER = """
import os, signal, sys
import cadquery, ezdxf
from cyclogen.cli import main
design, output = sys.argv[1:]
for line in sys.stdin:
    number, event, count, width = line.split()
    if (child := os.fork()) == 0:
        os.setsid()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
        os.dup2(2, 1)
        left, own = [int(count)], os.getpid()
        def hook(name, arguments):
            if name == event and os.getpid() == own and output in str(arguments[0]):
                left[0] -= 1
                if left[0] == 0:
                    os.kill(own, int(number))
        sys.addaudithook(hook)
        try:
            main(["build", design, "-o", output, "-j2", "--formats", "dxf,step,svg", "--set", "gear.width=" + width])
        except SystemExit as end:
            os._exit(end.code or 0)
    print(child, os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
"""
MOMENTS = [("os.mkdir", 1), *(("open", n) for n in (1, 2, 3, 5)), *(("os.rename", n) for n in (1, 2, 4, 6, 8))]


def is_whole(folder):
    listed = json.loads((folder / ".cyclogen.json").read_text())["files"]
    return len(listed) >= 3 and all(
        hashlib.sha256((folder / n).read_bytes()).hexdigest() == d for n, d in listed.items()
    )


def survivors(session):
    def is_alive_in_it(pid):
        try:
            with open(f"/proc/{pid}/stat") as file:
                state, _, _, its_session = file.read().rpartition(")")[2].split()[:4]
        except OSError:
            return False
        return state != "Z" and int(its_session) == session

    for _ in range(100):
        if not (found := [pid for pid in os.listdir("/proc") if pid.isdigit() and is_alive_in_it(pid)]):
            break
        time.sleep(0.05)
    return found


def test_a_build_stopped_at_any_moment(tmp_path):
    design, folder = tmp_path / "a.toml", tmp_path / "out/part"
    design.write_text(cyclogen.load(B).to_toml())
    command = [sys.executable, "-c", DRIVER, str(design), str(folder.parent)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **pipes) as driver:
        widths = iter(range(5, 500))

        def run(number, event, count):
            print(int(number), event, count, next(widths), file=driver.stdin, flush=True)
            return tuple(map(int, driver.stdout.readline().split()))

        assert run(0, "never", 1)[1] == 0
        (folder / "mine.txt").write_text("mine")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL):
            for moment in MOMENTS:
                session, status = run(number, *moment)
                assert status != 0 and not survivors(session), (number, moment)
                if number == signal.SIGKILL:  # the next build finishes or clears what is left
                    for scratch in folder.glob(".cyclogen-*"):  # one under a second old may be another build's
                        os.utime(scratch, (time.time() - 1,) * 2)
                    assert run(0, "never", 1)[1] == 0
                assert is_whole(folder) and (folder / "mine.txt").read_text() == "mine", (number, moment)
                assert not [*folder.parent.rglob(".cyclogen-*"), *folder.glob("*.kept-*")], (number, moment)
