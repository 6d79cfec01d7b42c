"""Worker processes that never outlive the command, and a command that stops cleanly on any polite signal."""

from __future__ import annotations

import contextlib
import os
import signal
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..export.folder import STOP_SIGNALS

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

# Windows takes no more workers.
MAX_WORKERS = 60


def cores() -> int:
    """How many worker processes are worth starting."""
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(available or 1, MAX_WORKERS)


def worker_pool(workers: int) -> ProcessPoolExecutor:
    """Its workers leave signals to this process and finish the part that they are on, unless this process dies."""
    from concurrent.futures import ProcessPoolExecutor

    return ProcessPoolExecutor(workers, initializer=_serve_parent)


def _serve_parent() -> None:
    import multiprocessing

    def follow() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()


@contextlib.contextmanager
def stopping_as_ctrl_c() -> Iterator[None]:
    """SIGTERM and SIGHUP unwind as Ctrl-C does, and a second signal does not cut the clearing up short."""

    handlers = {}
    if threading.current_thread() is threading.main_thread():
        for number in STOP_SIGNALS:
            handler = signal.getsignal(number)
            if handler not in (signal.SIG_IGN, None):  # one that is ignored, as under nohup, stays so
                handlers[number] = handler

    def stop(*_: object) -> None:
        for number in handlers:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    for number in handlers:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
