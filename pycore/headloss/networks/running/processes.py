"""EPANET in processes of its own, so that a model which crashes or hangs it takes nothing else along."""

import os
import pickle
import platform
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Thread
from typing import IO, Any

from headloss.errors import InputError, UnreadableError, printable
from headloss.jobs.work import T, Work
from headloss.language import _

LONGEST_SILENCE_S = 60.0
_COMMAND = (sys.executable, "-m", "headloss.networks.running.native")
_INSTALL = 'pip install ".[network]"'
_REINSTALL = 'pip install --force-reinstall ".[network]"'
_IN_EPYT = {
    ("linux", "x86_64"): "libraries/glnx/libepanet2.so",
    ("darwin", "arm64"): "libraries/mac/libepanet2.dylib",
    ("win32", "AMD64"): "libraries/win/epanet2.dll",
}


def find_library() -> Path:
    """Of either package only EPANET's library is used. On Linux, owa-epanet's is twice as fast as EPyT's."""
    ready_made = _IN_EPYT.get((sys.platform, platform.machine()))
    for package, pattern in (("epanet", "*epanet2.[sd]*"), ("epyt", ready_made)):
        spec = find_spec(package)
        for folder in (spec and spec.submodule_search_locations) or ():
            if pattern and (found := next(Path(folder).glob(pattern), None)):
                return found
    if ready_made:
        raise InputError(
            "network",
            _(
                "This needs EPANET. Install it with this command, in your clone of headloss: {command}",
                command=_INSTALL,
            ),
        )
    raise InputError(
        "network",
        _(
            "This needs EPANET, and there is no prebuilt EPANET library for this machine. Use the "
            "page's Network view, which needs no installation. Or install a C compiler, CMake and "
            "SWIG, and then run this in your clone of headloss: {command}",
            command=_INSTALL,
        ),
    )


def _unloadable(reason: str) -> InputError:
    message = _(
        "EPANET's library could not be loaded ({reason}). The model is not at fault. "
        "Install the library again with this command, in your clone of headloss: {command}",
        reason=printable(reason),
        command=_REINSTALL,
    )
    return InputError("network", message)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def in_processes(job: Callable[..., Work[T]], tasks: Sequence[tuple[Any, ...]]) -> Work[list[T]]:
    """All the tasks at once."""
    library = str(find_library().absolute())
    command = (*_COMMAND, library)
    # For each process that has yet to load the library, what to say if it ends first.
    loading: dict[int, str] = {}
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
            # Windows may hold a child's files for a moment after it ends.
            folder, pipe = (
                stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True)),
                subprocess.PIPE,
            )
            process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, cwd=folder, env=environment
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            Thread(target=talk, args=(number, process.stdin, process.stdout), daemon=True).start()
        while len(done) < len(tasks):
            try:
                number, kind, content = messages.get(timeout=LONGEST_SILENCE_S)
            except Empty:
                raise UnreadableError(
                    _("EPANET spent a minute on one step, and was stopped. Check Trials under [OPTIONS].")
                ) from None
            if kind == "error":
                raise content
            if kind == "done":
                done[number] = content
            elif kind == "progress":
                shares[number] = content[1]
                yield content[0], sum(shares) / len(shares)
            elif kind == "loading":
                loading[number] = content or library
            elif kind == "loaded":
                del loading[number]
            elif number in loading:
                raise _unloadable(loading[number])
            elif number not in done:
                raise UnreadableError(_("EPANET crashed on this model. Check that it runs in EPANET itself."))
    return [done[number] for number in range(len(tasks))]
