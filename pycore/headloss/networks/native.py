"""The owa-epanet toolkit. Run as a module, this does one job in a process of its own: see `processes.py`."""

import ctypes
import pickle
import sys
import warnings
from array import array
from collections.abc import Sequence
from pathlib import Path
from time import monotonic
from typing import Literal

from epanet import toolkit

from headloss.errors import HeadlossError
from headloss.networks.engine import LINK_COUNT, NODE_COUNT, EngineError
from headloss.spreadsheets.sheet import finish


class NativeEngine:
    """It keeps its files in the working folder."""

    def __init__(self, model: bytes) -> None:
        Path("model.inp").write_bytes(model)
        self.project = toolkit.createproject()
        try:
            self.call("open", "model.inp", "model.rpt", "")
        except EngineError as error:
            self.close()
            raise EngineError(Path("model.rpt").read_text("latin-1") + str(error)) from None

    def call(self, function: str, *arguments: float | str) -> float:
        try:
            return float(getattr(toolkit, function)(self.project, *arguments) or 0)
        except Exception as error:  # The toolkit raises nothing more particular.
            raise EngineError(str(error)) from None

    def values(self, of: Literal["node", "link"], code: int) -> Sequence[float]:
        count = int(self.call("getcount", NODE_COUNT if of == "node" else LINK_COUNT))
        found = toolkit.doubleArray(count)
        getattr(toolkit, f"get{of}values")(self.project, code, found)
        return array("d", ctypes.string_at(int(found.cast()), 8 * count))

    def close(self) -> None:
        toolkit.close(self.project)
        toolkit.deleteproject(self.project)


def _serve() -> None:
    due = 0.0

    def send(*message: object) -> None:
        pickle.dump(message, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    def report(stage: str, share: float) -> None:
        nonlocal due
        if monotonic() > due:
            send("progress", (stage, share))
            due = monotonic() + 0.1

    # The toolkit's warnings do not say what they are about. The runs look for themselves.
    warnings.simplefilter("ignore")
    job, arguments = pickle.load(sys.stdin.buffer)
    try:
        send("done", finish(job(NativeEngine, *arguments), report))
    except HeadlossError as error:
        send("error", error)


if __name__ == "__main__":
    _serve()
