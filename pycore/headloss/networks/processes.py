"""EPANET in processes of its own, so that a model which crashes or hangs it takes nothing else along."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Thread
from typing import IO, Any

from headloss.errors import InputError, UnreadableError
from headloss.spreadsheets.sheet import T, Work

LONGEST_SILENCE_S = 60.0
_COMMAND = (sys.executable, "-m", "headloss.networks.native")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def in_processes(job: Callable[..., Work[T]], tasks: Sequence[tuple[Any, ...]]) -> Work[list[T]]:
    """All the tasks at once."""
    if find_spec("epanet") is None:
        raise InputError("network", 'This needs EPANET. Install it with: pip install "headloss[network]"')
    messages, shares, done = SimpleQueue[tuple[int, str, Any]](), [0.0] * len(tasks), dict[int, T]()

    def talk(number: int, to: IO[bytes], back: IO[bytes]) -> None:
        with suppress(OSError, ValueError, EOFError, pickle.UnpicklingError):
            with to:
                pickle.dump((job, tasks[number]), to)
            while True:
                kind, content = pickle.load(back)
                messages.put((number, kind, content))
        messages.put((number, "ended", None))

    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    with ExitStack() as stack:
        for number in range(len(tasks)):
            folder, pipe = stack.enter_context(TemporaryDirectory()), subprocess.PIPE
            process = subprocess.Popen(
                _COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, cwd=folder, env=environment
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            Thread(target=talk, args=(number, process.stdin, process.stdout), daemon=True).start()
        while len(done) < len(tasks):
            try:
                number, kind, content = messages.get(timeout=LONGEST_SILENCE_S)
            except Empty:
                raise UnreadableError(
                    "EPANET spent a minute on one step, and was stopped. Check Trials."
                ) from None
            if kind == "error":
                raise content
            if kind == "done":
                done[number] = content
            elif kind == "progress":
                shares[number] = content[1]
                yield content[0], sum(shares) / len(shares)
            elif number not in done:
                raise UnreadableError("EPANET crashed on this model. Check that it runs in EPANET itself.")
    return [done[number] for number in range(len(tasks))]
